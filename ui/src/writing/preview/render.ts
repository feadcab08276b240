// A post's content as HTML to read. Like the classic editor's, it is built from what is allowed.

import { shownToken, withParagraphs } from "../classic/text/shown";
import { escaped, tokensOf } from "../classic/text/tokens";
import type { Token } from "../classic/text/tokens";

const DELIMITER = /^<!--\s+(\/)?wp:(?:core\/)?([a-z][\w/-]*)/;
/** What these blocks hold is only a recipe for what the site shows. */
const MADE_BY_THE_SITE =
  /^(embed|core-embed\/.*|query|navigation|comments|comments-query-loop|social-links)$/;
const ELEMENTS: Partial<Record<string, string>> = {
  iframe: "Embedded page",
  object: "Embedded page",
  embed: "Embedded page",
  video: "Video",
  audio: "Audio",
  form: "Form",
  svg: "Drawing",
  math: "Formula",
  picture: "Picture",
};

const placeholder = (what: string): string =>
  `<span class="preview-placeholder">${escaped(what.slice(0, 160))}<small>Shows on the site</small></span>`;

function blockWords(name: string, delimiter: string): string {
  const words = name.replace(/^.*\//, "").replaceAll("-", " ");
  const url = /"url":"([^"]*)"/.exec(delimiter)?.[1]?.replaceAll("\\/", "/");
  if (name === "block") return "Pattern";
  return words.charAt(0).toUpperCase() + words.slice(1) + (url ? `: ${url}` : "");
}

function keptAs({ raw, name }: Token, isShortcode: (tag: string) => boolean): string {
  if (raw.startsWith("<!--nextpage")) return "<hr>";
  const element = ELEMENTS[name];
  if (element) return raw.startsWith("</") ? "" : placeholder(element);
  const [, closes, tag] = /^\[(\/)?([\w-]+)/.exec(raw) ?? [];
  if (tag === undefined) return "";
  if (/^(wp_)?caption$/.test(tag)) return closes ? "</figure>" : '<figure class="wp-caption">';
  if (!isShortcode(tag)) return escaped(raw, /[<>]/g);
  return closes ? "" : placeholder(`[${tag}]`);
}

export function render(content: string, isShortcode: (tag: string) => boolean): string {
  let skipping: { name: string; depth: number } | undefined;
  const parts = tokensOf(content).map((token) => {
    const [, closes, block] = DELIMITER.exec(token.raw) ?? [];
    const isVoid = token.raw.endsWith("/-->");
    if (skipping) {
      if (block === skipping.name && !isVoid) skipping.depth += closes ? -1 : 1;
      if (skipping.depth === 0) skipping = undefined;
      return "";
    }
    if (block === undefined || token.kind !== "kept")
      return token.kind === "kept" ? keptAs(token, isShortcode) : shownToken(token);
    if (closes || !(isVoid || MADE_BY_THE_SITE.test(block))) return "";
    if (!isVoid) skipping = { name: block, depth: 1 };
    return placeholder(blockWords(block, token.raw));
  });
  const html = parts.join("");
  if (content.includes("<!-- wp:")) return html;
  // WordPress embeds an address that has a paragraph to itself.
  const embed = (_: string, url: string): string => placeholder(`Embed: ${url.replaceAll("&amp;", "&")}`);
  return withParagraphs(html, true).replace(/<p>(https?:\/\/[^\s<]+)<\/p>/g, embed);
}
