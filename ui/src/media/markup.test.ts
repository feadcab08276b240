import { expect, test, vi } from "vitest";
import type { MediaItem } from "../shell";
import { markupOf, placeFor, setApart } from "./markup";

vi.mock("../shell", () => ({}));

const item = {
  id: 7,
  kind: "image",
  url: "https://example.com/a.jpg",
  alt_text: 'A "b" <c>',
  title: "<A>",
} as MediaItem;

test("an image is written as WordPress writes it, with its text kept as text", () => {
  expect(markupOf({ item, sizes: [] }, true)).toBe(
    '<!-- wp:image {"id":7,"sizeSlug":"full","linkDestination":"none"} -->\n' +
      '<figure class="wp-block-image size-full"><img src="https://example.com/a.jpg" alt="A &quot;b&quot; &lt;c&gt;" class="wp-image-7"/></figure>\n' +
      "<!-- /wp:image -->",
  );
  expect(markupOf({ item: { ...item, kind: "document" }, sizes: [] }, false)).toBe(
    '<a href="https://example.com/a.jpg">&lt;A&gt;</a>',
  );
});

test.each([
  ["|", "X"],
  ["one|two", "one\n\nX\n\ntwo"],
  ["one\n\n|\ntwo", "one\n\nX\n\ntwo"],
  ['<a hr|ef="#">b', '<a href="#">\n\nX\n\nb'],
  ["|<!-- wp:a /-->", "X\n\n<!-- wp:a /-->"],
  ["<!-- wp:a| /-->\n\n<!-- wp:b /-->", "<!-- wp:a /-->\n\nX\n\n<!-- wp:b /-->"],
  [
    "<!-- wp:a --><!-- wp:b -->o|ne<!-- /wp:b --><!-- /wp:a --><!-- wp:c /-->",
    "<!-- wp:a --><!-- wp:b -->one<!-- /wp:b --><!-- /wp:a -->\n\nX\n\n<!-- wp:c /-->",
  ],
])("inserting into %j", (marked, expected) => {
  const content = marked.replace("|", "");
  const at = placeFor(content, marked.indexOf("|"));
  expect(content.slice(0, at) + setApart(content, at, ["X"]) + content.slice(at)).toBe(expected);
});
