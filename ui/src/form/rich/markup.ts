// What the visual editor lets into the page, and the way between stored text and its HTML.

import { autop, removep } from "@wordpress/autop";
import { editStored } from "../../fields/exactText";
import type { Dialect } from "./Visual";

const ELEMENTS =
  `p br hr h1 h2 h3 h4 h5 h6 blockquote pre div span a strong b em i u s del ins code kbd mark small sub sup abbr
  cite q ul ol li dl dt dd img figure figcaption table caption thead tbody tfoot tr th td`.split(/\s+/);

const ATTRIBUTES =
  `class style title lang dir href target rel src srcset sizes alt width height cite datetime start colspan rowspan
  scope align`.split(/\s+/);

/** In the syntax of TinyMCE's `valid_elements`, where `#` keeps an empty element open and `-` drops it. */
const VALID_ELEMENTS = [
  `@[${ATTRIBUTES.join("|")}]`,
  ...ELEMENTS.map((name) => (/^(p|h\d|pre|td|th)$/.test(name) ? `#${name}` : name)),
].join(",");

/** What an edit in the visual editor would drop from `text`. */
export function unsupportedMarkup(text: string): string[] {
  // A parsed document is inert: it runs nothing and loads nothing.
  const { body } = new DOMParser().parseFromString(`<body>${text}`, "text/html");
  const found = [...body.querySelectorAll("*")].flatMap((element) =>
    ELEMENTS.includes(element.localName)
      ? element.getAttributeNames().filter((name) => !ATTRIBUTES.includes(name))
      : [`<${element.localName}>`],
  );
  return [...new Set(found)];
}

/** The classic editor stores blank lines where paragraphs are meant. */
function impliesParagraphs(stored: string): boolean {
  return stored.trim() !== "" && !/<p>|<!-- wp:/i.test(stored);
}

/** An edit keeps the manner of the text that it replaces. */
export const FIELD_DIALECT: Dialect = {
  options: { valid_elements: VALID_ELEMENTS },
  open: (stored) => ({
    html: stored.includes("<!-- wp:") ? stored : autop(stored),
    settle: (first) => (html) => {
      if (html === first) return stored;
      const edited = impliesParagraphs(stored) ? removep(html) : html;
      return editStored(stored, edited, edited.length, true);
    },
  }),
};
