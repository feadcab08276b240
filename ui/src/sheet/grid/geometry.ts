// Where cells are, in pixels from the top left of the scrolled content. The first column is pinned.

import type { Spot } from "./selection";

export const ROW_HEIGHT = 26;
export const HEAD_HEIGHT = 30;
/** The row numbers and their marks. */
export const GUTTER = 78;
const NARROWEST = 48;
const WIDEST = 640;

/** Rows are drawn in blocks, so that most frames of a scroll draw nothing new. */
const BLOCK = 4;

export interface Viewport {
  scrollTop: number;
  scrollLeft: number;
  clientWidth: number;
  clientHeight: number;
}

/** The rows and columns to draw: from the first to before the last. The pinned column is not among them. */
export interface Drawn {
  rows: [number, number];
  columns: [number, number];
}

/** The left edge of each column, and last the right edge of the sheet. */
export function edgesOf(columns: { width: number }[]): number[] {
  let edge = GUTTER;
  return [edge, ...columns.map(({ width }) => (edge += width))];
}

export function clampWidth(width: number): number {
  return Math.round(Math.max(NARROWEST, Math.min(WIDEST, width)));
}

const pinnedEdge = (edges: number[]): number => edges[1] ?? GUTTER;

function columnAt(edges: number[], x: number): number {
  return Math.min(
    edges.length - 2,
    edges.findLastIndex((edge) => edge <= x),
  );
}

export function drawnIn(view: Viewport, edges: number[], rows: number): Drawn {
  const block = BLOCK * ROW_HEIGHT;
  const first = Math.max(0, Math.floor(view.scrollTop / block) - 1) * BLOCK;
  const count = (Math.ceil(view.clientHeight / block) + 3) * BLOCK;
  const left = columnAt(edges, view.scrollLeft + pinnedEdge(edges)) - 1;
  const right = columnAt(edges, view.scrollLeft + view.clientWidth) + 2;
  return {
    rows: [Math.min(first, rows), Math.min(first + count, rows)],
    columns: [Math.max(1, left), Math.min(edges.length - 1, right)],
  };
}

/** The cell under a point of the viewport. The header is row -1, and the row numbers are column -1. */
export function spotAt(view: Viewport, edges: number[], x: number, y: number): Spot {
  return {
    row: y < HEAD_HEIGHT ? -1 : Math.floor((y - HEAD_HEIGHT + view.scrollTop) / ROW_HEIGHT),
    column: columnAt(edges, x < pinnedEdge(edges) ? x : x + view.scrollLeft),
  };
}

/** Where in the viewport a cell is. */
export function boxOf(view: Viewport, edges: number[], { row, column }: Spot): DOMRect {
  const [left = 0, right = 0] = edges.slice(column);
  const top = HEAD_HEIGHT + row * ROW_HEIGHT - view.scrollTop;
  return new DOMRect(column === 0 ? left : left - view.scrollLeft, top, right - left, ROW_HEIGHT);
}

/** The nearest scroll position that shows a cell. A row or column of -1 leaves that direction as it is. */
export function showing(
  view: Viewport,
  edges: number[],
  { row, column }: Spot,
): { top: number; left: number } {
  const nearest = (now: number, least: number, most: number): number => Math.min(most, Math.max(least, now));
  const [left = 0, right = 0] = edges.slice(column);
  const y = row * ROW_HEIGHT;
  return {
    top:
      row < 0 ? view.scrollTop : nearest(view.scrollTop, y + ROW_HEIGHT + HEAD_HEIGHT - view.clientHeight, y),
    left:
      column <= 0
        ? view.scrollLeft
        : nearest(view.scrollLeft, right - view.clientWidth, left - pinnedEdge(edges)),
  };
}

/** How far to scroll in each frame while a drag is held beyond the cells. */
export function pull(view: Viewport, edges: number[], x: number, y: number): { top: number; left: number } {
  const beyond = (at: number, start: number, end: number): number =>
    at < start ? at - start : Math.max(0, at - end);
  return {
    top: beyond(y, HEAD_HEIGHT, view.clientHeight),
    left: beyond(x, pinnedEdge(edges), view.clientWidth) / 4,
  };
}
