import { expect, test } from "vitest";
import { depthAt, step, unfolded } from "./moves";
import type { Direction, TreeRow } from "./moves";

/** A dash for each level; capitals take no children. */
const rowsOf = (outline: string): TreeRow[] =>
  outline.split(" ").map((line) => {
    const key = line.replace(/^-+/, "");
    return { key, label: key, depth: line.length - key.length, canNest: key === key.toLowerCase() };
  });

test.each<[string, string, Direction, number, string | null]>([
  ["a -b c", "c", "up", 0, "null/null"],
  ["a -b c", "a", "down", 0, "null/c"],
  ["a -b c", "c", "in", 0, "a/b"],
  ["a -b -c d", "b", "out", 0, "null/a"],
  ["x a -b", "b", "up", 0, "null/x"],
  ["a -b c", "b", "down", 0, "null/a"],
  ["a b", "a", "up", 0, null],
  ["a b", "b", "down", 0, null],
  ["A b", "b", "in", 0, null],
  ["s -A t -B", "A", "down", 1, "t/null"],
  ["s -A t -B", "B", "up", 1, "s/A"],
  ["s -A t", "A", "up", 1, null],
  ["s -A t", "A", "out", 1, null],
  ["s -A t", "t", "up", 1, null],
])("in %s, %s goes %s", (outline, key, direction, least, wanted) => {
  const rows = rowsOf(outline);
  const at = rows.findIndex((row) => row.key === key);
  const move = step(rows, at, direction, least);
  expect(move && `${move.parent}/${move.after}`).toBe(wanted);
});

test("a drop cannot adopt the rows below it, nor go under a row that takes none", () => {
  expect(depthAt(rowsOf("a -b"), 1, 0, 0)).toBe(1);
  expect(depthAt(rowsOf("a -B c"), 2, 5, 0)).toBe(1);
  expect(depthAt(rowsOf("s -A"), 0, 1, 1)).toBeNull();
});

test("folding hides all that is under a row", () => {
  expect(unfolded(rowsOf("a -b --c -d e"), new Set(["b"])).map(({ key }) => key)).toEqual([
    "a",
    "b",
    "d",
    "e",
  ]);
});
