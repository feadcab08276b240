import { expect, test } from "vitest";
import type { Field } from "../shell/generated";
import { filesIn, nameIn, valueOf, withFiles } from "./files";

const a = { id: 7, url: "https://example.com/a.jpg" };
const b = { id: "new-0123456789", url: "https://example.com/b.jpg" };
const field = (type: Field["type"], holds?: Field["holds"]): Field => ({ key: "f", type, holds });

test("each shape holds its own part of a file", () => {
  expect(valueOf(field("image"), [a])).toBe(7);
  expect(valueOf(field("file", "url"), [a])).toBe(a.url);
  expect(valueOf(field("file", "url_and_id"), [a])).toEqual(a);
  expect(valueOf(field("gallery", "url_by_id"), [b, a])).toEqual([b, a]);
  expect([valueOf(field("image"), []), valueOf(field("file", "url"), [])]).toEqual([null, ""]);
});

test("a gallery gains only what it lacks, whatever it holds", () => {
  for (const gallery of [field("gallery"), field("gallery", "url"), field("gallery", "pair")]) {
    const held = filesIn(gallery, valueOf(gallery, [a]));
    expect(valueOf(gallery, withFiles(gallery, held, [b, a, b]))).toEqual(valueOf(gallery, [a, b]));
  }
});

test("giving up the choice keeps the image", () => {
  expect(withFiles(field("image"), [a], [])).toEqual([a]);
});

test("an address is named after its file", () => {
  expect(nameIn("https://example.com/a%20b.pdf?v=1/2")).toBe("a b.pdf");
  expect(nameIn("https://example.com/100%.pdf")).toBe("100%.pdf");
});
