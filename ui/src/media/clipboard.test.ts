import { expect, test } from "vitest";
import { isOfFiles } from "./clipboard";

const clipboard = (types: string[], text: string) =>
  ({ types, getData: () => text }) as unknown as DataTransfer;

test("a clipboard that names no type holds a picture, unless it gives text", () => {
  expect(isOfFiles(clipboard([], ""))).toBe(true);
  expect(isOfFiles(clipboard([], "Low water"))).toBe(false);
});
