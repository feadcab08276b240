// Gutenberg's reading and writing of single blocks, for the ledger.

import { createBlock, isUnmodifiedDefaultBlock, parse } from "@wordpress/blocks";
import type { Reading } from "../bytes/ledger";
import type { Format } from "../bytes/session";
import { around, spansOf } from "../bytes/spans";
import type { Span } from "../bytes/spans";
import { serializeForSite as serialize } from "../compat";
import type { Block } from "./store";

export const KEPT = "core/missing";
const CHILDREN = "\u{f8ff}inner blocks\u{f8ff}";

function kept(originalName: string, originalContent: string): Block {
  return createBlock(KEPT, { originalName, originalContent });
}

/** In rich text, these elements could open a connection or reload the page, whatever the content security policy. */
function actsOnWindow({ name, originalContent = "" }: Block): boolean {
  return !/^core\/(html|shortcode|freeform)$/.test(name) && /<(link|meta)[\s/]/i.test(originalContent);
}

/** Pairs a parsed block and those in it with their places in the text. */
function placed(text: string, span: Span, block: Block | undefined): Reading<Block> {
  const leaf = (one: Block): Reading<Block> => ({ block: one, span, children: [] });
  if (!block?.isValid || block.name === KEPT || actsOnWindow(block)) {
    const written = span.name.includes("/") ? span.name : `core/${span.name}`;
    const name = block && block.name !== KEPT ? block.name : written;
    return leaf(kept(name, text.slice(span.start, span.end)));
  }
  if (block.name === "core/html" && block.innerContent)
    return leaf({ ...block, innerBlocks: [], innerContent: [text.slice(...span.inside).trim()] });

  // A migration makes up inner blocks, and the parser drops empty classic ones.
  const unplaced = [...block.innerBlocks];
  const children: Reading<Block>[] = [];
  for (const child of span.children) {
    const own = around(text, ...child.inside, child.children)
      .join("")
      .trim();
    const isDropped = child.name.replace("core/", "") === "freeform" && own === "";
    const inner = isDropped ? undefined : unplaced.shift();
    if (!isDropped && inner?.name !== KEPT && inner?.originalContent !== own) return leaf(block);
    children.push(placed(text, child, inner));
  }
  if (unplaced.length > 0) return leaf(block);
  return { block: { ...block, innerBlocks: children.map((child) => child.block) }, span, children };
}

function readSpan(text: string, span: Span): Reading<Block> {
  const bytes = text.slice(span.start, span.end);
  if (span.kind === "text")
    return { block: createBlock("core/freeform", { content: bytes }), span, children: [] };
  const options = { __unstableSkipAutop: true, __unstableSkipMigrationLogs: true };
  try {
    return placed(text, span, span.kind === "block" ? parse(bytes, options)[0] : undefined);
  } catch {
    // A block's own code can fail on attributes that it does not expect.
    return placed(text, span, undefined);
  }
}

export const blockFormat: Format<Block> = {
  read: (text) => spansOf(text).map((span) => readSpan(text, span)),
  whole: (block, nested) => serialize(block, { isInnerBlocks: nested }),
  shell(block) {
    const [before, after, ...more] = serialize({ ...block, innerBlocks: [kept("", CHILDREN)] }).split(
      CHILDREN,
    );
    return before === undefined || after === undefined || more.length > 0 ? null : [before, after];
  },
  same: (one, other) =>
    one.name === other.name && one.attributes === other.attributes && one.innerContent === other.innerContent,
  isBlank: (block) => isUnmodifiedDefaultBlock(block),
};

export const readBlocks = (text: string): Block[] => blockFormat.read(text).map(({ block }) => block);
