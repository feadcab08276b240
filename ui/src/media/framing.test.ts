import { expect, test } from "vitest";
import type { ImageEdit } from "../shell";
import { centred, flipped, shifted, stretched, turned } from "./framing";

const crop = { x: 0.125, y: 0.25, width: 0.25, height: 0.5 };
const plain: ImageEdit = { rotate: 0, flip_horizontal: false, flip_vertical: false, crop, resize: null };

/** Where a point of the picture ends up, by the core's order. */
function place(
  { rotate, flip_horizontal, flip_vertical }: ImageEdit,
  [x, y]: [number, number],
): [number, number] {
  for (let angle = 0; angle < rotate; angle += 90) [x, y] = [1 - y, x];
  return [flip_horizontal ? 1 - x : x, flip_vertical ? 1 - y : y];
}

test("through any turns and flips, the crop stays on its subject and a turn is clockwise", () => {
  const subject: [number, number] = [0.25, 0.5];
  const corner: [number, number] = [0.125, 0.25];
  let edit = plain;
  for (const step of "thtvtthvhttt") {
    const [x, y] = place(edit, corner);
    edit = step === "t" ? turned(edit) : flipped(edit, step === "h" ? "horizontal" : "vertical");
    if (step === "t") expect(place(edit, corner)).toEqual([1 - y, x]);
    const area = edit.crop ?? crop;
    expect([area.x + area.width / 2, area.y + area.height / 2]).toEqual(place(edit, subject));
  }
});

test("a crop stays inside the picture", () => {
  expect(shifted(crop, -1, 1)).toEqual({ ...crop, x: 0, y: 0.5 });
  expect(stretched(crop, [-1, 1], -1, 1, false)).toEqual({ x: 0, y: 0.25, width: 0.375, height: 0.75 });
  expect(stretched(crop, [1, 1], 1, 0, true)).toEqual({ ...crop, width: 0.375, height: 0.75 });
  expect(stretched(crop, [1, 0], -1, 0, false).width).toBeGreaterThan(0);
  expect(centred(2)).toEqual({ x: 0, y: 0.25, width: 1, height: 0.5 });
});
