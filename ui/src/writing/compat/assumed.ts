// The blocks of a site that has not told its own: those of WordPress 6.1 that hold content.

import type { Declared, Definition, Schema } from "./types";
import { pick, withValue } from "./values";

const words = (text: string): string[] => text.split(/\s+/).filter(Boolean);

const NAMES =
  words(`audio block button buttons code column columns cover embed file gallery group heading html
  image list list-item media-text more nextpage preformatted pullquote quote separator shortcode social-link
  social-links spacer table verse video`);

const LATER_ATTRIBUTES: Partial<Record<string, string>> = {
  block: "content",
  button: "tagName type",
  columns: "templateLock",
  cover: "allowedVideoProviders isUserOverlayColor poster sizeSlug tagName",
  gallery: "aspectRatio dynamicContent navigationButtonType randomOrder",
  heading: "levelOptions",
  image: "aspectRatio focalPoint isDecorative lightbox scale",
  "media-text": "useFeaturedImage",
  quote: "textAlign",
  separator: "tagName",
  "social-link": "rel",
  video: "height width",
};

/** The other supports stay, so that existing blocks can be read. Their controls need the site's settings to show. */
const LATER_SUPPORTS: Partial<Record<string, string>> = {
  button: "typography.textAlign typography.__experimentalSkipSerialization dimensions",
  code: "align",
  cover: "layout color.text",
  embed: "anchor",
  gallery: "layout.allowEditing layout.allowSizingOnChildren",
  group: "layout.allowSizingOnChildren",
  list: "align",
  "list-item": "anchor",
  paragraph: "align",
  quote: "align layout",
  "social-link": "anchor",
};

const TEXT: Schema = { type: "string" };
const OLDER_ATTRIBUTES: Partial<Record<string, Record<string, Schema>>> = {
  button: { width: { type: "number" } },
  cover: { alt: { ...TEXT, source: "attribute", selector: "img", attribute: "alt", default: "" } },
  heading: { textAlign: TEXT },
  "media-text": { align: { ...TEXT, default: "wide" } },
  paragraph: { align: TEXT },
  pullquote: { textAlign: TEXT },
  quote: { align: TEXT },
  table: { hasFixedLayout: { type: "boolean", default: false } },
  verse: { textAlign: TEXT },
};

export const isAssumed = (name: string): boolean => NAMES.includes(name.replace("core/", ""));

export function assumed(ours: Definition): Declared {
  const name = ours.name.replace("core/", "");
  const later = words(LATER_ATTRIBUTES[name] ?? "");
  const supports = ["allowedBlocks", "typography.fitText", ...words(LATER_SUPPORTS[name] ?? "")].reduce(
    (all, path) => withValue(all, path, false),
    ours.supports,
  );
  return {
    attributes: { ...pick(ours.attributes, (key) => !later.includes(key)), ...OLDER_ATTRIBUTES[name] },
    supports: ["heading", "list"].includes(name) ? { ...supports, className: false } : supports,
    styles: [],
  };
}
