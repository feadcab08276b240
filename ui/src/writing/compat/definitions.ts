// Makes our definition of a core block agree with the site's.

import { saveOf } from "./markup";
import { laterThan, SUPPORTS, VARIATIONS } from "./releases";
import type { Release } from "./releases";
import { BUTTON_WIDTH, spellingsOf, TEXT_ALIGN } from "./spellings";
import type { Spelling } from "./spellings";
import type { Declared, Definition, Deprecation, Schema } from "./types";
import { isObject, pick, valueAt, withValue } from "./values";
import type { Values } from "./values";

/** Holds the attributes of a block's comment that the editor has no use for, until it is written again. */
export const FOREIGN = "fieldworkForeign";

/** How the site differs from our editor in one block. */
export interface Dialect {
  /** The attributes that our code needs and the site does not have. They count as their defaults. */
  lacking: string[];
  spellings: Spelling[];
}

export const withDefaults = (attributes: Values, keys: string[], type: Definition): Values =>
  keys.reduce((all, key) => withValue(all, key, type.attributes[key]?.default), attributes);

/** These decide what can be set and how it is written. Other supports are about how the editor behaves. */
const BINDING =
  `align alignWide allowedBlocks anchor ariaLabel background className color customClassName dimensions
  filter layout position shadow spacing typography __experimentalBorder`.split(/\s+/);

function supportsOf(ours: Definition, site: Declared, release: Release): Values {
  // PHP writes an empty object as a list.
  const told = Object.entries(site.supports).map(([key, value]): [string, unknown] => [
    key === "__experimentalLayout" ? "layout" : key,
    Array.isArray(value) && value.length === 0 && key !== "align" ? {} : value,
  ]);
  const supports: Values = {
    ...pick(ours.supports, (key) => !BINDING.includes(key)),
    ...Object.fromEntries(told.filter(([key, value]) => BINDING.includes(key) || value === false)),
    ...Object.fromEntries(laterThan(release, SUPPORTS).map((key) => [key, false])),
  };
  if (valueAt(supports, "color.__experimentalDuotone")) supports.filter = { duotone: true };
  // The image had a toolbar of its own for this.
  if (ours.name === "core/image") supports.align ??= ours.supports.align;
  return supports;
}

/** Turns on today's control for what an older release set with one of its own. */
function withTextAlign(name: string, supports: Values): Values {
  const aligned = withValue(supports, "typography.textAlign", true);
  if (name !== "core/button") return aligned;
  const skipped = "typography.__experimentalSkipSerialization";
  const others = valueAt(supports, skipped);
  return withValue(aligned, skipped, [...(Array.isArray(others) ? (others as string[]) : []), "textAlign"]);
}

function schemaOf(told: Schema): Schema {
  const isEmptyObject = told.type === "object" && Array.isArray(told.default);
  return isEmptyObject ? { ...told, default: {} } : told;
}

/** The site decides the default, and whether the value is in the comment or in the markup. */
function agreed(ours: Schema, told: Schema | undefined): Schema {
  if (!told || ours.role === "local") return ours;
  if (Boolean(ours.source) !== Boolean(told.source)) return told;
  const common = pick({ ...ours }, (key) => key !== "default");
  return "default" in told ? { ...common, default: schemaOf(told).default } : common;
}

function inMarkup(attribute: string): Schema {
  return { type: "string", source: "attribute", selector: "*", attribute };
}

/** Our deprecations also carry blocks forward to today, which must not happen to what the site writes now. */
function guarded(deprecation: Deprecation, dialect: Dialect): Deprecation {
  const { isEligible, migrate } = deprecation;
  const isSpelt = (stored: Values): boolean =>
    dialect.spellings.some(({ read }) => read && read(stored) !== stored);
  return {
    ...deprecation,
    isEligible: (stored, ...rest) => !isSpelt(stored) && Boolean(isEligible?.(stored, ...rest)),
    migrate(attributes, ...rest) {
      const migrated = migrate?.(attributes, ...rest) ?? attributes;
      const [result, innerBlocks] = Array.isArray(migrated) ? migrated : [migrated];
      return [withValue(result, FOREIGN, attributes[FOREIGN]), innerBlocks];
    },
  };
}

