import fc from "fast-check";
import { expect, test } from "vitest";
import { newBlock, readBlock } from "./blocks";
import { BLOCKS, otherSettings } from "./catalog";

test("every block that can be added opens in its form, and is written back as it was", () => {
  for (const [name, form] of Object.entries(BLOCKS)) {
    const content = form ? newBlock(name, form) : "";
    const block = readBlock(content);
    expect(block?.write(block.values), name).toBe(content);
  }
});

test("any text stays text in a paragraph and in an attribute", () => {
  const awkward = fc.array(fc.constantFrom("<b>", "&amp;", "\n", "\\", '"', "} /-->", "-", "é", "<br>"));
  const paragraph = readBlock(
    '<!-- wp:paragraph {"align":"right"} --><p class="x">Old</p><!-- /wp:paragraph -->',
  );
  const search = readBlock('<!-- wp:search {"width":50} /-->');
  fc.assert(
    fc.property(awkward, (parts) => {
      const text = parts.join("");
      const written = paragraph?.write({ text }) ?? "";
      expect(written).toContain('{"align":"right"} --><p class="x">');
      expect(readBlock(written)?.values).toEqual({ text });
      const closed = search?.write({ ...search.values, label: text }) ?? "";
      expect(closed.split("-->")).toHaveLength(2);
      expect(readBlock(closed)?.values).toEqual({ width: 50, label: text });
    }),
    { seed: 7 },
  );
});

test.each([
  '<!-- wp:paragraph --><p>A <a href="/">link</a></p><!-- /wp:paragraph -->',
  "<!-- wp:html -->a<!-- /wp:html --><!-- wp:html -->b<!-- /wp:html -->",
  '<!-- wp:search {"a":1} /--><!-- wp:search {"a":2} /-->',
  "<!-- wp:constructor /-->",
])("%s has only its markup", (content) => {
  expect(readBlock(content)).toBeUndefined();
});

test("an unknown widget's settings get controls by what they hold", () => {
  const form = otherSettings({ show_map: true, zoom: 3, pins: [1], note: "" }, []);
  expect(form.map(({ label, control }) => `${label} ${String(control)}`)).toEqual([
    "Show map switch",
    "Zoom number",
    "Pins json",
    "Note text",
  ]);
});
