// Entries of the model in a few words.

import { count } from "../../kit/words";
import type { Design, Field, Schema, Screen, Section } from "../../shell";
import { labelOf, screenTypes } from "../siteChoices";
import { writtenOut } from "./changes";
import { nameOf } from "./sections";
import type { EntryRef } from "./sections";
import { isField, walk } from "./tree";

const SCREEN_OF: Partial<Record<Section, Screen>> = {
  post_types: "post",
  taxonomies: "term",
  options_pages: "options",
};

/** The names of the boxes, field sets and shortcode forms that depend on an entry. */
export function usersOf(design: Design, { section, key }: EntryRef): string[] {
  const names = ({ type, set, types }: Field): boolean => {
    if (section === "field_sets") return set === key;
    const screen = type === "relationship" ? "post" : type;
    return screen === SCREEN_OF[section] && types?.includes(key) === true;
  };
  return [
    ...Object.entries(design.boxes),
    ...Object.entries(design.field_sets),
    ...Object.entries(design.shortcodes),
  ]
    .filter(
      ([, entry]) =>
        ("show" in entry && entry.show.on === SCREEN_OF[section] && entry.show.types?.includes(key)) ||
        walk(entry).some(({ part }) => isField(part) && names(part)),
    )
    .map(([own, entry]) => nameOf(entry, own));
}

export function fieldCount(design: Design, fields: Field[] = []): string {
  return count(
    writtenOut(fields, design.field_sets).filter(({ type }) => type !== "heading").length,
    "field",
  );
}

export function summaryOf(design: Design, schema: Schema, { section, key }: EntryRef): string {
  const named = (screen: Screen, types: string[] = []): string =>
    types.map((type) => labelOf(screenTypes(schema, screen), type)).join(", ");
  const boxes = Object.values(design.boxes).filter(
    ({ show }) => show.on === SCREEN_OF[section] && show.types?.includes(key),
  );
  switch (section) {
    case "boxes": {
      const { show, fields } = design.boxes[key] ?? {};
      const where =
        show?.on === "user"
          ? "Users"
          : show?.on === "comment"
            ? "Comments"
            : show && named(show.on, show.types);
      return `${where || "Nowhere yet"} · ${fieldCount(design, fields)}`;
    }
    case "field_sets":
      return fieldCount(design, design.field_sets[key]?.fields);
    case "shortcodes":
      return `[${design.shortcodes[key]?.tag || key}] · ${fieldCount(design, design.shortcodes[key]?.fields)}`;
    case "taxonomies": {
      const own = Object.keys(design.post_types).filter((type) =>
        design.post_types[type]?.taxonomies?.includes(key),
      );
      return (
        named("post", [...new Set([...(design.taxonomies[key]?.post_types ?? []), ...own])]) ||
        "Sorts nothing yet"
      );
    }
    case "screens": {
      const { hide_editor, hide_custom_fields } = design.screens[key] ?? {};
      const hidden = [hide_editor && "editor", hide_custom_fields && "custom fields"].filter(Boolean);
      return hidden.length > 0 ? `No ${hidden.join(" or ")}` : "Nothing hidden";
    }
    default:
      return boxes.length > 0 ? count(boxes.length, "box", "boxes") : "No boxes yet";
  }
}
