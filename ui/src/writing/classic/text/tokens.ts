// Classic text as tags, words, and things that are kept as they are. The tokens add up to the text.

import { BLOCKS, EMPTY, FRAMES, INLINES, SEALED, SELF_ENDING } from "./elements";

export interface Token {
  /** A `hidden` token is kept too, but stands where nothing can be shown, such as between the rows of a table. */
  kind: "text" | "open" | "close" | "kept" | "hidden";
  raw: string;
  /** Of an element, in lower case. */
  name: string;
  /** How many elements are around it. Only `tokensOf` counts them. */
  depth: number;
}

const MARKUP =
  /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<![^>]*>?|<(\/?)([a-z][^\s/>]*)(?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*>?/;
/** Words in brackets are prose unless an attribute is among them. */
const SHORTCODE = /\[\/?([a-z][\w-]*)(?:\s*\/?|\s+(?:[^[\]<=]*?\s)?[\w-]+\s*=[^\]]{0,20000})\]/;
/** What these enclose is not HTML. */
const VERBATIM = /^(code|sourcecode|source|php|html|css|js|javascript|latex|raw|embed|audio|video)$/;

export const isBlockTag = (token: Token | undefined): boolean =>
  (token?.kind === "open" || token?.kind === "close") && BLOCKS.has(token.name);

/** Without regard to which tags belong together. */
export function scan(text: string, withShortcodes = false): Token[] {
  const pattern = new RegExp(withShortcodes ? `${MARKUP.source}|${SHORTCODE.source}` : MARKUP.source, "gi");
  const tokens: Token[] = [];
  let done = 0;
  const take = (kind: Token["kind"], end: number, name = ""): void => {
    if (end > done) tokens.push({ kind, raw: text.slice(done, end), name, depth: 0 });
    done = pattern.lastIndex = end;
  };
  const absent = new Set<string>();
  const endOf = (closer: string, from: number): number => {
    const search = Object.assign(new RegExp(closer, "gi"), { lastIndex: from });
    if (!absent.has(closer) && search.test(text)) return search.lastIndex;
    absent.add(closer);
    return from;
  };
  for (let found; (found = pattern.exec(text));) {
    const [raw, closes, tag = "", shortcode = ""] = found;
    const [name, end] = [tag.toLowerCase(), found.index + raw.length];
    take("text", found.index);
    if (VERBATIM.test(shortcode) && raw[1] !== "/") take("kept", endOf(`\\[/${shortcode}\\]`, end));
    else if (SEALED.has(name) && !closes) take("kept", endOf(`</${name}\\s*>`, end), name);
    else if ((BLOCKS.has(name) || INLINES.has(name)) && raw.endsWith(">"))
      take(closes ? "close" : "open", end, name);
    else take("kept", end, name);
  }
  take("text", text.length);
  return tokens;
}

/** A tag that lacks its partner is kept, since a browser would drop it or make the partner up. */
function pairUp(tokens: Token[]): Set<Token> {
  const open: Token[] = [];
  const paired = new Set<Token>();
  const abandon = (token: Token): void => {
    if (!SELF_ENDING.has(token.name)) token.kind = "kept";
  };
  tokens.forEach((token, at) => {
    if (token.kind === "open" && !EMPTY.has(token.name)) open.push(token);
    if (token.kind !== "close") return;
    const place = open.map(({ name }) => name).lastIndexOf(token.name);
    const [partner, ...unclosed] = place < 0 ? [] : open.splice(place);
    unclosed.forEach(abandon);
    // An anchor or an icon has no text by which it could be seen.
    const isBlank = partner === tokens[at - 1] && INLINES.has(token.name);
    if (partner && !isBlank) paired.add(partner);
    else for (const lone of [token, partner ?? token]) lone.kind = "kept";
  });
  open.forEach(abandon);
  return paired;
}

export function tokensOf(text: string): Token[] {
  const tokens = scan(text, true);
  const paired = pairUp(tokens);
  const around: string[] = [];
  let inFrame = false;
  for (const token of tokens) {
    if (token.kind === "close") around.pop();
    token.depth = around.length;
    if (paired.has(token)) around.push(token.name);
    if (token.kind === "open" || token.kind === "close")
      inFrame = FRAMES.has(around.at(-1) ?? "") && (token.kind === "close" || FRAMES.has(token.name));
    else if (token.kind === "kept" && inFrame) token.kind = "hidden";
  }
  return tokens;
}

export interface Attribute {
  name: string;
  /** With its entities as they were written. */
  value: string;
  /** With the space before it. */
  raw: string;
}

export function attributesOf(tag: string): Attribute[] {
  const found = tag
    .replace(/^<[^\s/>]*/, "")
    .matchAll(/\s*([^\s/>=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g);
  return [...found].map(([raw, name = "", double, single, bare]) => ({
    name: name.toLowerCase(),
    value: double ?? single ?? bare ?? "",
    raw,
  }));
}

export const attributeOf = (tag: string, wanted: string): string | undefined =>
  attributesOf(tag).find(({ name }) => name === wanted)?.value;

const ENTITIES: Partial<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const escaped = (text: string, signs = /[&<>"]/g): string =>
  text.replace(signs, (sign) => ENTITIES[sign] ?? `&#${sign.charCodeAt(0)};`);
