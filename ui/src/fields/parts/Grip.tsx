import type { ReactNode } from "react";
import { useLatest } from "../hooks";
import { startDrag } from "./drag";
import { GlyphButton } from "./Glyph";
import { stepFor } from "./keys";

interface Props {
  title: string;
  index: number;
  count: number;
  onMove: (to: number) => void;
}

/** Moves an item of a list, by dragging or with the arrow keys. */
export function Grip({ title, index, count, onMove }: Props): ReactNode {
  // A sync may change the list in the middle of a drag.
  const move = useLatest((to: number): void => {
    if (to !== index && to >= 0 && to < count) onMove(to);
  });
  return (
    <GlyphButton
      shape="grip"
      className="fw-grip"
      label={`Move ${title}, ${index + 1} of ${count}`}
      title="Drag, or press the up and down arrows"
      onPointerDown={(event) => {
        // Else an editor's frame would swallow the pointer as it passes over.
        event.currentTarget.setPointerCapture(event.pointerId);
        startDrag(event.nativeEvent, (drop) => move.current(drop.index));
      }}
      onKeyDown={(event) => move.current(index + stepFor(event, "down"))}
    />
  );
}
