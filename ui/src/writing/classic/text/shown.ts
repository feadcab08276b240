// The HTML that stands for classic text in the window. It is built here from what is allowed, so nothing in it can
// run or load. All else waits on a shelf, and the HTML holds only its ticket.

import { autop } from "@wordpress/autop";
import { attributesOf, escaped, isBlockTag, scan } from "./tokens";
import type { Token } from "./tokens";

export const PLAIN_ATTRIBUTES = "alt title width height colspan rowspan start dir lang".split(" ");
export const SAFE_ADDRESS = /^(https?:|mailto:|tel:|[^:&]*([/?#]|$))/i;
const CLASS = /^(align|wp-|has-|is-style-|are-)[\w-]*$/;
const STYLE =
  /^\s*(text-align|text-decoration|font-weight|font-style|color|padding-left|flex-basis)\s*:[\w\s#%.,-]+$/i;

/** Pasted HTML cannot guess a ticket, and so cannot bring markup in unseen. */
const SERIES = Math.random().toString(36).slice(2);
const tickets = new Map<string, string>();
const shelf = new Map<string, string>();

function ticketFor(raw: string): string {
  const ticket = tickets.get(raw) ?? `${SERIES}-${tickets.size}`;
  tickets.set(raw, ticket);
  shelf.set(ticket, raw);
  return ticket;
}

export const keptUnder = (ticket: string | null | undefined): string | undefined => shelf.get(ticket ?? "");

/** What the window shows of a tag's attributes. A picture's address is never its `src`. */
export function shownAttributes({ name: element, raw }: Pick<Token, "name" | "raw">): Map<string, string> {
  const shown = new Map<string, string>();
  for (const { name, value } of attributesOf(raw).reverse()) {
    const parts = (separator: string, allowed: RegExp): string =>
      value
        .split(separator)
        .filter((part) => allowed.test(part))
        .join(separator);
    if (PLAIN_ATTRIBUTES.includes(name)) shown.set(name, value);
    if (name === "href" && element === "a" && SAFE_ADDRESS.test(value)) shown.set(name, value);
    if (name === "src" && element === "img") shown.set("data-address", value);
    if (name === "class") shown.set(name, parts(" ", CLASS));
    if (name === "style") shown.set(name, parts(";", STYLE));
  }
  return shown;
}

export function tagOf(name: string, attributes: Iterable<[string, string]>): string {
  const written = [...attributes].map(([key, value]) => ` ${key}="${escaped(value, /[<>"\r\n]/g)}"`);
  return `<${name}${written.join("")}>`;
}

function labelOf({ raw, name }: Pick<Token, "name" | "raw">): string {
  if (raw.startsWith("<!--more")) return "Read more";
  if (raw.startsWith("<!--nextpage")) return "Page break";
  const line = raw.slice(0, 400).replace(/\s+/g, " ");
  if (line.length <= 72) return line;
  return name ? `<${name} …>` : `${line.slice(0, 70)}…`;
}

/** Something that is kept, as one unit that can be moved or deleted. */
export function chipOf(token: Pick<Token, "name" | "raw">): string {
  return `<span data-chip="${ticketFor(token.raw)}" contenteditable="false">${escaped(labelOf(token))}</span>`;
}

export function shownToken(token: Token): string {
  switch (token.kind) {
    case "text":
      return escaped(token.raw, /[<>]/g);
    case "open":
      return tagOf(token.name, [...shownAttributes(token), ["data-kept", ticketFor(token.raw)]]);
    case "close":
      return `</${token.name}>`;
    case "kept":
      return chipOf(token);
    case "hidden":
      return "";
  }
}

/** Makes the paragraphs that WordPress would make. `mark` goes into the opening tag of each block. */
export function withParagraphs(html: string, lineBreaks: boolean, mark = ""): string {
  let inParagraph = false as boolean;
  const parts = scan(autop(html, lineBreaks)).map((token, at, all) => {
    const { kind, name, raw } = token;
    // autop does not know a `br` that has attributes, and adds another.
    if (raw === "<br />" && all[at - 1]?.name === "br") return "";
    if (!isBlockTag(token)) return raw;
    // Nor does it pair its paragraphs' tags, and of a lone closing one a browser makes an empty paragraph.
    const closing = inParagraph ? "</p>" : "";
    inParagraph = kind === "open" && name === "p";
    if (kind === "open") return closing + raw.replace(/^<\w+/, `$&${mark}`);
    return name === "p" ? closing : closing + raw;
  });
  return parts.join("") + (inParagraph ? "</p>" : "");
}
