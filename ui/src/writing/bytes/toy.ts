// A small editor for the tests. Like Gutenberg, it writes other bytes than it has read.

import fc from "fast-check";
import type { Reading } from "./ledger";
import type { Format } from "./session";
import { around, spansOf } from "./spans";
import type { Span } from "./spans";

export interface Toy {
  clientId: string;
  name: string;
  words: string;
  innerBlocks: Toy[];
}

let lastId = 0;

export const toy = (name: string, words: string, innerBlocks: Toy[] = []): Toy => ({
  clientId: String(++lastId),
  name,
  words,
  innerBlocks,
});

function read(text: string, span: Span): Reading<Toy> {
  const children = span.children.map((child) => read(text, child));
  const own = around(text, ...span.inside, span.children).join("");
  const inner = children.map(({ block }) => block);
  return { block: toy(span.name, own.replace(/<[^>]*>|\s/g, ""), inner), span, children };
}

export const shellOf = ({ name, words }: Toy): [string, string] => [
  `<!-- wp:${name || "freeform"} --><b>${words}`,
  `</b><!-- /wp:${name || "freeform"} -->`,
];

export function wholeOf(block: Toy, nested: boolean): string {
  if (block.name === "" && !nested) return block.words;
  return shellOf(block).join(block.innerBlocks.map((child) => wholeOf(child, true)).join(""));
}

export const toyFormat: Format<Toy> = {
  read: (text) => spansOf(text).map((span) => read(text, span)),
  whole: wholeOf,
  shell: shellOf,
  same: (one, other) => one.name === other.name && one.words === other.words,
  isBlank: ({ name, words }) => name === "paragraph" && words === "",
};

/** A copy of the tree in which the block with this id has become `blocks`. */
export function replaced(tree: Toy[], id: string, ...blocks: Toy[]): Toy[] {
  return tree.flatMap((block) =>
    block.clientId === id ? blocks : { ...block, innerBlocks: replaced(block.innerBlocks, id, ...blocks) },
  );
}

export const everyReading = (readings: Reading<Toy>[]): Reading<Toy>[] =>
  readings.flatMap((reading) => [reading, ...everyReading(reading.children)]);

const gap = fc.constantFrom("", "\n", "\n\n", "\r\n\r\n", " \t\n", "\n\n\n");
const words = fc.constantFrom("tide", "Море 🌊", '[gallery ids="1"]', "a &amp; b", "<!-- note -->x", "$& $1");
const name = fc.constantFrom("group", "core/quote", "acme/box-2");
const attributes = fc.constantFrom("", '{"a":1} ', '{ "b" : {"c":"} \\u002d\\u002d"} }\n');

const { block } = fc.letrec<{ block: string; parent: string }>((tie) => ({
  block: fc.oneof(
    { maxDepth: 4, depthSize: "small" },
    fc.tuple(name, attributes).map(([one, json]) => `<!-- wp:${one} ${json}/-->`),
    tie("parent"),
    tie("parent"),
  ),
  parent: fc
    .tuple(name, attributes, gap, words, fc.array(fc.tuple(tie("block"), gap), { maxLength: 3 }))
    .map(
      ([one, json, space, text, children]) =>
        `<!--  wp:${one} ${json}-->${space}<div  class='x'>${text}${children.flat().join("")}</div>${space}<!-- /wp:${one}\n-->`,
    ),
}));

export const posts = fc
  .tuple(gap, fc.array(fc.tuple(fc.oneof(block, block, words), gap), { minLength: 1, maxLength: 5 }))
  .map(([lead, parts]) => lead + parts.flat().join(""));
