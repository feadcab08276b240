// Selecting cells, rows and columns with the mouse, and dragging a column to another place.

import type { MouseEvent } from "react";
import type { Sheet } from "../sheet";
import { followMouse } from "./dragging";
import { edgesOf, HEAD_HEIGHT, pull, spotAt } from "./geometry";
import { everything, extended, inside, only, wholeColumns, wholeRows } from "./selection";
import type { Selection, Spot } from "./selection";

function pointIn(grid: HTMLElement, clientX: number, clientY: number): [number, number] {
  const { left, top } = grid.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** None over a scrollbar, or below the last row. */
export function spotOf(event: MouseEvent<HTMLElement>, sheet: Sheet): Spot | undefined {
  const grid = event.currentTarget;
  if (!(event.target instanceof Element) || !event.target.closest('[role="row"] > *')) return undefined;
  return spotAt(grid, edgesOf(sheet.layout.columns), ...pointIn(grid, event.clientX, event.clientY));
}

/** What a click selects: a cell, or from a header its row or column, or from the corner all. */
export function clicked({ selection, size }: Sheet, spot: Spot, extend: boolean): Selection {
  const cell = inside(spot, size);
  const range = extend ? extended(selection, cell) : only(cell);
  if (spot.row < 0) return spot.column < 0 ? everything(selection, size) : wholeColumns(range, size);
  return spot.column < 0 ? wholeRows(range, size) : range;
}

export function press(
  event: MouseEvent<HTMLElement>,
  spot: Spot,
  latest: () => Sheet,
  markDrop: (edge: number | undefined) => void,
): void {
  const grid = event.currentTarget;
  const sheet = latest();
  const { size, layout } = sheet;
  const edges = edgesOf(layout.columns);
  const first = clicked(sheet, spot, event.shiftKey);
  sheet.select(first, null);
  if (spot.row < 0 && spot.column <= 0) return;

  const startX = pointIn(grid, event.clientX, event.clientY)[0];
  let last = inside(spot, size);
  let leftPinned = startX >= (edges[1] ?? 0);
  const follow = (clientX: number, clientY: number): void => {
    const [x, y] = pointIn(grid, clientX, clientY);
    const by = pull(grid, edges, x, y);
    // A drag that stays in the pinned column must not scroll the others back.
    leftPinned ||= by.left >= 0;
    grid.scrollBy(leftPinned && spot.column >= 0 ? by.left : 0, spot.row < 0 ? 0 : by.top);
    const within = (at: number, least: number, most: number): number =>
      Math.max(least, Math.min(most - 1, at));
    const lowest = leftPinned && grid.scrollLeft > 0 ? (edges[1] ?? 0) : 0;
    const point = [within(x, lowest, grid.clientWidth), within(y, HEAD_HEIGHT, grid.clientHeight)] as const;
    const now = inside(spotAt(grid, edges, ...point), size);
    if (now.row === last.row && now.column === last.column) return;
    last = now;
    if (spot.row < 0) {
      const to = Math.max(1, now.column);
      markDrop(to === spot.column ? undefined : edges[to > spot.column ? to + 1 : to]);
    } else {
      const range = extended(first, now);
      latest().select(spot.column < 0 ? wholeRows(range, size) : range, null);
    }
  };
  followMouse(event, follow, () => {
    const to = Math.max(1, last.column);
    if (spot.row >= 0 || to === spot.column) return;
    markDrop(undefined);
    latest().layout.move(spot.column, to);
    latest().select(wholeColumns(only({ row: 0, column: to }), size), null);
  });
}
