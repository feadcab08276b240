import { expect, it } from "vitest";
import { render } from "./render";

const shown = (content: string): string =>
  render(content, (tag) => tag === "gallery")
    .replace(/ data-kept="[^"]*"|<small>.*?<\/small>|\n/g, "")
    .replaceAll(' class="preview-placeholder"', "");

it("shows classic text in paragraphs, with placeholders for what the site makes", () => {
  expect(shown('One [sic]<script>go()</script>\n\n[gallery ids="1"]\n\nhttps://example.com/v')).toBe(
    "<p>One [sic]</p><p><span>[gallery]</span></p><span>Embed: https://example.com/v</span>",
  );
});

it("shows a block's HTML, unless the site makes the block", () => {
  const query = "<!-- wp:query --><div><!-- wp:post-title /--></div><!-- /wp:query -->";
  const text = "<!-- wp:paragraph --><p onclick=go()>Two</p><!-- /wp:paragraph -->";
  expect(shown(`${query}${text}<!-- wp:latest-posts /-->`)).toBe(
    "<span>Query</span><p>Two</p><span>Latest posts</span>",
  );
});
