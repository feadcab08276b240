import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inserted, pasted } from "./incoming";
import { open } from "./pieces";
import { attributesOf, scan, tokensOf } from "./tokens";

const ENTITIES: Record<string, string> = {
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "&eacute;": "é",
  "&nbsp;": "\u00a0",
};
const decode = (text: string): string => text.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity);
const SEEDED = { seed: 8, numRuns: 120 };

/** Stores `text` after `edit`, in an editor that spells entities in its own way. */
function edited(text: string, edit: (html: string) => string, tags = false): string {
  const { html, settle } = open(text, { tags, decode });
  const first = html.replaceAll("&eacute;", "é").replaceAll("&nbsp;", "\u00a0");
  return settle(first)(edit(first));
}

const INLINE = [
  "caf&eacute;",
  "a  b",
  "R&D < 5",
  "<EM class='x' onclick=go()>up</EM>",
  "<a href='/a?b=1&c=2' data-x>link</a>",
  "<img src=/a.png onerror=go()>",
  "<!--more-->",
  "<!-- a\n\nb -->",
  "<script>if (a < b) {\n\n go('</p>') }</script>",
  '<iframe src="//example.com"></iframe>',
  "<x-note level=2>odd</x-note>",
  '[note a="<b> & c"\n b=\'"\']in[/note]',
  "[code]a <b> && c\n\n d[/code]",
  "one\r\ntwo",
  "one<br>two",
  "one<BR/>\ntwo",
  '<a name="top"></a>',
  "&nbsp;x",
];
const line = fc
  .array(fc.constantFrom(...INLINE), { minLength: 1, maxLength: 4 })
  .map((parts) => parts.join(" "));
const FRAMES = [
  "@",
  "<p>@</p>",
  "<P style='color:red;position:fixed' id=a>@</P>",
  "<h2>@</h2>",
  "<ul>\r\n\t<li>@</li>\r\n<!-- x -->\r\n\t<li>caf&eacute;</li></ul>",
  "<blockquote>caf&eacute;\n\n@</blockquote>",
  "<table><tbody><tr><td>@</td> <td></td></tr></tbody></table>",
  "<pre>  @\r\n\r\n  x</pre>",
];
const block = (content: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  fc.tuple(fc.constantFrom(...FRAMES), content).map(([frame, text]) => frame.replace("@", () => text));
const gap = fc.constantFrom("\n\n", "\r\n\r\n", "\n \n\n");
const blocks = fc
  .array(
    fc.tuple(fc.oneof(block(line), fc.constantFrom("</div>", "<hr>", "<!--nextpage-->", "<p></p>")), gap),
    { maxLength: 4 },
  )
  .map((all) => all.flat().join(""));
const debris = fc
  .array(
    fc.constantFrom(
      ...INLINE,
      ...`< > " ' = [ ] <p> </p> <b> </b> <ul> <li> <svg> <!-- <a`.split(" "),
      "\n\n",
      " ",
    ),
  )
  .map((parts) => parts.join(""));

describe("the byte rules", () => {
  it("changes nothing in any text that is only opened", () => {
    fc.assert(
      fc.property(fc.oneof(debris, blocks), (text) => {
        expect(
          tokensOf(text)
            .map(({ raw }) => raw)
            .join(""),
        ).toBe(text);
        // The space makes it compare piece by piece.
        if (text.trim()) expect(edited(text, (html) => `${html} `)).toBe(text);
      }),
      SEEDED,
    );
  });

  it("changes only the word that was edited", () => {
    const target = block(fc.tuple(line, line).map(([left, right]) => `${left} TARGET ${right}`));
    fc.assert(
      fc.property(blocks, target, gap, blocks, (...parts) => {
        const text = parts.join("");
        expect(edited(text, (html) => html.replace("TARGET", "hit it"))).toBe(
          text.replace("TARGET", "hit it"),
        );
      }),
      SEEDED,
    );
  });

  it("leaves the neighbours of a deleted paragraph alone", () => {
    fc.assert(
      fc.property(blocks, block(line), (before, after) => {
        const stored = edited(`${before}TARGET\n\n${after}`, (html) =>
          html.replace(/<p[^>]*>TARGET<\/p>/, ""),
        );
        expect(stored).toBe(before ? `${before.trimEnd()}\n\n${after}` : after);
      }),
      SEEDED,
    );
  });
});

describe("new text", () => {
  it("follows the manner of the post", () => {
    const add = (html: string): string => `${html}<p>b<br>c</p>`;
    expect(edited("a\r\n\r\nz", add)).toBe("a\r\n\r\nz\r\n\r\nb\r\nc");
    expect(edited("<p>a</p>", add, true)).toBe("<p>a</p>\n\n<p>b<br />\nc</p>");
  });

  it("sets a former heading apart from the text under it", () => {
    expect(edited("<h2>a</h2>\nb", (html) => html.replace(/<h2.*h2>/, '<p data-piece="0">a</p>'))).toBe(
      "a\n\nb",
    );
  });

  it("changes one attribute and keeps the others", () => {
    const link = "<a onclick='go()' href=/old rel=me>a</a>";
    expect(edited(link, (html) => html.replace("/old", "/new"))).toBe(
      `<a onclick='go()' href="/new" rel=me>a</a>`,
    );
    const centre = (html: string): string => html.replace('style="', 'style="text-align: center;');
    expect(edited('<p style="top:0">a</p>', centre)).toBe('<p style="text-align: center; top:0">a</p>');
  });

  it("stores an inserted shortcode as it was given", () => {
    const shortcode = '[note a="\\x22"]R&D\n\n<b>x</b>[/note]';
    expect(edited("a", (html) => `${html}<p>${inserted(shortcode)}</p>`)).toBe(`a\n\n${shortcode}`);
  });

  it("takes only structure from a paste", () => {
    const html = `<b style="font-weight:normal"><p class=x><span style="font-weight:700">a</span><script>go()</script>
      <img src="fieldwork-media://localhost/preview"><img src="https://example.com/a.png" onerror=go()></p></b>`;
    expect(edited("", () => pasted(html))).toBe('<strong>a</strong> <img src="https://example.com/a.png" />');
  });
});

it("shows nothing that could run or load", () => {
  const hostile = fc.constantFrom(
    "<a href='javascript:go()'>a</a>",
    "<a href='java&#115;cript&colon;go()'>a</a>",
    "",
  );
  fc.assert(
    fc.property(hostile, debris, (link, text) => {
      for (const { kind, raw } of scan(open(link + text, { tags: false, decode }).html)) {
        expect(kind).not.toBe("kept");
        for (const { name, value } of kind === "open" ? attributesOf(raw) : []) {
          expect(name).not.toMatch(/^(on|src)/);
          if (name === "href") expect(value).not.toMatch(/^java/);
        }
      }
    }),
    SEEDED,
  );
});
