// The geometry of cropping, rotating and flipping. The core rotates, then flips, then crops.

import type { ImageArea, ImageEdit } from "../shell";

export const WHOLE: ImageArea = { x: 0, y: 0, width: 1, height: 1 };
const SMALLEST = 0.02;

/** Which edge moves along each axis: -1 the near one, 1 the far one, 0 neither. */
export type Edges = readonly [across: number, down: number];

const within = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high));

/** A quarter turn clockwise of what the user sees, with the crop on the same part of the picture. */
export function turned(edit: ImageEdit): ImageEdit {
  const { crop } = edit;
  return {
    ...edit,
    rotate: (edit.rotate + 90) % 360,
    flip_horizontal: edit.flip_vertical,
    flip_vertical: edit.flip_horizontal,
    crop: crop && {
      x: Math.max(0, 1 - crop.y - crop.height),
      y: crop.x,
      width: crop.height,
      height: crop.width,
    },
  };
}

export function flipped(edit: ImageEdit, axis: "horizontal" | "vertical"): ImageEdit {
  const { crop } = edit;
  return axis === "horizontal"
    ? {
        ...edit,
        flip_horizontal: !edit.flip_horizontal,
        crop: crop && { ...crop, x: Math.max(0, 1 - crop.x - crop.width) },
      }
    : {
        ...edit,
        flip_vertical: !edit.flip_vertical,
        crop: crop && { ...crop, y: Math.max(0, 1 - crop.y - crop.height) },
      };
}

/** The largest area in the middle whose width is `ratio` times its height, both in fractions. */
export function centred(ratio: number): ImageArea {
  const [width, height] = ratio > 1 ? [1, 1 / ratio] : [ratio, 1];
  return { x: (1 - width) / 2, y: (1 - height) / 2, width, height };
}

export function shifted(area: ImageArea, across: number, down: number): ImageArea {
  return {
    ...area,
    x: within(area.x + across, 0, 1 - area.width),
    y: within(area.y + down, 0, 1 - area.height),
  };
}

/** Moves `edges`, while the opposite ones stay. With `keepShape`, the other side follows. */
export function stretched(
  area: ImageArea,
  [side, end]: Edges,
  across: number,
  down: number,
  keepShape: boolean,
): ImageArea {
  const widest = side < 0 ? area.x + area.width : 1 - area.x;
  const tallest = end < 0 ? area.y + area.height : 1 - area.y;
  let width = within(area.width + side * across, SMALLEST, widest);
  let height = within(area.height + end * down, SMALLEST, tallest);
  if (keepShape) {
    const isAcross = Math.abs(side * across) >= Math.abs(end * down);
    const wanted = isAcross ? width / area.width : height / area.height;
    const scale = Math.min(wanted, widest / area.width, tallest / area.height);
    [width, height] = [area.width * scale, area.height * scale];
  }
  return {
    x: side < 0 ? Math.max(0, area.x + area.width - width) : area.x,
    y: end < 0 ? Math.max(0, area.y + area.height - height) : area.y,
    width,
    height,
  };
}
