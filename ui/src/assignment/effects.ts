// What is in effect, in words, and across the rows of the site map.

import type { Effect, MapPage, Slot } from "../shell";

export const INHERIT = "inherit";
/** The record that holds the defaults. It is edited in the site map. */
export const DEFAULTS_TYPE = "options:assignment.defaults";
const ROOM_FOR_COLUMNS = 4;

export function sentence({ name, origin }: Effect): string {
  return origin ? `${name}, ${origin}` : name;
}

export function commonOwn([first, ...others]: Effect[]): string | undefined {
  return others.every(({ own }) => own === first?.own) ? first?.own : undefined;
}

export function commonEffect([first, ...others]: Effect[]): Effect | undefined {
  return first && others.every((other) => sentence(other) === sentence(first)) ? first : undefined;
}

/** The slots that get a column: every one that is in use, and others while there is room, sidebars first. */
export function columnsOf(slots: Slot[], pages: MapPage[]): number[] {
  const all = slots.flatMap(({ name }, column) => (name === "menu_position" ? [] : [column]));
  const isUsed = (column: number): boolean => pages.some(({ effects }) => effects[column]?.by !== "theme");
  const isLocation = (column: number): number => Number(slots[column]?.name.startsWith("location."));
  const used = all.filter(isUsed);
  const spare = all.filter((column) => !used.includes(column)).sort((a, b) => isLocation(a) - isLocation(b));
  const shown = [...used, ...spare.slice(0, Math.max(0, ROOM_FOR_COLUMNS - used.length))];
  return all.filter((column) => shown.includes(column));
}

/** The pages under the selected ones that are not selected themselves. */
export function pagesBelow(pages: MapPage[], selected: ReadonlySet<string>): MapPage[] {
  let top = Infinity;
  return pages.filter(({ key, depth }) => {
    if (depth <= top) top = selected.has(key) ? depth : Infinity;
    return depth > top && !selected.has(key);
  });
}

function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** The pages whose title has the text, with their ancestors. */
export function matching(pages: MapPage[], text: string): MapPage[] {
  const wanted = folded(text.trim());
  if (wanted === "") return pages;
  let above = 0;
  const isKept = ({ title, depth }: MapPage): boolean => {
    const kept = depth < above || folded(title).includes(wanted);
    if (kept) above = depth;
    return kept;
  };
  return [...pages].reverse().filter(isKept).reverse();
}
