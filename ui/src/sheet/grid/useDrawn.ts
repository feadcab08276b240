// Which rows and columns are in the window, and keeping those rows read.

import { useEffect, useLayoutEffect, useMemo, useState } from "react";
import type { RefObject } from "react";
import { flushSync } from "react-dom";
import { useLatest } from "../../fields/hooks";
import type { Sheet } from "../sheet";
import { drawnIn, showing } from "./geometry";
import type { Drawn } from "./geometry";

/** Rows are read in pages, from half a page before the window to half a page after it. */
const PAGE = 50;

const run = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from) }, (_, at) => from + at);

/** In order, with `extra` among them. */
function including(numbers: number[], extra: number): number[] {
  return extra < 0 || numbers.includes(extra)
    ? numbers
    : [...numbers, extra].sort((one, other) => one - other);
}

export function useDrawn(
  grid: RefObject<HTMLElement>,
  sheet: Sheet,
  edges: number[],
): { rows: number[]; places: number[] } {
  const { keys, cache, layout, selection, revealed } = sheet;
  const [drawn, setDrawn] = useState<Drawn>({ rows: [0, 0], columns: [1, 1] });
  const measure = useLatest((): void => {
    const next = grid.current && drawnIn(grid.current, edges, keys.length);
    if (next && JSON.stringify(next) !== JSON.stringify(drawn)) setDrawn(next);
  });
  useEffect(() => {
    const element = grid.current;
    if (!element) return;
    // Drawn before the frame is painted, so that a fast scroll shows no gap.
    const update = (): void => flushSync(() => measure.current());
    const observer = new ResizeObserver(update);
    observer.observe(element);
    element.addEventListener("scroll", update, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", update);
    };
  }, [grid, measure]);

  const latestEdges = useLatest(edges);
  useLayoutEffect(() => {
    if (revealed) grid.current?.scrollTo(showing(grid.current, latestEdges.current, revealed));
  }, [grid, revealed, latestEdges]);
  useLayoutEffect(() => measure.current(), [measure, edges, keys, revealed]);

  const [top, bottom] = drawn.rows;
  const from = Math.max(0, Math.floor(top / PAGE - 0.5)) * PAGE;
  const to = Math.ceil(bottom / PAGE + 0.5) * PAGE;
  const activeKey = keys[selection.active.row];
  useEffect(() => {
    const wanted = new Set([...keys.slice(from, to), activeKey].filter((key) => key !== undefined));
    cache.want(
      [...wanted],
      layout.columns.map(({ id }) => id),
    );
  }, [cache, keys, from, to, activeKey, layout.columns]);

  // The active cell is always drawn, since a screen reader is on it.
  const [left, right] = drawn.columns;
  const { row, column } = selection.active;
  const outlier = column > 0 && (column < left || column >= right) ? column : -1;
  const places = useMemo(() => including([0, ...run(left, right)], outlier), [left, right, outlier]);
  return { rows: including(run(top, Math.min(bottom, keys.length)), keys.length > 0 ? row : -1), places };
}
