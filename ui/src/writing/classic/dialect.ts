// TinyMCE, set up to hold the HTML that stands for classic text.

import type { RawEditorOptions } from "tinymce";
import type { Dialect } from "../../form/rich/Visual";
import { BLOCKS, INLINES } from "./text/elements";
import { pasted } from "./text/incoming";
import { open } from "./text/pieces";
import { keptUnder, PLAIN_ATTRIBUTES } from "./text/shown";
import { attributeOf } from "./text/tokens";

const ATTRIBUTES = [
  ...PLAIN_ATTRIBUTES,
  ...`href src class style contenteditable data-kept data-chip data-piece data-address`.split(" "),
];

const EMPHASES = "strong, b, em, i, u, s, strike, del, ins, code, kbd, tt, mark, small, big, sub, sup";

const alignment = (side: string): object[] => [
  { selector: "p,h1,h2,h3,h4,h5,h6,td,th,div,li", styles: { textAlign: side }, inherit: false },
  { selector: "img", classes: `align${side}`, collapsed: false, ceFalseOverride: true },
];

const options: RawEditorOptions = {
  valid_elements: [
    `@[${ATTRIBUTES.join("|")}]`,
    ...[...BLOCKS, ...INLINES].map((name) => (/^(p|h\d|pre|td|th)$/.test(name) ? `#${name}` : name)),
  ].join(","),
  indent: false,
  inline_styles: false,
  // `pasted` reads bold and italic from styles, and then drops them all.
  paste_remove_styles_if_webkit: false,
  setup(editor) {
    // Enter copies a paragraph's tag, but an id must stay unique.
    editor.on("NewBlock", ({ newBlock }) => {
      if (attributeOf(keptUnder(newBlock.getAttribute("data-kept")) ?? "", "id"))
        newBlock.removeAttribute("data-kept");
    });
    editor.on("PastePreProcess", (event) => {
      if (!event.internal) event.content = pasted(event.content);
    });
  },
  formats: {
    alignleft: alignment("left"),
    aligncenter: alignment("center"),
    alignright: alignment("right"),
    removeformat: [
      {
        selector: `${EMPHASES}, span[data-kept]`,
        remove: "all",
        split: true,
        expand: false,
        block_expand: true,
        deep: true,
      },
      { selector: "*", attributes: ["style"], split: false, expand: false, deep: true },
    ],
    underline: { inline: "u" },
    strikethrough: { inline: "del" },
  } as RawEditorOptions["formats"],
};

function decode(text: string): string {
  if (!text.includes("&")) return text;
  // A parsed document is inert, and the dots keep it from trimming.
  const { body } = new DOMParser().parseFromString(`.${text.replaceAll("<", "&lt;")}.`, "text/html");
  return body.textContent.slice(1, -1);
}

const dialect = (tags: boolean): Dialect => ({ options, open: (text) => open(text, { tags, decode }) });

export const CLASSIC_POST = dialect(false);
export const CLASSIC_BLOCK = dialect(true);
