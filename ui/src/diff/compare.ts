// Lines up two texts for showing side by side: by line, then by word within the lines that differ.

import { diffLines, diffWordsWithSpace } from "diff";

export interface Piece {
  text: string;
  changed: boolean;
}

export interface Block {
  left: Piece[];
  right: Piece[];
  /** The number of lines, for an unchanged stretch that is long enough to fold away. */
  folded?: number;
}

const CONTEXT_LINES = 2;
/** Past this many differences a passage is shown as replaced whole: the search is quadratic in them. */
const MOST_EDITS = 600;

function same(lines: string[], folded?: number): Block[] {
  const pieces = [{ text: lines.join(""), changed: false }];
  return lines.length === 0 ? [] : [{ left: pieces, right: pieces, folded }];
}

function unchanged(text: string, first: boolean, last: boolean): Block[] {
  const lines = text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const from = first ? 0 : CONTEXT_LINES;
  const to = lines.length - (last ? 0 : CONTEXT_LINES);
  if (to - from <= CONTEXT_LINES) return same(lines);
  return [...same(lines.slice(0, from)), ...same(lines.slice(from, to), to - from), ...same(lines.slice(to))];
}

/** Joins changed words across the spaces between them, so that a new phrase reads as one. */
function phrases(words: Piece[]): Piece[] {
  const pieces: Piece[] = [];
  words.forEach(({ text, changed }, at) => {
    const last = pieces.at(-1);
    const marked = changed || (text === " " && last?.changed === true && words[at + 1]?.changed === true);
    if (last?.changed === marked) last.text += text;
    else pieces.push({ text, changed: marked });
  });
  return pieces;
}

function changed(left: string, right: string): Block[] {
  if (left === "" && right === "") return [];
  const words = left && right ? diffWordsWithSpace(left, right, { maxEditLength: MOST_EDITS }) : undefined;
  const side = (whole: string, other: "added" | "removed"): Piece[] =>
    words
      ?.filter((word) => !word[other])
      .map((word) => ({ text: word.value, changed: word.added || word.removed })) ??
    (whole ? [{ text: whole, changed: true }] : []);
  return [{ left: phrases(side(left, "added")), right: phrases(side(right, "removed")) }];
}

export function compare(left: string, right: string): Block[] {
  const runs = diffLines(left, right, { maxEditLength: MOST_EDITS });
  if (!runs) return changed(left, right);
  const blocks: Block[] = [];
  let removed = "";
  let added = "";
  runs.forEach((run, at) => {
    if (run.removed) removed += run.value;
    else if (run.added) added += run.value;
    else {
      blocks.push(...changed(removed, added), ...unchanged(run.value, at === 0, at === runs.length - 1));
      removed = added = "";
    }
  });
  return [...blocks, ...changed(removed, added)];
}
