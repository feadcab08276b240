import { expect, test } from "vitest";
import type { MetaValue } from "../shell";
import { appended, converted, moved, rearranged, without } from "./tree";
import type { Entry } from "./tree";

const text = (value: string): MetaValue => ({ kind: "text", value });
const entries = (...keys: string[]): Entry[] => keys.map((key) => [key, text(`was ${key}`)]);

test("a list is numbered again after a removal or a move", () => {
  expect(rearranged(entries("0", "1", "2"), (items) => without(items, 0))).toEqual([
    ["0", text("was 1")],
    ["1", text("was 2")],
  ]);
  expect(rearranged(entries("0", "1"), (items) => moved(items, 1, 0))).toEqual([
    ["0", text("was 1")],
    ["1", text("was 0")],
  ]);
});

test("other arrays keep their keys", () => {
  expect(rearranged(entries("7", "b", "2"), (items) => moved(items, 2, 0))).toEqual(entries("2", "7", "b"));
  expect(rearranged(entries("1", "2"), (items) => without(items, 0))).toEqual(entries("2"));
});

test("a move past either end changes nothing", () => {
  expect(moved([1, 2], 0, -1)).toEqual([1, 2]);
  expect(moved([1, 2], 1, 2)).toEqual([1, 2]);
});

test("a new item takes the next integer key, as in PHP", () => {
  const nextKey = (...keys: string[]) => appended(entries(...keys)).at(-1)?.[0];
  expect(nextKey()).toBe("0");
  expect(nextKey("a", "7", "09", "3")).toBe("8");
  expect(nextKey("9007199254740993")).toBe("9007199254740994");
});

test("changing a type keeps what it can", () => {
  expect(converted(text("12.50 kg"), "float")).toEqual({ kind: "float", value: "12.50" });
  expect(converted(text("12.50"), "int")).toEqual({ kind: "int", value: "12" });
  expect(converted({ kind: "int", value: "9007199254740993" }, "text")).toEqual(text("9007199254740993"));
  expect(converted(text("0"), "bool")).toEqual({ kind: "bool", value: false });
  expect(converted(text("a"), "array")).toEqual({ kind: "array", value: [["0", text("a")]] });
});
