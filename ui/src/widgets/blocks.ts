// A block widget that is one common block, as the values of a form. What the form does not show keeps its bytes.

import { BLOCKS, initialSettings } from "./catalog";
import type { BlockForm, Setting, Settings } from "./catalog";

export interface SimpleBlock {
  label: string;
  settings: Setting[];
  values: Settings;
  /** The markup with these values. */
  write: (values: Settings) => string;
}

const CLOSED = /^(\s*)<!-- wp:([a-z-]+) (\{.*\} )?\/-->(\s*)$/s;
const PAIRED = /^(\s*<!-- wp:([a-z-]+) (?:\{.*?\} )?-->\n?)(.*?)(\n?<!-- \/wp:\2 -->\s*)$/s;
const ELEMENT = /^(<(p|h[1-6])(?: [^<>]*)?>)((?:[^<&]|&(?:amp|lt|gt);|<br>)*)(<\/\2>)$/;
const ESCAPES: [string, string][] = [
  ["&", "&amp;"],
  ["<", "&lt;"],
  [">", "&gt;"],
  ["\n", "<br>"],
];

const escaped = (text: string): string => ESCAPES.reduce((html, [a, b]) => html.replaceAll(a, b), text);
const unescaped = (html: string): string =>
  ESCAPES.reduceRight((text, [a, b]) => text.replaceAll(b, a), html);

/** As WordPress writes it: nothing in the attributes can end the comment. */
function closedBlock(name: string, attributes: Settings): string {
  const code = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const json = JSON.stringify(attributes).replace(/\\(["\\])|--|[<>&]/g, (found, quoted?: string) =>
    quoted ? code(quoted) : found.replace(/./g, code),
  );
  return `<!-- wp:${name} ${json === "{}" ? "" : `${json} `}/-->`;
}

export function newBlock(name: string, { html, settings }: BlockForm): string {
  if (html === undefined) return closedBlock(name, initialSettings(settings));
  return `<!-- wp:${name} -->\n${html}\n<!-- /wp:${name} -->`;
}

function readClosed(content: string): SimpleBlock | undefined {
  const [, lead = "", name = "", json = "{}", tail = ""] = CLOSED.exec(content) ?? [];
  const form = BLOCKS[name];
  if (!form?.label || form.html !== undefined) return undefined;
  try {
    const values = JSON.parse(json) as Settings;
    const write = (changed: Settings): string => lead + closedBlock(name, changed) + tail;
    return { label: form.label, settings: form.settings ?? [], values, write };
  } catch {
    // Several blocks, or attributes that were typed wrongly.
    return undefined;
  }
}

function readPaired(content: string): SimpleBlock | undefined {
  const [, opener = "", name = "", inner = "", closer = ""] = PAIRED.exec(content) ?? [];
  const form = BLOCKS[name];
  if (form?.html === undefined || /<!-- \/?wp:/.test(opener.trim().slice(1) + inner)) return undefined;
  const element = form.isMarkup ? [inner, "", "", inner, ""] : ELEMENT.exec(inner);
  if (!element) return undefined;
  const [, start = "", , held = "", end = ""] = element;
  return {
    label: form.label,
    settings: [
      {
        name: "text",
        label: form.isMarkup ? "Code" : "Text",
        control: form.isMarkup ? "markup" : "text",
        initial: "",
      },
    ],
    values: { text: form.isMarkup ? held : unescaped(held) },
    write: ({ text }) => {
      const typed = typeof text === "string" ? text : "";
      return opener + start + (form.isMarkup ? typed : escaped(typed)) + end + closer;
    },
  };
}

/** Undefined where only the markup can be edited. */
export function readBlock(content: string): SimpleBlock | undefined {
  return readClosed(content) ?? readPaired(content);
}
