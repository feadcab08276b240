import { __experimentalGetCoreBlocks, registerCoreBlocks } from "@wordpress/block-library";
import { getBlockTypes, setGroupingBlockName, unregisterBlockType } from "@wordpress/blocks";
import { select } from "@wordpress/data";
import { addFilter, removeFilter } from "@wordpress/hooks";
import { registerFormatType, unregisterFormatType } from "@wordpress/rich-text";
import type { Writing } from "../../shell";
import { assumed, isAssumed } from "./assumed";
import { hideControlsThatSitesLack, withButtonWidth } from "./controls";
import { current } from "./current";
import { adopted, fitted, FOREIGN } from "./definitions";
import { isDrawnBySite, registerDrawnBySite, registerPastedFormula } from "./otherBlocks";
import { FORMATS, laterThan, OLDEST, releaseOf } from "./releases";
import { MATH, readAttributes, spoilNewer } from "./storing";
import type { Declared, Definition } from "./types";

const HOOK = "fieldwork/site";
/** Ahead of the filters that give a block the attributes for its supports. */
const FIRST = 0;

const core = (names: string): string[] => names.split(/\s+/).map((name) => `core/${name}`);
/** These are the editor's own means of keeping text, on any site. */
const VERBATIM = core("freeform missing");
const ALWAYS = [...VERBATIM, "core/paragraph"];
/** Our code draws or writes these. The site draws the other core blocks. */
const OURS =
  core(`accordion accordion-heading accordion-item accordion-panel audio block button buttons code column
  columns cover details embed file gallery group heading html image list list-item math media-text more nextpage
  paragraph playlist playlist-track preformatted pullquote quote search separator shortcode social-link social-links
  spacer tab-list tab-panel tab-panels table tabs text-columns verse video`);

/** The footnote's format is registered again with its block. */
const FOOTNOTE = "core/footnote";
let withdrawnFormats: NonNullable<ReturnType<typeof unregisterFormatType>>[] = [];

const formats = (): { getFormatType: (name: string) => unknown } => select("core/rich-text") as never;

function withdraw(format: string): typeof withdrawnFormats {
  const settings = formats().getFormatType(format) ? unregisterFormatType(format) : undefined;
  return settings ? [settings] : [];
}

let registered: Writing | undefined;

function prepare(): void {
  addFilter("blocks.getBlockAttributes", HOOK, readAttributes);
  addFilter("blocks.getSaveElement", HOOK, spoilNewer);
  addFilter("editor.BlockEdit", HOOK, withButtonWidth);
  hideControlsThatSitesLack();
}

/** Makes Gutenberg's blocks and formats those of one site. No editor may be open meanwhile. */
export function registerSiteBlocks(writing: Writing): void {
  if (writing === registered) return;
  if (!registered) prepare();
  registered = writing;
  for (const { name } of getBlockTypes()) unregisterBlockType(name);
  withdraw(FOOTNOTE);
  for (const format of withdrawnFormats) registerFormatType(format.name, format);

  const told = new Map(writing.blocks.map((block) => [block.name, block as Declared]));
  const isKnown = told.size > 0;
  const release = isKnown ? releaseOf(writing.wordpress) : OLDEST;
  Object.assign(current, { release, isKnown, dialects: new Map() });

  const fit = (ours: Definition, name: string, deprecation: unknown): Definition => {
    if (deprecation || VERBATIM.includes(name)) return ours;
    const site = told.get(name) ?? assumed(ours);
    const [definition, dialect] = (OURS.includes(name) ? fitted : adopted)(ours, site, release);
    current.dialects.set(name, dialect);
    return {
      ...definition,
      attributes: { ...definition.attributes, [FOREIGN]: { type: "object", role: "local" } },
    };
  };
  const has = (name: string): boolean =>
    ALWAYS.includes(name) || (isKnown ? told.has(name) : isAssumed(name));
  addFilter("blocks.registerBlockType", HOOK, fit, FIRST);
  registerCoreBlocks(__experimentalGetCoreBlocks().filter(({ name }) => has(name)));
  writing.blocks.filter(isDrawnBySite).forEach(registerDrawnBySite);
  removeFilter("blocks.registerBlockType", HOOK);
  if (!has(MATH)) registerPastedFormula();
  if (!has("core/group")) setGroupingBlockName("");
  withdrawnFormats = laterThan(release, FORMATS).flatMap(withdraw);
}
