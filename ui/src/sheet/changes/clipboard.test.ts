import fc from "fast-check";
import { expect, test } from "vitest";
import { place } from "./placing";
import { fromClipboard, toClipboard } from "./tsv";

const SEED = { seed: 8, numRuns: 500 };
const awkward = fc.string({ unit: fc.constantFrom("a", "é", " ", '"', "\t", "\n", "\r", "="), maxLength: 8 });

test.each([
  [
    "a\tb\r\nc\td\r\n",
    [
      ["a", "b"],
      ["c", "d"],
    ],
  ],
  ["a\nb", [["a"], ["b"]]],
  ["a\rb\r", [["a"], ["b"]]],
  ["a\n\n", [["a"], [""]]],
  ["\t\r\n", [["", ""]]],
  ["a\t", [["a", ""]]],
  ['"one\ntwo"\t"x\ty"\t"say ""hi"""\r\n', [["one\ntwo", "x\ty", 'say "hi"']]],
  ['"Emma" by Austen\t12" record', [['"Emma" by Austen', '12" record']]],
  ['"never closed\tb\nc', [['"never closed', "b"], ["c"]]],
  ["007\t 1,5 ", [["007", " 1,5 "]]],
])("reads %j", (text, table) => {
  expect(fromClipboard(text)).toEqual(table);
});

test("a table comes back from the clipboard as it was", () => {
  const table = fc.array(fc.array(awkward, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(table, (cells) => {
      expect(fromClipboard(toClipboard(cells))).toEqual(cells);
    }),
    SEED,
  );
});

test("no letter of any text is dropped", () => {
  const letters = (text: string) => text.replace(/["\t\r\n]/g, "");
  fc.assert(
    fc.property(fc.array(awkward), (parts) => {
      expect(letters(fromClipboard(parts.join("")).flat().join(""))).toBe(letters(parts.join("")));
    }),
    SEED,
  );
});

const SHEET = { rows: 10, columns: 3 };

test("one value fills the selection", () => {
  const selected = { top: 2, bottom: 8, left: 1, right: 2 };
  const { area, textAt } = place([["x"]], selected, SHEET);
  expect([area, textAt({ row: 8, column: 2 })]).toEqual([selected, "x"]);
});

test("a table repeats only where it fits evenly", () => {
  const table = [["a"], ["b"]];
  const even = place(table, { top: 1, bottom: 4, left: 0, right: 0 }, SHEET);
  expect([1, 2, 3, 4].map((row) => even.textAt({ row, column: 0 }))).toEqual(["a", "b", "a", "b"]);
  expect(place(table, { top: 1, bottom: 3, left: 0, right: 0 }, SHEET).area.bottom).toBe(2);
});

test("what lies beyond the sheet is counted, and a short row clears nothing", () => {
  const table = [["a"], ["b", "c", "d"], ["e"]];
  const { area, beyond, textAt } = place(table, { top: 8, bottom: 8, left: 1, right: 1 }, SHEET);
  expect(area).toEqual({ top: 8, bottom: 9, left: 1, right: 2 });
  expect(beyond).toEqual({ rows: 1, columns: 1 });
  expect(textAt({ row: 8, column: 2 })).toBeUndefined();
});
