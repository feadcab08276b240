import fc from "fast-check";
import { expect, it } from "vitest";
import type { Field } from "../../shell";
import { compose } from "./compose";

const text = (key: string): Field => ({ key, type: "text" });

it("writes each kind of value", () => {
  const fields: Field[] = [
    text("empty"),
    { key: "ids", type: "gallery" },
    { key: "wide", type: "toggle", on: "yes" },
    { key: "loop", type: "toggle", default: true },
    { key: "to", type: "link" },
    { key: "size", type: "group", fields: [{ key: "x", type: "number" }] },
    { ...text("unseen"), when: [{ field: "empty", op: "not_empty" }] },
    text("body"),
  ];
  const to = { url: "/a", title: "A", target: "" };
  const values = { ids: [4, 9], wide: true, loop: false, to, size: { x: 0 }, unseen: "u", body: "B & b" };
  expect(compose("box", fields, values, "body")).toEqual({
    text: '[box ids="4,9" wide="yes" loop="0" to="/a" to_title="A" size_x="0"]B & b[/box]',
    flaws: [],
  });
});

it("hides every sign that would end a value, in a way that can be undone", () => {
  const signs = fc.constantFrom(..."\"'[]\\/<>&=\n\r\t x2a\u00a0\u200bé%".split(""));
  fc.assert(
    fc.property(fc.string({ unit: signs, minLength: 1 }), (value) => {
      const [, written = ""] =
        /^\[s a="([^"[\]<>&\n\r]*)"\]$/.exec(compose("s", [text("a")], { a: value }).text) ?? [];
      expect(decodeURIComponent(written.replaceAll("%", "%25").replaceAll("\\x", "%"))).toBe(value);
    }),
    { seed: 8 },
  );
});

it("refuses what WordPress would not hand over", () => {
  const refused = (a: string | string[], body: string): string[] =>
    compose("s", [text("a"), text("body")], { a, body }, "body").flaws.flatMap(({ path }) => path);
  expect(refused("<b>", "<b>[x]</b>")).toEqual([]);
  expect(refused("1 < 2", "a[/s]b")).toEqual(["a", "body"]);
  expect(refused(["x,y"], '<a href="[x]">a</a>')).toEqual(["a", "body"]);
});
