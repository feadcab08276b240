import fc from "fast-check";
import { expect, test } from "vitest";
import type { Field, JsonValue } from "../shell/generated";
import { newMembers } from "./registry";
import { followRows, layoutOf, rowTitle, withHidden } from "./rows";
import { moved } from "./values";

/** For each later row, which earlier one it is; -1 for a new one. */
function origins(before: JsonValue[], after: JsonValue[]): number[] {
  const earlier = followRows([], before);
  return followRows(earlier, after).map(({ key }) => earlier.findIndex((row) => row.key === key));
}

test("rows keep their keys when a sync inserts, removes, moves or edits one", () => {
  expect(origins(["a", "b"], ["new", "a", "b"])).toEqual([-1, 0, 1]);
  expect(origins(["a", "b", "c"], ["a", "c"])).toEqual([0, 2]);
  expect(origins(["a", "b", "c"], ["c", "a", "edited"])).toEqual([2, 0, 1]);
  expect(origins(["a", "b"], ["b", "b"])).toEqual([0, 1]);
});

test("the order of a row's members does not matter", () => {
  expect(origins([{ a: 1, b: 2 }, { c: 3 }], [{ c: 4 }, { b: 2, a: 1 }])).toEqual([1, 0]);
});

test("any rows come back as they are, each under a key of its own", () => {
  const lists = fc.array(fc.nat(3));
  const property = fc.property(lists, lists, (before, after) => {
    const rows = followRows(followRows([], before), after);
    expect(rows.map(({ value }) => value)).toEqual(after);
    expect(new Set(rows.map(({ key }) => key)).size).toBe(after.length);
  });
  fc.assert(property, { seed: 4 });
});

test("moving counts the target among the other rows", () => {
  expect(moved(["a", "b", "c"], 0, 2)).toEqual(["b", "c", "a"]);
  expect(moved(["a", "b", "c"], 2, 1)).toEqual(["a", "c", "b"]);
});

test("hiding a row and showing it again keeps its other members", () => {
  expect(withHidden({ theirs: [1] }, true)).toEqual({ theirs: [1], _hidden: true });
  expect(withHidden({ theirs: [1], _hidden: true }, false)).toEqual({ theirs: [1] });
});

test("a row's title comes from its layout, and an unknown layout has none", () => {
  const day: Field = { key: "day", type: "select", choices: [{ value: "mon", label: "Monday" }] };
  const field: Field = {
    key: "",
    type: "repeater",
    layouts: [{ key: "open", row_title: "day", fields: [day] }],
  };
  expect(rowTitle(field, { _layout: "open", day: "mon" })).toBe("Monday");
  expect(layoutOf(field, { _layout: "gone", day: "mon" })).toBeUndefined();
});

test("a new row has every member, with its default", () => {
  const row = newMembers([
    { key: "", type: "heading" },
    { key: "seats", type: "number", default: 4 },
    { key: "days", type: "select", multiple: true },
    { key: "host", type: "user" },
    { key: "door", type: "group", fields: [{ key: "open", type: "toggle", default: true }] },
  ]);
  expect(row).toEqual({ seats: "4", days: [], host: null, door: { open: true } });
});
