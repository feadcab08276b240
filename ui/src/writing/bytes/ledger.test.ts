import fc from "fast-check";
import { expect, test } from "vitest";
import { Ledger } from "./ledger";
import type { Reading } from "./ledger";
import { DEEPEST, spansOf } from "./spans";
import { everyReading, posts, replaced, shellOf, toy, toyFormat, wholeOf } from "./toy";
import type { Toy } from "./toy";

const RUNS = { seed: 8, numRuns: 300 };

function open(text: string) {
  const readings = toyFormat.read(text);
  return {
    readings,
    blocks: readings.map(({ block }) => block),
    ledger: new Ledger(text, readings, toyFormat),
    bytes: ({ span }: Reading<Toy>) => text.slice(span.start, span.end),
  };
}

function forEachPost(check: (text: string, post: ReturnType<typeof open>) => void): void {
  fc.assert(
    fc.property(posts, (text) => check(text, open(text))),
    RUNS,
  );
}

test("any text is written back as it was read, even with its delimiters in disorder", () => {
  const scraps = fc.constantFrom(
    "<!-- wp:a -->",
    "<!-- /wp:a -->",
    "<!-- wp:b /-->",
    "<!-- wp:c {",
    "} -->",
    "x",
    "\n",
  );
  const disorder = fc.array(scraps, { maxLength: 14 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(fc.oneof(posts, disorder), (text) => {
      const { ledger, blocks } = open(text);
      expect(ledger.write(structuredClone(blocks))).toBe(text);
    }),
    RUNS,
  );
});

test("an edit at any depth changes only the block's own bytes", () => {
  forEachPost((text, { readings, blocks, ledger }) => {
    for (const { block, span } of everyReading(readings)) {
      const edited = { ...block, words: "edited" };
      const [first, last] = [span.children[0], span.children.at(-1)];
      const own =
        first && last ? shellOf(edited).join(text.slice(first.start, last.end)) : wholeOf(edited, false);
      const expected = text.slice(0, span.start) + own + text.slice(span.end);
      expect(ledger.write(replaced(blocks, block.clientId, edited))).toBe(expected);
    }
  });
});

test("a moved or copied block keeps its bytes", () => {
  const copy = ({ name, words, innerBlocks }: Toy): Toy => toy(name, words, innerBlocks.map(copy));
  forEachPost((_, { readings, blocks, ledger, bytes }) => {
    const all = everyReading(readings).filter(({ span }) => span.kind === "block");
    for (const reading of all) {
      const { block } = reading;
      const group = toy("new", "", [block]);
      const moved = ledger.write([...replaced(blocks, block.clientId), group]);
      expect(moved).toContain(shellOf(group).join(bytes(reading)));
      const twins = all.filter((other) => wholeOf(other.block, true) === wholeOf(block, true));
      expect(twins.map(bytes)).toContain(ledger.bytesOf(copy(block), false));
    }
  });
});

test("a new block leaves its parent's markup and its siblings as they are", () => {
  forEachPost((text, { readings, blocks, ledger }) => {
    const added = toy("new", "words");
    for (const { children } of [{ children: readings }, ...everyReading(readings)]) {
      const last = children.at(-1);
      if (!last) continue;
      const { block, span } = last;
      const expected = `${text.slice(0, span.end)}\n\n${wholeOf(added, true)}${text.slice(span.end)}`;
      expect(ledger.write(replaced(blocks, block.clientId, block, added))).toBe(expected);
    }
  });
});

test("text between blocks gets delimiters when it is moved into one", () => {
  const { ledger, blocks } = open("loose\n\n<!-- wp:a /-->");
  expect(ledger.write([toy("group", "", blocks)])).toContain("<!-- wp:freeform --><b>loose</b>");
});

test("what never closes or nests too deep is one broken span, and a stray closer ends the blocks", () => {
  const kinds = (text: string) => spansOf(text).map(({ kind }) => kind);
  const nested = (depth: number) => "<!-- wp:a -->".repeat(depth) + "<!-- /wp:a -->".repeat(depth);
  expect(kinds("x <!-- wp:a --><!-- wp:b /--> y")).toEqual(["text", "broken"]);
  expect(kinds(nested(DEEPEST) + nested(20_000) + nested(1))).toEqual(["block", "broken", "block"]);
  expect(kinds("<!-- wp:a /--><!-- /wp:a --><!-- wp:b /-->")).toEqual(["block", "text"]);
});
