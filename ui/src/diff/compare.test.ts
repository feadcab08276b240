import fc from "fast-check";
import { expect, test } from "vitest";
import { compare } from "./compare";
import type { Block } from "./compare";

const pieces = (blocks: Block[], side: "left" | "right") => blocks.flatMap((block) => block[side]);
const whole = (blocks: Block[], side: "left" | "right") =>
  pieces(blocks, side)
    .map(({ text }) => text)
    .join("");
const lines = (word: string, length: number) => Array.from({ length }, (_, at) => `${word} ${at}\n`).join("");

test("only the words that differ are marked", () => {
  const blocks = compare("the red door", "the green door");
  expect(pieces(blocks, "left").filter(({ changed }) => changed)).toEqual([{ text: "red", changed: true }]);
  expect(pieces(blocks, "right").filter(({ changed }) => changed)).toEqual([
    { text: "green", changed: true },
  ]);
});

test("a run of changed words is one mark", () => {
  expect(pieces(compare("a red old door", "a big new door"), "right")[1]).toEqual({
    text: "big new",
    changed: true,
  });
});

test("long unchanged stretches fold, leaving context around the change", () => {
  const before = lines("line", 30);
  const blocks = compare(before, before.replace("line 10", "LINE 10"));
  expect(blocks.map(({ folded }) => folded)).toEqual([8, undefined, undefined, undefined, 17]);
});

test("texts with too many differences are shown as replaced whole", () => {
  const [left, right] = [lines("old", 3000), lines("new", 3000)];
  expect(compare(left, right)).toEqual([
    { left: [{ text: left, changed: true }], right: [{ text: right, changed: true }] },
  ]);
});

test("each side reads as exactly its text", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b ", "\n", "\r\n", "茶", "<p>"), maxLength: 40 });
  const check = (left: string, right: string) => {
    const blocks = compare(left, right);
    expect([whole(blocks, "left"), whole(blocks, "right")]).toEqual([left, right]);
  };
  fc.assert(fc.property(text, text, check), { seed: 3, numRuns: 500 });
});
