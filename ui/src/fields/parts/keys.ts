import type { KeyboardEvent } from "react";

/** 1 or -1 for an arrow key along `axis`, which is then used up, and 0 for any other key. */
export function stepFor(event: KeyboardEvent, axis: "across" | "down"): number {
  const [back, forth] = axis === "down" ? ["ArrowUp", "ArrowDown"] : ["ArrowLeft", "ArrowRight"];
  if (event.key !== back && event.key !== forth) return 0;
  event.preventDefault();
  event.stopPropagation();
  return event.key === forth ? 1 : -1;
}
