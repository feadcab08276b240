// Where a key press or a drop puts a row of a tree. Rows are in display order, each before its children.

export interface TreeRow {
  key: string;
  depth: number;
  label: string;
  /** False if nothing can be put under it. */
  canNest?: boolean;
}

export interface Place {
  parent: string | null;
  /** The sibling that it follows; null makes it the first. */
  after: string | null;
}

export interface Move extends Place {
  key: string;
}

export type Direction = "up" | "down" | "in" | "out";

/** The index past the last row under this one. */
export function endOf(rows: readonly TreeRow[], at: number): number {
  const depth = rows[at]?.depth ?? 0;
  let end = at + 1;
  while ((rows[end]?.depth ?? -1) > depth) end++;
  return end;
}

/** The last row before `end` that is no deeper than `depth`, or -1. */
export function lastUpTo(rows: readonly TreeRow[], end: number, depth: number): number {
  let at = end - 1;
  while ((rows[at]?.depth ?? -1) > depth) at--;
  return depth < 0 ? -1 : at;
}

/** Of a row at this depth, in the gap before `rows[gap]`. */
export function placeAt(rows: readonly TreeRow[], gap: number, depth: number): Place {
  const before = rows[lastUpTo(rows, gap, depth)];
  return {
    parent: rows[lastUpTo(rows, gap, depth - 1)]?.key ?? null,
    after: before?.depth === depth ? before.key : null,
  };
}

export function without<Row extends TreeRow>(rows: readonly Row[], at: number): Row[] {
  return [...rows.slice(0, at), ...rows.slice(endOf(rows, at))];
}

/** The depth nearest to `wanted` that a row may have in a gap; null if there is none. */
export function depthAt(rows: readonly TreeRow[], gap: number, wanted: number, least: number): number | null {
  const before = rows[gap - 1];
  const deepest = before ? before.depth + (before.canNest === false ? 0 : 1) : 0;
  const shallowest = Math.max(rows[gap]?.depth ?? 0, least);
  return shallowest > deepest ? null : Math.min(Math.max(wanted, shallowest), deepest);
}

/** One step. Past the end of its siblings, a row goes on among the next that are as deep, or else moves out. */
export function step(rows: readonly TreeRow[], at: number, direction: Direction, least = 0): Move | null {
  const row = rows[at];
  if (!row || row.depth < least) return null;
  const { key, depth } = row;
  const rest = without(rows, at);
  const before = lastUpTo(rest, at, depth);
  const hasElder = rest[before]?.depth === depth;
  const hasYounger = rest[at]?.depth === depth;
  const to = (gap: number, wanted: number): Move | null => {
    const fits = gap >= 0 && gap <= rest.length && depthAt(rest, gap, wanted, least) === wanted;
    return fits ? { key, ...placeAt(rest, gap, wanted) } : null;
  };
  const out = (): Move | null =>
    depth > 0 ? to(endOf(rest, lastUpTo(rest, at, depth - 1)), depth - 1) : null;
  switch (direction) {
    case "up":
      return to(before, depth > least && !hasElder ? depth - 1 : depth);
    case "down":
      if (hasYounger) return to(endOf(rest, at), depth);
      return depth > least ? out() : to(at + 1, depth);
    case "in":
      return hasElder && rest[before]?.canNest !== false ? to(at, depth + 1) : null;
    case "out":
      return out();
  }
}

/** The rows that no folded row hides. */
export function unfolded<Row extends TreeRow>(rows: readonly Row[], folded: ReadonlySet<string>): Row[] {
  let hiddenBelow = Infinity;
  return rows.filter(({ key, depth }) => {
    if (depth > hiddenBelow) return false;
    hiddenBelow = folded.has(key) ? depth : Infinity;
    return true;
  });
}
