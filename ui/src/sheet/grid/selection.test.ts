import fc from "fast-check";
import { expect, test } from "vitest";
import {
  areaOf,
  edgeOfData,
  entered,
  everything,
  extended,
  fitted,
  holds,
  only,
  sizeOf,
  spanning,
  tabbed,
  wholeColumns,
  wholeRows,
} from "./selection";

const SIZE = { rows: 6, columns: 4 };
const SEED = { seed: 8 };
const spot = fc.record({ row: fc.nat(SIZE.rows - 1), column: fc.nat(SIZE.columns - 1) });
const step = fc.constantFrom(1, -1);

test("Enter after Tabs goes to the next row, under the first of them", () => {
  const once = tabbed(only({ row: 2, column: 1 }), SIZE, 1);
  const twice = once && tabbed(once, SIZE, 1);
  expect(twice?.active).toEqual({ row: 2, column: 3 });
  expect(twice && entered(twice, SIZE, 1)).toEqual(only({ row: 3, column: 1 }));
});

test("Tab goes on to the next row, and out of the sheet at its ends", () => {
  expect(tabbed(only({ row: 0, column: 3 }), SIZE, 1)?.active).toEqual({ row: 1, column: 0 });
  expect(tabbed(only({ row: 5, column: 3 }), SIZE, 1)).toBeUndefined();
  expect(tabbed(only({ row: 0, column: 0 }), SIZE, -1)).toBeUndefined();
});

test("whole rows and columns keep the active cell", () => {
  const range = spanning({ row: 3, column: 2 }, { row: 1, column: 1 });
  expect(areaOf(wholeRows(range, SIZE))).toEqual({ top: 1, bottom: 3, left: 0, right: 3 });
  expect(areaOf(wholeColumns(range, SIZE))).toEqual({ top: 0, bottom: 5, left: 1, right: 2 });
  expect(sizeOf(areaOf(everything(range, SIZE)))).toEqual(SIZE);
  expect(everything(range, SIZE).active).toEqual(range.active);
});

test("Ctrl with an arrow stops where Excel does", () => {
  const line = "xxx..xx..";
  const jump = (from: number, by: number) => edgeOfData(from, by, line.length, (at) => line[at] === "x");
  expect([0, 2, 3, 5, 6, 8].map((from) => jump(from, 1))).toEqual([2, 5, 5, 6, 8, 8]);
  expect([8, 6, 5, 2, 0].map((from) => jump(from, -1))).toEqual([6, 5, 2, 0, 0]);
});

test("Tab and Enter visit each cell of a range once, and come back", () => {
  fc.assert(
    fc.property(spot, spot, step, fc.constantFrom(tabbed, entered), (anchor, end, by, move) => {
      let selection = spanning(anchor, end);
      const { rows, columns } = sizeOf(areaOf(selection));
      fc.pre(rows * columns > 1);
      const seen = new Set<string>();
      for (let left = rows * columns; left > 0; left--) {
        selection = move(selection, SIZE, by) ?? selection;
        expect(holds(areaOf(spanning(anchor, end)), selection.active)).toBe(true);
        seen.add(`${selection.active.row} ${selection.active.column}`);
      }
      expect([seen.size, selection.active]).toEqual([rows * columns, anchor]);
    }),
    SEED,
  );
});

test("the active cell stays selected and on the sheet, however that shrinks", () => {
  fc.assert(
    fc.property(spot, spot, step, spot, spot, (anchor, end, by, further, last) => {
      const size = { rows: last.row + 1, columns: last.column + 1 };
      const selection = fitted(extended(entered(spanning(anchor, end), SIZE, by), further), size);
      const area = areaOf(selection);
      expect(holds(area, selection.active)).toBe(true);
      expect(area.bottom <= last.row && area.right <= last.column).toBe(true);
    }),
    SEED,
  );
});
