// Where pasted cells land.

import { sizeOf } from "../grid/selection";
import type { Area, Size, Spot } from "../grid/selection";

export interface Placing {
  area: Area;
  /** How many of the pasted rows and columns lie beyond the sheet. */
  beyond: Size;
  /** None where a pasted row is shorter than the others. */
  textAt: (spot: Spot) => string | undefined;
}

/** From the selection's first cell. A table repeats in each direction in which it fits the selection evenly. */
export function place(table: string[][], selected: Area, sheet: Size): Placing {
  const width = table.reduce((widest, row) => Math.max(widest, row.length), 0);
  const wanted = sizeOf(selected);
  const rows = wanted.rows % table.length === 0 ? wanted.rows : table.length;
  const columns = wanted.columns % width === 0 ? wanted.columns : width;
  const { top, left } = selected;
  const bottom = Math.min(top + rows, sheet.rows) - 1;
  const right = Math.min(left + columns, sheet.columns) - 1;
  return {
    area: { top, left, bottom, right },
    beyond: { rows: top + rows - 1 - bottom, columns: left + columns - 1 - right },
    textAt: ({ row, column }) => table[(row - top) % table.length]?.[(column - left) % width],
  };
}
