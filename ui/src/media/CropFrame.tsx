import { useRef } from "react";
import type { KeyboardEvent, PointerEvent, ReactNode } from "react";
import { stepFor } from "../fields/parts/keys";
import type { ImageArea } from "../shell";
import { shifted, stretched } from "./framing";
import type { Edges } from "./framing";

const STEP = 0.01;
const HANDLES: Record<string, Edges> = {
  nw: [-1, -1],
  n: [0, -1],
  ne: [1, -1],
  e: [1, 0],
  se: [1, 1],
  s: [0, 1],
  sw: [-1, 1],
  w: [-1, 0],
};

interface Props {
  area: ImageArea;
  keepShape: boolean;
  onChange: (area: ImageArea) => void;
}

const percent = (fraction: number): string => `${fraction * 100}%`;
const rounded = (fraction: number): string => `${Math.round(fraction * 100)}%`;

/** Lies over the picture, which is its parent. */
export function CropFrame({ area, keepShape, onChange }: Props): ReactNode {
  const held = useRef<{ x: number; y: number; area: ImageArea; edges?: Edges }>();
  const press = (event: PointerEvent<HTMLElement>): void => {
    const edges = HANDLES[(event.target as HTMLElement).dataset.handle ?? ""];
    held.current = { x: event.clientX, y: event.clientY, area, edges };
    event.currentTarget.setPointerCapture(event.pointerId);
    event.currentTarget.focus();
  };
  const drag = ({ clientX, clientY, currentTarget }: PointerEvent<HTMLElement>): void => {
    const start = held.current;
    const picture = currentTarget.parentElement?.getBoundingClientRect();
    if (!start || !picture) return;
    const [across, down] = [(clientX - start.x) / picture.width, (clientY - start.y) / picture.height];
    onChange(
      start.edges
        ? stretched(start.area, start.edges, across, down, keepShape)
        : shifted(start.area, across, down),
    );
  };
  const key = (event: KeyboardEvent): void => {
    const [across, down] = [stepFor(event, "across") * STEP, stepFor(event, "down") * STEP];
    if (across === 0 && down === 0) return;
    onChange(event.shiftKey ? stretched(area, [1, 1], across, down, keepShape) : shifted(area, across, down));
  };
  return (
    <button
      type="button"
      className="media-crop"
      aria-label={`Crop: ${rounded(area.width)} wide and ${rounded(area.height)} tall, ${rounded(area.x)} from the left and ${rounded(area.y)} from the top`}
      style={{
        left: percent(area.x),
        top: percent(area.y),
        width: percent(area.width),
        height: percent(area.height),
      }}
      onPointerDown={press}
      onPointerMove={drag}
      onPointerUp={() => (held.current = undefined)}
      onPointerCancel={() => (held.current = undefined)}
      onKeyDown={key}
    >
      {Object.entries(HANDLES).map(([name, [side, end]]) => (
        <span
          key={name}
          data-handle={name}
          style={{ left: percent((side + 1) / 2), top: percent((end + 1) / 2), cursor: `${name}-resize` }}
        />
      ))}
    </button>
  );
}
