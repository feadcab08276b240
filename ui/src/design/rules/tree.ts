// The fields of a box or field set as a tree. Nothing here changes its argument.

import type { Field, RowLayout } from "../../shell";

/** Members and indexes from the entry, as the core writes them: `["fields", "2", "layouts", "0"]`. */
export type Path = readonly string[];
export type Part = Field | RowLayout;
export interface Holder {
  fields?: Field[];
  layouts?: RowLayout[];
}

export const DEEPEST = 8;

export const isField = (part: Part): part is Field => "type" in part;
export const holdsFields = (part: Part): boolean =>
  !isField(part) || part.type === "group" || part.type === "repeater";
export const startsWith = (path: Path, start: Path): boolean => start.every((step, at) => path[at] === step);
export const samePath = (one: Path, other: Path): boolean =>
  one.length === other.length && startsWith(one, other);
export const listOf = (path: Path): Path => path.slice(0, -1);
export const parentOf = (path: Path): Path => path.slice(0, -2);
export const indexOf = (path: Path): number => Number(path.at(-1));
export const depthOf = (path: Path): number => path.filter((step) => step === "fields").length;

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, step) => (value as Record<string, unknown> | undefined)?.[step], root);
}

export function partAt(root: Holder, path: Path): Part | undefined {
  return path.length > 0 ? (valueAt(root, path) as Part | undefined) : undefined;
}

export function partsIn(root: Holder, list: Path): Part[] {
  return (valueAt(root, list) as Part[] | undefined) ?? [];
}

export function replaced<Root>(root: Root, [step, ...rest]: Path, value: unknown): Root {
  if (step === undefined) return value as Root;
  const inner = replaced(valueAt(root, [step]), rest, value);
  return (Array.isArray(root) ? root.with(Number(step), inner) : { ...root, [step]: inner }) as Root;
}

export function inserted<Root extends Holder>(root: Root, path: Path, part: Part): Root {
  return replaced(root, listOf(path), partsIn(root, listOf(path)).toSpliced(indexOf(path), 0, part));
}

export function removed<Root extends Holder>(root: Root, path: Path): Root {
  return replaced(root, listOf(path), partsIn(root, listOf(path)).toSpliced(indexOf(path), 1));
}

/** The list that takes what is added to a group, repeater or layout. */
export function innerList(part: Part, path: Path): Path {
  return [...path, isField(part) && part.layouts?.length ? "layouts" : "fields"];
}

export function endOf(root: Holder, list: Path): Path {
  return [...list, String(partsIn(root, list).length)];
}

/** Every field and layout, in the order of the outline. */
export function walk(holder: Holder, path: Path = []): { part: Part; path: Path }[] {
  return (["fields", "layouts"] as const).flatMap((member) =>
    (holder[member] ?? []).flatMap((part, at) => {
      const own = [...path, member, String(at)];
      return [{ part, path: own }, ...walk(part, own)];
    }),
  );
}

/** The keys from the top down to a part, which name it however its neighbours move. */
export function trailOf(root: Holder, path: Path): string[] {
  return path.flatMap((_, at) => (at % 2 ? [partAt(root, path.slice(0, at + 1))?.key ?? ""] : []));
}

/** Where the part at `from` ends up if it is put in the gap before `gap`; nothing if it cannot go there. */
export function landing(root: Holder, from: Path, gap: Path): Path | undefined {
  const part = partAt(root, from);
  if (!part || startsWith(gap, from) || from.at(-2) !== gap.at(-2)) return undefined;
  const inside = Math.max(0, ...walk(part).map(({ path }) => depthOf(path)));
  if (depthOf(gap) + inside > DEEPEST) return undefined;
  const level = from.length - 1;
  const shifts = startsWith(gap, listOf(from)) && Number(gap[level]) > indexOf(from);
  const to = shifts ? gap.with(level, String(Number(gap[level]) - 1)) : gap;
  return samePath(to, from) ? undefined : to;
}

export type Nudge = "up" | "down" | "in" | "out";

/** The gap for a move by keyboard. `in` enters the group or repeater just above. */
export function gapFor(root: Holder, path: Path, nudge: Nudge): Path | undefined {
  const list = listOf(path);
  const at = indexOf(path);
  const above = [...list, String(at - 1)];
  switch (nudge) {
    case "up":
      return at > 0 ? above : undefined;
    case "down":
      return at + 1 < partsIn(root, list).length ? [...list, String(at + 2)] : undefined;
    case "in": {
      const holder = partAt(root, above);
      if (!holder || !isField(holder) || !holdsFields(holder)) return undefined;
      const layouts = holder.layouts?.length ?? 0;
      return endOf(root, [...above, ...(layouts ? ["layouts", String(layouts - 1)] : []), "fields"]);
    }
    case "out": {
      const parent = parentOf(path);
      const outer = parent.at(-2) === "layouts" ? parentOf(parent) : parent;
      return outer.length > 0 ? [...listOf(outer), String(indexOf(outer) + 1)] : undefined;
    }
  }
}
