import { expect, test } from "vitest";
import type { Arrangement, BoxContext, FormBox } from "../shell";
import { AS_DESIGNED, columnsOf, toggled, withBoxMoved } from "./arrangement";

const box = (key: string, context: BoxContext): FormBox => ({
  key,
  design: { title: key, show: { on: "post" }, context, fields: [] },
});
const boxes = [box("a", "normal"), box("b", "normal"), box("s", "side"), box("z", "advanced")];

function picture(arrangement: Arrangement): string {
  const { main, side } = columnsOf(arrangement, boxes);
  return [main, side].map((column) => column.map(({ key }) => key).join("")).join("|");
}

test("boxes go where their design says until they are moved", () => {
  expect(picture(AS_DESIGNED)).toBe("abz|s");
  expect(picture({ ...AS_DESIGNED, side: ["b"] })).toBe("az|bs");
  expect(picture({ ...AS_DESIGNED, one_column: true })).toBe("abzs|");
});

test("a box moves within its column, or into the other", () => {
  expect(picture(withBoxMoved(AS_DESIGNED, boxes, "a", "main", 1))).toBe("baz|s");
  expect(picture(withBoxMoved(AS_DESIGNED, boxes, "a", "side", 1))).toBe("bz|sa");
  const emptied = withBoxMoved(AS_DESIGNED, boxes, "s", "main", 0);
  expect(picture(emptied)).toBe("sabz|");
  expect(picture(withBoxMoved(emptied, boxes, "z", "side", 0))).toBe("sab|z");
  expect(picture(withBoxMoved({ ...AS_DESIGNED, one_column: true }, boxes, "a", "main", 3))).toBe("bzsa|");
});

test("hidden boxes, and those of other records, keep their places through a move", () => {
  const before = toggled({ ...AS_DESIGNED, main: ["a", "elsewhere", "b"] }, "hidden", "b");
  const after = withBoxMoved(before, boxes, "z", "main", 0);
  expect(picture(after)).toBe("za|s");
  expect(after.main).toEqual(["z", "a", "elsewhere", "b"]);
});
