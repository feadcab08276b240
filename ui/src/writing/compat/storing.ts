// Between the attributes of a block in the editor and those that the site stores.

import { createBlock, getBlockContent, getBlockType, serialize } from "@wordpress/blocks";
import type { Block } from "@wordpress/blocks";
import { current } from "./current";
import { FOREIGN, withDefaults } from "./definitions";
import type { Dialect } from "./definitions";
import { laterThan, STYLES } from "./releases";
import type { Definition } from "./types";
import { isObject, pick, withValue } from "./values";
import type { Values } from "./values";

/** The attribute in which a pasted block of custom HTML has its markup. */
const HTML = { name: "core/html", attribute: "content" };
/** Marks a block from a release newer than the one that we write for. */
const NEWER = "fieldworkNewer";
export const MATH = "core/math";

const inTodaysForm = (stored: Values, { spellings }: Dialect): Values =>
  spellings.reduce((attributes, { read }) => read?.(attributes) ?? attributes, stored);

const spelt = (attributes: Values, { spellings }: Dialect): Values =>
  spellings.reduce((all, { write }) => write(all), attributes);

const withoutLaterStyles = (attributes: Values): Values =>
  laterThan(current.release, STYLES).reduce(
    (all, path) => withValue(all, `style.${path}`, undefined),
    attributes,
  );

/** Gutenberg's filter on what it has parsed, for the block's type and then for each of its deprecations. */
export function readAttributes(
  parsed: Values,
  type: Definition | string,
  _html: unknown,
  comment?: Values,
): Values {
  const registered = getBlockType(typeof type === "string" ? type : type.name) as Definition | undefined;
  const dialect = registered && current.dialects.get(registered.name);
  if (!dialect) return parsed;
  const isKnown = (key: string): boolean => key in parsed || key in registered.attributes;
  const foreign = pick(comment ?? {}, (key) => !isKnown(key) || dialect.lacking.includes(key));
  const isDeprecation = typeof type !== "string" && type.save !== registered.save;
  const inSitesForm = spelt(comment ?? {}, dialect);
  const isNewer =
    (isDeprecation && dialect.lacking.some((key) => key in foreign)) ||
    (!current.isKnown && withoutLaterStyles(inSitesForm) !== inSitesForm);
  if (isNewer) return { ...parsed, [NEWER]: true };
  const attributes = isDeprecation
    ? parsed
    : inTodaysForm(withDefaults(parsed, dialect.lacking, registered), dialect);
  return Object.keys(foreign).length > 0 ? { ...attributes, [FOREIGN]: foreign } : attributes;
}

/** A newer block could not be written again without loss. Once it is found invalid, it is kept as it is. */
export const spoilNewer = (markup: unknown, _type: unknown, attributes: Values): unknown =>
  attributes[NEWER] ? NEWER : markup;

/** The escapes are WordPress's, and keep the JSON from ending the comment or being changed by its filters. */
function commentOf(stored: Values, type: Definition): string {
  const own = Object.entries(type.attributes)
    .filter(([key, { source, role }]) => !source && role !== "local" && stored[key] !== undefined)
    .filter(([key, schema]) => JSON.stringify(stored[key]) !== JSON.stringify(schema.default))
    .map(([key]) => [key, stored[key]]);
  const foreign = isObject(stored[FOREIGN]) ? stored[FOREIGN] : {};
  const rest = Object.entries(foreign).filter(([key]) => !own.some(([taken]) => taken === key));
  const json = JSON.stringify(Object.fromEntries([...own, ...rest]));
  const escape = (text: string): string =>
    text.replace(/^\\/, "").replace(/./g, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`);
  return json === "{}" ? "" : `${json.replace(/\\[\\"]|--|[<>&]/g, escape)} `;
}

export const paragraphOf = (text: unknown): Block =>
  createBlock("core/paragraph", { content: String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;") });

function written(block: Block, isInnerBlocks: boolean): string {
  const { name } = block;
  if (name === MATH && !current.dialects.has(MATH))
    return written(paragraphOf(block.attributes.latex), false);
  const type = getBlockType(name) as Definition | undefined;
  const dialect = current.dialects.get(name);
  if (!type || !dialect || !block.isValid) return serialize(block, { isInnerBlocks });

  const stored = withDefaults(withoutLaterStyles(spelt(block.attributes, dialect)), dialect.lacking, type);
  const pasted = name === HTML.name && !block.innerContent ? block.attributes[HTML.attribute] : undefined;
  const markup = getBlockContent({
    ...block,
    attributes: inTodaysForm(stored, dialect),
    innerBlocks: block.innerBlocks.map((inner) =>
      createBlock("core/missing", { originalContent: written(inner, true) }),
    ),
    ...(typeof pasted === "string" && { innerContent: [pasted] }),
  });
  const tag = `wp:${name.replace(/^core\//, "")}`;
  const opening = `<!-- ${tag} ${commentOf(stored, type)}`;
  return markup ? `${opening}-->\n${markup}\n<!-- /${tag} -->` : `${opening}/-->`;
}

/** As Gutenberg's `serialize`, but in the form that the site's own editor expects. */
export function serializeForSite(blocks: Block | Block[], { isInnerBlocks = false } = {}): string {
  return [blocks]
    .flat()
    .map((block) => written(block, isInnerBlocks))
    .join("\n\n");
}
