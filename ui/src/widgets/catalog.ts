// The forms of WordPress's own widgets and of its common blocks.

import type { JsonValue } from "../shell";
import type { MediaKind } from "./media";

export type Settings = Partial<Record<string, JsonValue>>;

export interface Setting {
  name: string;
  label: string;
  control:
    "line" | "text" | "markup" | "switch" | "number" | "menu" | "taxonomy" | "json" | [string, string][];
  /** What it is while it is not stored. */
  initial: JsonValue;
  /** Chosen from the library. A single file also sets `url`. */
  media?: MediaKind;
}

const line = (name: string, label: string, initial = ""): Setting => ({
  name,
  label,
  control: "line",
  initial,
});
const flag = (name: string, label: string, initial = false): Setting => ({
  name,
  label,
  control: "switch",
  initial,
});
const number = (name: string, label: string, initial: number): Setting => ({
  name,
  label,
  control: "number",
  initial,
});

const media = (kind: MediaKind, label: string): Setting =>
  kind === "gallery"
    ? { name: "ids", label, control: "json", initial: [], media: kind }
    : { ...number("attachment_id", label, 0), media: kind };
const size = (initial: string): Setting => ({
  name: "size",
  label: "Size",
  control: [
    ["thumbnail", "Thumbnail"],
    ["medium", "Medium"],
    ["large", "Large"],
    ["full", "Full size"],
  ],
  initial,
});
const LINKS: [string, string][] = [
  ["none", "Nothing"],
  ["file", "The file"],
  ["post", "The attachment page"],
];

const TITLE = line("title", "Title");
const DROPDOWN = "Show as a dropdown";
const COUNTS = "Show the number of posts";
const TAXONOMY: Setting = { name: "taxonomy", label: "Terms of", control: "taxonomy", initial: "post_tag" };

/** By `id_base`. */
export const CLASSIC: Partial<Record<string, Setting[]>> = {
  archives: [TITLE, flag("dropdown", DROPDOWN), flag("count", COUNTS)],
  calendar: [TITLE],
  categories: [
    TITLE,
    flag("dropdown", DROPDOWN),
    flag("count", COUNTS),
    flag("hierarchical", "Show hierarchy"),
  ],
  custom_html: [TITLE, { name: "content", label: "HTML", control: "markup", initial: "" }],
  media_audio: [TITLE, media("audio", "Audio file"), flag("loop", "Loop")],
  media_gallery: [
    TITLE,
    media("gallery", "Images"),
    size("thumbnail"),
    { name: "link_type", label: "Each links to", control: LINKS, initial: "post" },
    number("columns", "Columns", 3),
    flag("orderby_random", "Random order"),
  ],
  media_image: [
    TITLE,
    media("image", "Image"),
    size("medium"),
    line("alt", "Alternative text"),
    line("caption", "Caption"),
    {
      name: "link_type",
      label: "Links to",
      control: [...LINKS, ["custom", "The address below"]],
      initial: "custom",
    },
    line("link_url", "Address of the link"),
  ],
  media_video: [TITLE, media("video", "Video"), flag("loop", "Loop")],
  meta: [TITLE],
  nav_menu: [TITLE, { name: "nav_menu", label: "Menu", control: "menu", initial: 0 }],
  pages: [
    TITLE,
    {
      name: "sortby",
      label: "Sort by",
      control: [
        ["post_title", "Title"],
        ["menu_order", "Page order"],
        ["ID", "Id"],
      ],
      initial: "post_title",
    },
    line("exclude", "Leave out (page ids, with commas)"),
  ],
  "recent-comments": [TITLE, number("number", "Number of comments", 5)],
  "recent-posts": [TITLE, number("number", "Number of posts", 5), flag("show_date", "Show the date")],
  rss: [
    TITLE,
    line("url", "Address of the feed"),
    number("items", "Number of items", 10),
    flag("show_summary", "Show the summary"),
    flag("show_author", "Show the author"),
    flag("show_date", "Show the date"),
  ],
  search: [TITLE],
  tag_cloud: [TITLE, TAXONOMY, flag("count", COUNTS)],
  text: [
    TITLE,
    { name: "text", label: "Text", control: "text", initial: "" },
    flag("filter", "Add paragraphs", true),
  ],
};

export interface BlockForm {
  label: string;
  /** What a new one holds between its delimiters. Without it, the block is its attributes alone. */
  html?: string;
  /** What it holds is typed as it is stored, not as plain text. */
  isMarkup?: boolean;
  settings?: Setting[];
}

/** By the block's name. */
export const BLOCKS: Partial<Record<string, BlockForm>> = {
  paragraph: { label: "Paragraph", html: "<p></p>" },
  heading: { label: "Heading", html: "<h2></h2>" },
  search: {
    label: "Search",
    settings: [
      line("label", "Label", "Search"),
      line("placeholder", "Placeholder"),
      line("buttonText", "Button", "Search"),
    ],
  },
  "latest-posts": {
    label: "Latest posts",
    settings: [number("postsToShow", "Number of posts", 5), flag("displayPostDate", "Show the date")],
  },
  "latest-comments": {
    label: "Latest comments",
    settings: [number("commentsToShow", "Number of comments", 5)],
  },
  categories: {
    label: "Categories",
    settings: [
      flag("displayAsDropdown", DROPDOWN),
      flag("showPostCounts", COUNTS),
      flag("showHierarchy", "Show hierarchy"),
    ],
  },
  archives: {
    label: "Archives",
    settings: [flag("displayAsDropdown", DROPDOWN), flag("showPostCounts", COUNTS)],
  },
  "tag-cloud": { label: "Tag cloud", settings: [TAXONOMY, flag("showTagCounts", COUNTS)] },
  "page-list": { label: "Page list" },
  calendar: { label: "Calendar" },
  html: { label: "Custom HTML", html: "", isMarkup: true },
  shortcode: { label: "Shortcode", html: "", isMarkup: true },
};

export function initialSettings(settings: Setting[] = []): Settings {
  return Object.fromEntries(settings.map(({ name, initial }) => [name, initial]));
}

/** A form for the settings that `known` leaves out, going by what each holds. */
export function otherSettings(values: Settings, known: Setting[]): Setting[] {
  const shown = known.flatMap(({ name, media }) => (media ? [name, "url"] : [name]));
  const others = Object.entries(values).filter(([name]) => !shown.includes(name));
  return others.map(([name, value = null]) => {
    const words = name.replace(/[_-]+/g, " ").trim();
    const controls: Partial<Record<string, Setting["control"]>> = { string: "text", boolean: "switch" };
    const control = Number.isInteger(value) ? "number" : (controls[typeof value] ?? "json");
    return { name, label: words.charAt(0).toUpperCase() + words.slice(1), control, initial: value };
  });
}
