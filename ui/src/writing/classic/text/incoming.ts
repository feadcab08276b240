// What is pasted or inserted, as the editor's HTML.

import { chipOf, SAFE_ADDRESS, shownAttributes, shownToken, tagOf, withParagraphs } from "./shown";
import { attributeOf, escaped, isBlockTag, scan, tokensOf } from "./tokens";
import type { Token } from "./tokens";

const PASTED_ATTRIBUTES = ["href", "data-address", "alt", "colspan", "rowspan", "start"];

/** Word processors say bold and italic with styles, and wrap all in a `b` that is not bold. */
function namesFor({ name, raw }: Token): string[] {
  const style = attributeOf(raw, "style") ?? "";
  if (name === "b") return /font-weight:\s*(normal|400)/.test(style) ? [] : ["strong"];
  if (name === "i") return ["em"];
  if (name === "div") return ["p"];
  if (/^(section|article|aside|header|footer)$/.test(name)) return [];
  if (name !== "span") return [name];
  const marks = { strong: /font-weight:\s*(bold|[6-9]00)/, em: /font-style:\s*italic/ };
  return Object.entries(marks).flatMap(([mark, pattern]) => (pattern.test(style) ? [mark] : []));
}

/** Keeps the structure of HTML from elsewhere, and none of its looks or behaviour. */
export function pasted(html: string): string {
  const open: string[][] = [];
  const parts = scan(html).map((token) => {
    if (token.kind === "text") return escaped(token.raw, /[<>]/g);
    if (token.kind === "close") return (open.pop() ?? []).map((name) => `</${name}>`).join("");
    if (token.kind !== "open") return "";
    const attributes = shownAttributes(token);
    const address = attributes.get("data-address") ?? "";
    const isOnTheWeb = address !== "" && SAFE_ADDRESS.test(address) && !address.includes("fieldwork-media");
    if (token.name === "img" && !isOnTheWeb) return "";
    const names = namesFor(token);
    if (!/^(br|hr|img)$/.test(token.name)) open.push([...names].reverse());
    const allowed = [...attributes].filter(([name]) => PASTED_ATTRIBUTES.includes(name));
    return names.map((name) => tagOf(name, allowed)).join("");
  });
  return parts.join("");
}

/** A shortcode stays in one piece, so that what it encloses is stored as it was given. */
export function inserted(markup: string): string {
  if (/^\[[^]*\]$/.test(markup) && !markup.startsWith("[caption")) return chipOf({ name: "", raw: markup });
  const tokens = tokensOf(markup);
  const html = tokens.map(shownToken).join("");
  return markup.includes("\n") || tokens.some(isBlockTag) ? withParagraphs(html, true) : html;
}
