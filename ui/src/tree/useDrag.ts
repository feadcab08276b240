import { useEffect, useRef, useState } from "react";
import type { PointerEvent as ReactPointerEvent, RefObject } from "react";
import { depthAt, endOf, placeAt, without } from "./moves";
import type { Move, TreeRow } from "./moves";

export const ROW_HEIGHT = 32;
export const INDENT = 20;
/** How far the pointer must go before a press becomes a drag. */
const SLACK = 4;
/** How near to an edge a drag scrolls. */
const EDGE = 32;

export interface Drag {
  key: string;
  /** What letting go would do. */
  move?: Move;
  /** Where the line is drawn; without it, the move's parent is marked. */
  line?: { gap: number; depth: number };
}

interface Scene {
  rows: readonly TreeRow[];
  shown: readonly TreeRow[];
  least: number;
  onMove: (move: Move) => void;
}

/** `y` counts rows from the top, and `levels` is how far the pointer has gone to the right. */
function aim({ rows, shown, least }: Scene, key: string, y: number, levels: number): Drag {
  const from = shown.findIndex((row) => row.key === key);
  const [dragged, end] = [shown[from], endOf(shown, from)];
  if (!dragged) return { key };
  const at = Math.floor(y);
  const over = shown[at];
  const isOwn = at >= from && at < end;
  if (over && !isOwn && over.canNest !== false && Math.abs(y - at - 0.5) < 0.22) {
    const others = without(rows, rows.indexOf(dragged));
    return { key, move: { key, ...placeAt(others, endOf(others, others.indexOf(over)), over.depth + 1) } };
  }
  const gap = isOwn ? from : Math.min(Math.max(Math.round(y), 0), shown.length);
  const rest = without(shown, from);
  const restGap = gap <= from ? gap : gap - (end - from);
  const depth = depthAt(rest, restGap, dragged.depth + Math.round(levels), least);
  return depth === null
    ? { key }
    : { key, move: { key, ...placeAt(rest, restGap, depth) }, line: { gap, depth } };
}

/** Follows the pointer from a press on a row until it is let go. Escape gives up. */
export function useDrag(
  scroller: RefObject<HTMLElement>,
  scene: Scene,
): [Drag | null, (key: string, press: ReactPointerEvent) => void] {
  const [drag, setDrag] = useState<Drag | null>(null);
  const latest = useRef(scene);
  const listening = useRef<AbortController>();
  useEffect(() => {
    latest.current = scene;
  });
  useEffect(() => () => listening.current?.abort(), []);

  const start = (key: string, press: ReactPointerEvent): void => {
    const element = scroller.current;
    if (!element || press.button !== 0) return;
    listening.current?.abort();
    const controller = (listening.current = new AbortController());
    const options = { signal: controller.signal, capture: true };
    let { clientX: x, clientY: y } = press;
    let now: Drag | undefined;
    const follow = (): void => {
      const rows = (y - element.getBoundingClientRect().top + element.scrollTop) / ROW_HEIGHT;
      const next = aim(latest.current, key, rows, (x - press.clientX) / INDENT);
      if (JSON.stringify(next) !== JSON.stringify(now)) setDrag((now = next));
    };
    const eachFrame = (): void => {
      if (controller.signal.aborted) return;
      const { top, bottom } = element.getBoundingClientRect();
      element.scrollTop += y < top + EDGE ? -10 : y > bottom - EDGE ? 10 : 0;
      follow();
      requestAnimationFrame(eachFrame);
    };
    const stop = (): void => {
      controller.abort();
      setDrag(null);
    };
    const onMove = (event: PointerEvent): void => {
      ({ clientX: x, clientY: y } = event);
      if (now) follow();
      else if (Math.hypot(x - press.clientX, y - press.clientY) > SLACK) eachFrame();
    };
    const onUp = (): void => {
      stop();
      const { left, right } = element.getBoundingClientRect();
      if (now?.move && x >= left && x <= right) latest.current.onMove(now.move);
    };
    window.addEventListener("pointermove", onMove, options);
    window.addEventListener("pointerup", onUp, options);
    window.addEventListener("pointercancel", stop, options);
    window.addEventListener("keydown", (event) => event.key === "Escape" && stop(), options);
  };
  return [drag, start];
}
