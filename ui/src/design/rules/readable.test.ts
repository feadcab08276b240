import { expect, test } from "vitest";
import type { Shown } from "../../shell";
import { readableChange } from "./readable";

const shown = (text: string): Shown => ({
  text,
  input: { rows: text ? [{ kind: "text", value: text }] : [] },
});
const change = (before: string, after: string): ReturnType<typeof readableChange> =>
  readableChange({
    name: "meta.boxes.details",
    label: "boxes.details",
    before: shown(before),
    after: shown(after),
  });

test("a box reads as an outline", () => {
  const box = {
    title: "Details",
    show: { on: "post", types: ["book", "page"] },
    fields: [
      {
        key: "parts",
        type: "repeater",
        label: "Parts",
        fields: [{ key: "n", type: "number", required: true }],
      },
    ],
  };
  const { label, before, after } = change("", JSON.stringify(box));
  expect([label, before.text]).toEqual(["Box “Details”", ""]);
  expect(after.text.split("\n")).toEqual([
    "title: Details",
    "shows: on post, types book, page",
    "• Parts · Repeater · parts",
    "    • Number · n",
    "        required: yes",
  ]);
});

test("a new picture shows as a change, without its data", () => {
  const box = (data: string): string =>
    JSON.stringify({
      fields: [{ type: "picture_choice", choices: [{ value: "a", image: `data:image/png;base64,${data}` }] }],
    });
  const { before, after } = change(box("AAAA"), box("AAAB"));
  expect(after.text).not.toBe(before.text);
  expect(after.text).not.toContain("base64");
});

test("text that is not an entry is shown as it is", () => {
  expect(change("{broken", "[1]")).toMatchObject({
    label: "Box “details”",
    before: { text: "{broken" },
    after: { text: "[1]" },
  });
});
