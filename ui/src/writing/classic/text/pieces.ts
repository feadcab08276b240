// Classic text as top-level pieces: paragraphs, headings, lists. A piece that the editor shows as it did at first is
// stored as it was.

import { shownToken, withParagraphs } from "./shown";
import { respelled } from "./spelling";
import { attributeOf, isBlockTag, scan, tokensOf } from "./tokens";
import type { Token } from "./tokens";
import { treeOf, writtenOf } from "./written";
import type { Manner } from "./written";

interface Piece {
  /** The white space before it. */
  gap: string;
  tokens: Token[];
}

const BLANK_LINE = /(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/;
const textOf = (tokens: Token[]): string => tokens.map(({ raw }) => raw).join("");

function split(text: string): { pieces: Piece[]; end: string } {
  const pieces: Piece[] = [];
  let gap = "";
  let isOver = true;
  const add = (token: Token, starts: boolean): void => {
    const last = pieces.at(-1);
    if (!last || isOver || starts || BLANK_LINE.test(gap)) pieces.push({ gap, tokens: [token] });
    else last.tokens.push({ ...token, kind: "text", name: "", raw: gap }, token);
    gap = "";
    isOver = token.depth === 0 && isBlockTag(token) && (token.kind === "close" || token.name === "hr");
  };
  for (const token of tokensOf(text)) {
    if (token.depth > 0 || token.kind !== "text") {
      add(token, token.depth === 0 && token.kind === "open" && isBlockTag(token));
      continue;
    }
    for (const raw of token.raw.match(/[ \t\r\n]+|[^ \t\r\n]+/g) ?? []) {
      if (/^[ \t\r\n]/.test(raw)) gap += raw;
      else add({ ...token, raw }, false);
    }
  }
  return { pieces, end: gap };
}

/** The editor's top-level elements as text, in runs that come from one piece. */
function runsOf(html: string, manner: Manner): { piece: number; parts: string[] }[] {
  const runs: { piece: number; parts: string[] }[] = [];
  for (const node of treeOf(html)) {
    const text = typeof node === "string" ? node.trim() : writtenOf(node, manner);
    if (text === "") continue;
    const last = runs.at(-1);
    const mark = typeof node === "string" ? undefined : attributeOf(node.tag, "data-piece");
    const piece = Number(mark ?? last?.piece ?? 0);
    if (last?.piece === piece) last.parts.push(text);
    else runs.push({ piece, parts: [text] });
  }
  return runs;
}

/** A stretch of the stored text, and the piece that it is or was. */
interface Stretch {
  text: string;
  piece?: number;
}

export interface Opened {
  html: string;
  /** Takes what the editor made of `html`, and gives the way from its later states to the text to store. */
  settle: (first: string) => (html: string) => string;
}

export function open(text: string, manner: Manner): Opened {
  const { pieces, end } = split(text);
  const originals = pieces.map(({ tokens }) => textOf(tokens));
  const lineEnd = /\r\n|\n/.exec(text)?.[0] ?? "\n";
  const blankLine = lineEnd + lineEnd;
  const html = pieces.map(({ tokens }, at) =>
    withParagraphs(tokens.map(shownToken).join(""), !manner.tags, ` data-piece="${at}"`),
  );

  const gapBetween = (left: Stretch, right: Stretch): string => {
    const gap = pieces[right.piece ?? -1]?.gap;
    if (gap === undefined || right.piece === 0) return blankLine;
    const asBefore =
      left.text === originals[(right.piece ?? 0) - 1] && right.text === originals[right.piece ?? 0];
    const parts = (): boolean => isBlockTag(scan(left.text).at(-1)) || isBlockTag(scan(right.text)[0]);
    return asBefore || BLANK_LINE.test(gap) || parts() ? gap : blankLine;
  };

  const settle = (first: string): ((html: string) => string) => {
    const atFirst = new Map<number, string[]>();
    for (const { piece, parts } of runsOf(first, manner))
      atFirst.set(piece, [...(atFirst.get(piece) ?? []), ...parts]);
    const unseen = originals.flatMap((original, piece) =>
      atFirst.has(piece) ? [] : [{ text: original, piece }],
    );
    const spelled = (parts: string[], original = ""): string =>
      respelled(parts.join("\n\n"), original, manner, lineEnd);

    const stretchesOf = (piece: number, parts: string[]): Stretch[] => {
      const [known = [], original = ""] = [atFirst.get(piece), originals[piece]];
      const at = parts.findIndex((_, from) => known.every((part, step) => parts[from + step] === part));
      const fresh = (some: string[]): Stretch[] => some.map((part) => ({ text: spelled([part]) }));
      if (known.length === 0) return fresh(parts);
      if (at < 0) return [{ text: spelled(parts, original), piece }];
      return [
        ...fresh(parts.slice(0, at)),
        { text: original, piece },
        ...fresh(parts.slice(at + known.length)),
      ];
    };

    return (now) => {
      if (now === first) return text;
      const stretches = runsOf(now, manner).flatMap(({ piece, parts }) => stretchesOf(piece, parts));
      // The paragraph that Enter has just opened holds nothing yet.
      while (stretches.at(-1)?.piece === undefined && stretches.at(-1)?.text === "&nbsp;") stretches.pop();
      // What the editor did not show, the user cannot have deleted.
      for (const stretch of unseen) {
        const next = stretches.findIndex(({ piece = -1 }) => piece > stretch.piece);
        stretches.splice(next < 0 ? stretches.length : next, 0, stretch);
      }
      const joined = stretches.map((stretch, at) => {
        const left = stretches[at - 1];
        return (left ? gapBetween(left, stretch) : (pieces[0]?.gap ?? "")) + stretch.text;
      });
      return joined.length > 0 ? joined.join("") + end : "";
    };
  };
  return { html: html.join(""), settle };
}
