// The editor's HTML as classic text.

import { BLOCKS, EMPTY } from "./elements";
import { keptUnder, shownAttributes } from "./shown";
import { attributeOf, attributesOf, escaped, scan } from "./tokens";

export interface Manner {
  /** Paragraphs and line breaks are tags, as inside a block post, where WordPress adds none. */
  tags: boolean;
  /** Turns entities into their characters. */
  decode: (text: string) => string;
}

export interface Element {
  name: string;
  tag: string;
  children: (Element | string)[];
}

export function treeOf(html: string): Element["children"] {
  const root: Element = { name: "", tag: "", children: [] };
  const open = [root];
  for (const { kind, name, raw } of scan(html)) {
    const parent = open.at(-1) ?? root;
    if (kind === "text") parent.children.push(raw);
    if (kind === "close" && parent.name === name) open.pop();
    if (kind !== "open") continue;
    const element = { name, tag: raw, children: [] };
    parent.children.push(element);
    if (!EMPTY.has(name)) open.push(element);
  }
  return root.children;
}

const ALIGNMENT = {
  style: /\s*text-align\s*:[^;]*;?/gi,
  class: /(^|\s)align(left|center|right|none)(?!\S)/g,
};
/** What the editor can change, by its names in the window and in the text. */
const EDITABLE = Object.entries({
  href: "href",
  "data-address": "src",
  alt: "alt",
  colspan: "colspan",
  rowspan: "rowspan",
  start: "start",
});

/** The tag as it was written, but for what the editor changed. */
function openingOf({ name, tag }: Element, { decode }: Manner): string {
  const original =
    keptUnder(attributeOf(tag, "data-kept")) ?? (EMPTY.has(name) ? `<${name} />` : `<${name}>`);
  const sameName = new RegExp(`^<${name}[\\s/>]`, "i").test(original);
  let written = sameName ? original : original.replace(/^<\w+/, `<${name}`);
  const set = (key: string, value: string | undefined): void => {
    const text = value === undefined ? "" : ` ${key}="${escaped(value, /"/g)}"`;
    const present = attributesOf(written).find((attribute) => attribute.name === key);
    written = present
      ? written.replace(present.raw, () => text)
      : written.replace(/\s*\/?>$/, (end) => text + end);
  };
  const shown = shownAttributes({ name, raw: original });
  for (const [inWindow, key] of EDITABLE) {
    const now = attributeOf(tag, inWindow);
    if (decode(now ?? "") !== decode(shown.get(inWindow) ?? "")) set(key, now);
  }
  for (const [key, pattern] of Object.entries(ALIGNMENT)) {
    const [before = "", now = ""] = [shown.get(key), attributeOf(tag, key)].map((value) =>
      value?.match(pattern)?.at(-1),
    );
    if (before.replace(/[\s;]/g, "") === now.replace(/[\s;]/g, "")) continue;
    const rest = (attributeOf(original, key) ?? "").replace(pattern, "");
    set(key, `${now.trim()} ${rest.trim()}`.trim() || undefined);
  }
  // Clearing the formatting takes the whole style, with what the window does not show of it.
  if (!attributeOf(tag, "style") && shown.get("style")?.replace(ALIGNMENT.style, "").trim())
    set("style", undefined);
  return written;
}

const isBlock = (node: Element | string | undefined): node is Element =>
  typeof node === "object" && BLOCKS.has(node.name);

function inlineOf(nodes: Element["children"], manner: Manner, exact: boolean): string {
  const parts = nodes.map((node, at) => {
    if (typeof node !== "string") return writtenOf(node, manner, exact);
    const text = node.replaceAll("\u00a0", "&nbsp;");
    if (exact) return text;
    const before = nodes[at - 1];
    const line = text.replace(/[ \t\r\n]+/g, " ");
    return typeof before === "object" && before.name === "br" ? line.replace(/^ /, "") : line;
  });
  return parts.join("");
}

const trimmed = (text: string): string => text.replace(/^[ \n]+|[ \n]+$/g, "");

function contentOf({ name, children }: Element, manner: Manner): string {
  const parts: { text: string; isBare: boolean; isBlock: boolean }[] = [];
  let run: Element["children"] = [];
  for (const node of [...children, undefined]) {
    if (node !== undefined && !isBlock(node)) {
      run.push(node);
      continue;
    }
    const text = trimmed(inlineOf(run, manner, false));
    run = [];
    if (text) parts.push({ text, isBare: true, isBlock: false });
    if (node) parts.push({ text: writtenOf(node, manner), isBare: isImplied(node, manner), isBlock: true });
  }
  // WordPress makes paragraphs in a quotation without being told.
  const edge = (part: (typeof parts)[number] | undefined): string =>
    !part?.isBlock ? "" : !part.isBare ? "\n" : name === "blockquote" ? "" : "\n\n";
  const between = parts.map(({ text, isBare }, at) => {
    if (at === 0) return text;
    return (isBare && parts[at - 1]?.isBare ? "\n\n" : "\n") + text;
  });
  return edge(parts[0]) + between.join("") + edge(parts.at(-1));
}

/** Whether white space alone stands for the element. */
function isImplied(element: Element, manner: Manner): boolean {
  const isOurs = keptUnder(attributeOf(element.tag, "data-kept")) === undefined;
  return !manner.tags && isOurs && ["<p>", "<br />"].includes(openingOf(element, manner));
}

/** `exact` keeps white space, as inside `pre`. */
export function writtenOf(element: Element, manner: Manner, exact = false): string {
  const { name, tag, children } = element;
  const chip = attributeOf(tag, "data-chip");
  if (chip !== undefined) return keptUnder(chip) ?? "";
  const opening = openingOf(element, manner);
  const implied = isImplied(element, manner);
  if (name === "br") return implied ? "\n" : exact ? opening : `${opening}\n`;
  if (EMPTY.has(name)) return opening;
  const content =
    exact || name === "pre" || !BLOCKS.has(name)
      ? inlineOf(children, manner, exact || name === "pre")
      : contentOf(element, manner);
  // A browser leaves spans behind when it joins paragraphs.
  const isLitter = name === "span" && attributeOf(tag, "data-kept") === undefined;
  if (implied || isLitter) return content;
  // A browser drops the first line ending of a `pre`.
  if (name === "pre" && content.startsWith("\n")) return `${opening}\n${content}</pre>`;
  // The editor pads an empty cell so that the caret can enter it.
  return `${opening}${content === "&nbsp;" && name !== "p" && BLOCKS.has(name) ? "" : content}</${name}>`;
}
