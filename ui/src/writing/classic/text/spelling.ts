// Gives edited text its original spelling back, wherever it still says the same.

import { diffArrays } from "diff";
import { isBlockTag, tokensOf } from "./tokens";
import type { Manner } from "./written";

/** Past this many changed words, only the start and the end of a piece keep their spelling. */
const MOST_CHANGES = 1000;

interface Word {
  /** Equal for words that WordPress shows alike. */
  meaning: string;
  raw: string;
}

/** Space around a block's tag means nothing, so it goes with the tag. */
function wordsOf(text: string, { tags, decode }: Manner, lineEnd?: string): Word[] {
  const words: Word[] = [];
  let space = "";
  let last: "block" | "br" | "other" = "other";
  let inPre = false;
  const settleSpace = (): void => {
    const breaks = Math.min(2, space.match(/\r\n?|\n/g)?.length ?? 0);
    const previous = words.at(-1);
    const unshown = inPre && last === "block" ? /^\r?\n/.exec(space)?.[0] : undefined;
    if (previous && unshown) [previous.raw, space] = [previous.raw + unshown, space.slice(unshown.length)];
    if (previous && !inPre && (last === "block" || (last === "br" && breaks < 2))) previous.raw += space;
    else if (space)
      words.push({ meaning: inPre ? space.replace(/\r\n?/g, "\n") : ` ${tags ? 0 : breaks}`, raw: space });
    space = "";
  };
  for (const token of tokensOf(text)) {
    const { kind, name, raw } = token;
    if (kind === "hidden") space += raw;
    else if (kind === "text") {
      for (const part of raw.match(/[ \t\r\n]+|[^ \t\r\n]+/g) ?? []) {
        if (/^[ \t\r\n]/.test(part)) space += lineEnd ? part.replace(/\r?\n/g, lineEnd) : part;
        else {
          settleSpace();
          words.push({ meaning: `=${decode(part)}`, raw: part });
          last = "other";
        }
      }
    } else {
      if (!isBlockTag(token) || inPre) settleSpace();
      words.push({ meaning: kind === "close" ? `</${name}>` : raw, raw: space + raw });
      space = "";
      last = isBlockTag(token) ? "block" : name === "br" ? "br" : "other";
      if (name === "pre" && kind !== "kept") inPre = kind === "open";
    }
  }
  settleSpace();
  return words;
}

export function respelled(edited: string, original: string, manner: Manner, lineEnd: string): string {
  const [before, after] = [wordsOf(original, manner), wordsOf(edited, manner, lineEnd)];
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head]?.meaning === after[head]?.meaning) head++;
  while (head + tail < most && before.at(-1 - tail)?.meaning === after.at(-1 - tail)?.meaning) tail++;
  const [old = [], fresh = []] = [before, after].map((words) => words.slice(head, words.length - tail));
  const comparator = (one: Word, other: Word): boolean => one.meaning === other.meaning;
  const changes = diffArrays(old, fresh, { comparator, maxEditLength: MOST_CHANGES });
  let passed = 0;
  const middle = changes?.flatMap(({ added, removed, value }) => {
    if (added) return value;
    passed += value.length;
    return removed ? [] : old.slice(passed - value.length, passed);
  });
  return [...before.slice(0, head), ...(middle ?? fresh), ...before.slice(before.length - tail)]
    .map(({ raw }) => raw)
    .join("");
}
