// A library item as WordPress's own editors would write it into content.

import type { MediaDetails } from "../shell";
import { nameOf } from "./pictures";

type Shown = Pick<MediaDetails, "item" | "sizes">;

const ENTITIES: Partial<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const DELIMITER = /<!--\s+(\/)?wp:[a-z][^]*?(\/)?-->/g;

const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => ENTITIES[sign] ?? sign);

export function block(name: string, attributes: object | null, html: string): string {
  return `<!-- wp:${name} ${attributes ? `${JSON.stringify(attributes)} ` : ""}-->\n${html}\n<!-- /wp:${name} -->`;
}

export function markupOf({ item, sizes }: Shown, blocks: boolean): string {
  const { id, kind } = item;
  const url = escaped(item.url);
  if (kind === "audio" || kind === "video") {
    const html = `<figure class="wp-block-${kind}"><${kind} controls src="${url}"></${kind}></figure>`;
    return blocks ? block(kind, { id }, html) : `[${kind} src="${url}"][/${kind}]`;
  }
  if (kind !== "image") {
    const link = `<a href="${url}">${escaped(nameOf(item))}</a>`;
    return blocks ? block("paragraph", null, `<p>${link}</p>`) : link;
  }
  const large = sizes.find(({ name }) => name === "large");
  const sizeSlug = large ? "large" : "full";
  const image = `<img src="${escaped(large?.url ?? item.url)}" alt="${escaped(item.alt_text)}"`;
  if (!blocks) return `${image} class="alignnone size-${sizeSlug} wp-image-${id}" />`;
  const figure = `<figure class="wp-block-image size-${sizeSlug}">${image} class="wp-image-${id}"/></figure>`;
  return block("image", { id, sizeSlug, linkDestination: "none" }, figure);
}

/** The first place from `caret` on that is inside no block, and inside no tag. */
export function placeFor(content: string, caret: number): number {
  let depth = 0;
  for (const { 0: whole, 1: closes, 2: isEmpty, index } of content.matchAll(DELIMITER)) {
    if (depth === 0 && index >= caret) break;
    depth = Math.max(0, depth + (closes ? -1 : isEmpty ? 0 : 1));
    if (depth === 0 && index + whole.length >= caret) return index + whole.length;
  }
  const isInTag = /<[a-z/][^<>]*$/i.test(content.slice(Math.max(0, caret - 2000), caret));
  return depth > 0 ? content.length : isInTag ? content.indexOf(">", caret) + 1 || content.length : caret;
}

/** `parts` as paragraphs of their own, to go at `at`. */
export function setApart(content: string, at: number, parts: string[]): string {
  const gap = (text: string, edge: RegExp): string =>
    text === "" ? "" : "\n\n".slice(edge.exec(text)?.[0].length ?? 0);
  return (
    gap(content.slice(Math.max(0, at - 2), at), /\n*$/) +
    parts.join("\n\n") +
    gap(content.slice(at, at + 2), /^\n*/)
  );
}
