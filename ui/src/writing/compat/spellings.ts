// Settings that older releases store in another attribute or form. In the editor a block has today's form.

import type { Release } from "./releases";
import type { Declared, Definition, Schema } from "./types";
import { isObject, pick, valueAt, withValue } from "./values";
import type { Values } from "./values";

export interface Spelling {
  /** As the site stores it. */
  attributes?: Record<string, Schema>;
  /** Today's attribute that stands for those, though the site does not have it. */
  standsIn?: string;
  read?: (stored: Values) => Values;
  write: (attributes: Values) => Values;
}

export const TEXT_ALIGN = "style.typography.textAlign";
export const BUTTON_WIDTH = "style.dimensions.width";

type Convert = (value: unknown) => unknown;
const same: Convert = (value) => value;

function move(values: Values, from: string, to: string, convert: Convert): Values {
  const value = valueAt(values, from);
  if (value === undefined) return values;
  const rest = withValue(values, from, undefined);
  return withValue(rest, to, valueAt(rest, to) ?? convert(value));
}

function moved(stored: string, type: Schema["type"], today: string, read = same, write = same): Spelling {
  return {
    attributes: { [stored]: { type } },
    standsIn: today,
    read: (values) => move(values, stored, today, read),
    write: (values) => move(move(values, stored, today, read), today, stored, write),
  };
}

/** Today `align` is the block's width, and a transform may bring that along. */
const ofText: Convert = (align) => (align === "wide" || align === "full" ? undefined : align);

const withUnit =
  (unit: string): Convert =>
  (value) =>
    typeof value === "number" ? `${value}${unit}` : value;

const numberOf =
  (unit: string): Convert =>
  (value) => {
    if (typeof value !== "string") return value;
    const digits = value.endsWith(unit) ? value.slice(0, -unit.length) : value;
    return digits !== "" && Number.isFinite(Number(digits)) ? Number(digits) : undefined;
  };

const LIST_TYPES = { A: "upper-alpha", a: "lower-alpha", I: "upper-roman", i: "lower-roman", 1: "decimal" };
const listStyle: Convert = (type) => valueAt(LIST_TYPES, String(type)) ?? type;
export const listType: Convert = (style) =>
  Object.entries(LIST_TYPES).find(([, one]) => one === style)?.[0] ?? style;

const each = (list: unknown, change: (item: Values) => Values): unknown =>
  Array.isArray(list) ? list.map((item: unknown) => (isObject(item) ? change(item) : item)) : list;

const withoutSpans: Spelling = {
  write(attributes) {
    const cell = (values: Values): Values => pick(values, (key) => key !== "colspan" && key !== "rowspan");
    const row = (values: Values): Values => ({ ...values, cells: each(values.cells, cell) });
    return ["head", "body", "foot"].reduce(
      (all, part) => withValue(all, part, each(all[part], row)),
      attributes,
    );
  },
};

/** A paragraph that becomes a button brings its alignment along. */
const unaligned: Spelling = { write: (attributes) => withValue(attributes, TEXT_ALIGN, undefined) };

/** An older editor would write the id into the markup. */
const withoutTrackIds: Spelling = {
  write: (attributes) =>
    withValue(
      attributes,
      "tracks",
      each(attributes.tracks, (track) => withValue(track, "id", undefined)),
    ),
};

/** Today's spacer takes presets, and in a row or stack keeps its size in its layout. */
const plainSpacer: Spelling = {
  write(attributes) {
    const flexSize = valueAt(attributes, "style.layout.flexSize");
    const plain = (size: unknown): unknown =>
      typeof size === "string"
        ? size.replace(/^var:preset\|spacing\|(.+)/, "var(--wp--preset--spacing--$1)")
        : size;
    return ["height", "width"].reduce(
      (all, side) => withValue(all, side, plain(flexSize && all[side] === "0px" ? flexSize : all[side])),
      withValue(attributes, "style.layout", undefined),
    );
  },
};

/** The site takes a group without a layout for an ancient one, which had neither of these. */
const groupWithLayout: Spelling = {
  write: (attributes) =>
    (attributes.fontFamily ?? attributes.templateLock) === undefined
      ? attributes
      : { ...attributes, layout: attributes.layout ?? { type: "default" } },
};

export function spellingsOf(ours: Definition, site: Declared, release: Release): Spelling[] {
  const { name } = ours;
  const wasDropped = (key: string): boolean => key in site.attributes && !(key in ours.attributes);
  const pixels = (side: string): Spelling =>
    moved(side, ["number", "string"], side, withUnit("px"), numberOf("px"));
  return [
    wasDropped("textAlign") && moved("textAlign", "string", TEXT_ALIGN),
    name === "core/paragraph" && release < 700 && moved("align", "string", TEXT_ALIGN, ofText),
    name === "core/quote" &&
      !("textAlign" in site.attributes) &&
      moved("align", "string", "textAlign", ofText),
    name === "core/button" &&
      wasDropped("width") &&
      moved("width", "number", BUTTON_WIDTH, withUnit("%"), numberOf("%")),
    ...(name === "core/image" && release < 603 ? [pixels("width"), pixels("height")] : []),
    name === "core/list" && release < 604 && moved("type", "string", "type", listStyle, listType),
    name === "core/group" && release < 700 && groupWithLayout,
    name === "core/button" && release < 602 && unaligned,
    name === "core/table" && release < 602 && withoutSpans,
    name === "core/video" && release < 609 && withoutTrackIds,
    name === "core/spacer" && release < 603 && plainSpacer,
  ].filter((spelling) => spelling !== false);
}
