// The sections of the model, as the user knows them.

import { Brackets, Component, EyeOff, FileText, PanelTop, Settings2, Tag } from "lucide-react";
import type { LucideIcon } from "lucide-react";
import type { Design, Flaw, Section } from "../../shell";
import { startsWith } from "./tree";
import type { Path } from "./tree";

export interface EntryRef {
  section: Section;
  key: string;
}
export type Entry<Of extends Section = Section> = NonNullable<Design[Of][string]>;

interface SectionFacts {
  title: string;
  one: string;
  icon: LucideIcon;
  purpose: string;
  example: string;
  /** The longest key; for post types and taxonomies it is WordPress's limit. */
  longest: number;
  /** What is left after an entry is deleted. */
  stays: string;
}

export const SECTIONS: Record<Section, SectionFacts> = {
  boxes: {
    title: "Boxes",
    one: "box",
    icon: PanelTop,
    purpose: "Fields on the edit screen of a post, term, user, comment or options page.",
    example: "Book details",
    longest: 40,
    stays: "What was entered in its fields stays, as custom fields. Fields with the same keys show it again.",
  },
  post_types: {
    title: "Post types",
    one: "post type",
    icon: FileText,
    purpose: "New kinds of content beside posts and pages, such as books or events.",
    example: "Books",
    longest: 20,
    stays:
      "Its posts stay in the site’s database, out of sight. A post type with the same key shows them again.",
  },
  taxonomies: {
    title: "Taxonomies",
    one: "taxonomy",
    icon: Tag,
    purpose: "New ways to sort content beside categories and tags, such as genres.",
    example: "Genres",
    longest: 32,
    stays:
      "Its terms stay in the site’s database, out of sight. A taxonomy with the same key shows them again.",
  },
  options_pages: {
    title: "Options pages",
    one: "options page",
    icon: Settings2,
    purpose: "Values for the whole site, such as opening hours.",
    example: "Shop details",
    longest: 40,
    stays: "Its values stay in the site’s database, where the theme can still read them.",
  },
  field_sets: {
    title: "Field sets",
    one: "field set",
    icon: Component,
    purpose: "Fields that several boxes share, such as an address.",
    example: "Address",
    longest: 40,
    stays: "What was entered in its fields stays, as custom fields.",
  },
  shortcodes: {
    title: "Shortcode forms",
    one: "shortcode form",
    icon: Brackets,
    purpose:
      "A form that writes one of the site’s shortcodes, so that nobody has to remember its attributes.",
    example: "Button",
    longest: 40,
    stays: "The shortcodes that it wrote stay in their posts.",
  },
  screens: {
    title: "Edit screens",
    one: "edit screen",
    icon: EyeOff,
    purpose: "Hide the main editor or the raw custom fields of any post type.",
    example: "",
    longest: 20,
    stays: "Nothing that was written is removed.",
  },
};

export function nameOf(entry: Entry | undefined, key: string): string {
  if (entry && "title" in entry) return entry.title || key;
  return (entry && "label" in entry && entry.label) || key;
}

/** The flaws at or under `path`, with paths that start from there. */
export function flawsUnder(flaws: Flaw[], path: Path): Flaw[] {
  return flaws
    .filter((flaw) => startsWith(flaw.path, path))
    .map((flaw) => ({ ...flaw, path: flaw.path.slice(path.length) }));
}
