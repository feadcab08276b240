// The keys that move the selection.

import type { KeyboardEvent } from "react";
import { attempt } from "../../app/actions";
import { call } from "../../shell";
import type { Sheet } from "../sheet";
import {
  edgeOfData,
  entered,
  everything,
  extended,
  inside,
  only,
  wholeColumns,
  wholeRows,
} from "./selection";
import type { Spot } from "./selection";

export const ARROWS: Partial<Record<string, Spot>> = {
  ArrowUp: { row: -1, column: 0 },
  ArrowDown: { row: 1, column: 0 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowRight: { row: 0, column: 1 },
};

export function stepped({ row, column }: Spot, step: Spot): Spot {
  return { row: row + step.row, column: column + step.column };
}

/** Where Ctrl with an arrow leads. It is a promise if the rows that have been read do not tell. */
function jump(sheet: Sheet, from: Spot, step: Spot): Spot | Promise<Spot> {
  const { site, type, keys, cache, layout, size } = sheet;
  const idOf = (column: number): string => layout.columns[column]?.id ?? "";
  const textAt = (row: number, column: number): string | undefined =>
    cache.current(keys[row])?.cells.get(idOf(column))?.text;
  if (step.row === 0) {
    const filled = (column: number): boolean =>
      cache.get(keys[from.row])?.cells.get(idOf(column))?.text !== "";
    return { ...from, column: edgeOfData(from.column, step.column, size.columns, filled) };
  }
  const down = (filled: (row: number) => boolean): Spot => ({
    ...from,
    row: edgeOfData(from.row, step.row, size.rows, filled),
  });
  const unread = { met: false };
  const guess = down((row) => {
    unread.met ||= textAt(row, from.column) === undefined;
    return textAt(row, from.column) !== "";
  });
  if (!unread.met || !layout.columns[from.column]?.tests.includes("empty")) return guess;
  const filters = [{ column: idOf(from.column), test: "empty" as const, value: "" }];
  return call("sheet_keys", { site, type: type.name, query: { status: "any", filters } }).then((found) => {
    const empty = new Set(found);
    return down((row) => !empty.has(keys[row] ?? ""));
  });
}

function destination(
  event: KeyboardEvent,
  sheet: Sheet,
  from: Spot,
  page: number,
): ReturnType<typeof jump> | null {
  const far = event.ctrlKey || event.metaKey;
  const arrow = ARROWS[event.key];
  if (arrow) return far ? jump(sheet, from, arrow) : stepped(from, arrow);
  const places: Partial<Record<string, Spot>> = {
    Home: { row: far ? 0 : from.row, column: 0 },
    End: { row: far ? Infinity : from.row, column: Infinity },
    PageUp: { ...from, row: from.row - page },
    PageDown: { ...from, row: from.row + page },
  };
  return places[event.key] ?? null;
}

/** Whether the key was one of them. `latest` gives the sheet as it is by the time that an answer comes. */
export function moveByKey(event: KeyboardEvent, latest: () => Sheet, page: number): boolean {
  const sheet = latest();
  const { selection, size, select } = sheet;
  const { key, shiftKey } = event;
  const control = event.ctrlKey || event.metaKey;
  if (event.altKey) return false;
  if (key === "Enter" && !control) select(entered(selection, size, shiftKey ? -1 : 1));
  else if (control && (key.toLowerCase() === "a" || (key === " " && shiftKey)))
    select(everything(selection, size), null);
  else if (key === " " && control) select(wholeColumns(selection, size), null);
  else if (key === " " && shiftKey) select(wholeRows(selection, size), null);
  else {
    const target = destination(event, sheet, shiftKey ? selection.end : selection.active, page);
    if (!target) return false;
    const go = (spot: Spot): void => {
      if (latest().selection !== selection) return;
      const end = inside(spot, size);
      // Widening whole columns must not scroll to their last row, nor whole rows to their last column.
      const across = ARROWS[key]?.row === 0;
      const upright = ARROWS[key]?.column === 0 || key.startsWith("Page");
      const shown = { row: across ? -1 : end.row, column: upright ? -1 : end.column };
      select(shiftKey ? extended(selection, end) : only(end), shiftKey ? shown : end);
    };
    if (target instanceof Promise) attempt(target.then(go));
    else go(target);
  }
  return true;
}