function stylesOf(ours: Definition["styles"], site: Declared): Definition["styles"] {
  const known = new Map(ours?.map((style) => [style.name, style]));
  for (const [name, label] of site.styles) if (!known.has(name)) known.set(name, { name, label });
  const isTold = (name: string): boolean => site.styles.some(([told]) => told === name);
  return [...known.values()].filter(({ name }) => site.styles.length === 0 || isTold(name));
}

function variationsOf(
  ours: Definition,
  has: (key: string) => boolean,
  release: Release,
): Definition["variations"] {
  const later = laterThan(release, VARIATIONS[ours.name] ?? {});
  return ours.variations?.filter(
    ({ name, attributes = {} }) =>
      !later.includes(name) && Object.keys(attributes).every((key) => !(key in ours.attributes) || has(key)),
  );
}

/** For a block that our own code draws and writes. */
export function fitted(ours: Definition, site: Declared, release: Release): [Definition, Dialect] {
  const spellings = spellingsOf(ours, site, release);
  const has = (key: string): boolean =>
    key in site.attributes ||
    ours.attributes[key]?.role === "local" ||
    spellings.some(({ standsIn }) => standsIn === key);
  const lacking = Object.keys(ours.attributes).filter((key) => !has(key));
  if (release < 605) lacking.push("metadata");
  const dialect = { lacking, spellings };

  let supports = supportsOf(ours, site, release);
  if (spellings.some(({ standsIn }) => standsIn === TEXT_ALIGN))
    supports = withTextAlign(ours.name, supports);
  if (spellings.some(({ standsIn }) => standsIn === BUTTON_WIDTH))
    supports = withValue(supports, "dimensions.__experimentalSkipSerialization", ["width"]);
  const attributes = Object.fromEntries(
    Object.entries(ours.attributes).map(([key, schema]) => [key, agreed(schema, site.attributes[key])]),
  );
  for (const spelling of spellings) Object.assign(attributes, spelling.attributes);
  if (supports.anchor && release < 700) attributes.anchor = inMarkup("id");
  if (supports.ariaLabel && release < 608) attributes.ariaLabel = inMarkup("aria-label");
  // Our controls may still set these. As local ones they stay out of a copied block too.
  for (const key of lacking) attributes[key] = { type: "object", ...attributes[key], role: "local" };
  const save = saveOf(ours.name, ours.save, release);
  const definition: Definition = {
    ...ours,
    attributes,
    supports,
    save: (props) => save({ ...props, attributes: withDefaults(props.attributes, lacking, ours) }),
    styles: stylesOf(ours.styles, site),
    variations: variationsOf(ours, has, release),
    deprecated: ours.deprecated?.map((deprecation) => guarded(deprecation, dialect)),
  };
  return [definition, dialect];
}

/** For a block that the site draws. It shows as a card, so the site's attributes can be taken as they are. */
export function adopted(ours: Definition, site: Declared, release: Release): [Definition, Dialect] {
  const attributes = Object.entries(site.attributes).filter(([, schema]) => isObject(schema));
  const supports = supportsOf(ours, site, release);
  const definition = {
    ...ours,
    attributes: Object.fromEntries(attributes.map(([key, schema]) => [key, schemaOf(schema)])),
    // Older releases keep these in the markup, of which such a block has none.
    supports: {
      ...supports,
      ...(release < 700 && { anchor: false }),
      ...(release < 608 && { ariaLabel: false }),
    },
    styles: stylesOf(ours.styles, site),
    variations: variationsOf(ours, (key) => key in site.attributes, release),
    deprecated: ours.deprecated?.map((deprecation) => ({ ...deprecation, isEligible: undefined })),
  };
  return [definition, { lacking: release < 605 ? ["metadata"] : [], spellings: [] }];
}
