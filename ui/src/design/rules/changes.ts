// Changes to the tree that have to keep keys and the references to them right.

import type { Design, Field, Screen } from "../../shell";
import { fitted } from "./fieldTypes";
import { freeKey, keyFrom } from "./keys";
import {
  DEEPEST,
  depthOf,
  inserted,
  isField,
  listOf,
  parentOf,
  partAt,
  partsIn,
  removed,
  replaced,
  samePath,
  walk,
} from "./tree";
import type { Holder, Part, Path } from "./tree";

/** What an entry's keys must not clash with. */
export interface Surroundings {
  screen?: Screen;
  sets: Design["field_sets"];
  /** The keys of other boxes on the same screens. */
  reserved: string[];
  /** Its fields have no meta keys, as in a shortcode's form. */
  unstored?: boolean;
}

export function surroundingsOf(design: Design, boxKey: string | undefined): Surroundings {
  const sets = design.field_sets;
  const show = boxKey === undefined ? undefined : design.boxes[boxKey]?.show;
  const reserved = Object.entries(design.boxes)
    .filter(([key, box]) => key !== boxKey && box.show.on === show?.on)
    .filter(([, box]) => !show?.types?.length || show.types.some((type) => box.show.types?.includes(type)))
    .flatMap(([, box]) => writtenOut(box.fields, sets).map(({ key }) => key));
  return { screen: show?.on, sets, reserved };
}

/** With each field set replaced by its fields. A set that includes itself stops there. */
export function writtenOut(fields: Field[], sets: Design["field_sets"], open: string[] = []): Field[] {
  return fields.flatMap((field) => {
    if (field.type !== "set") {
      const layouts = field.layouts?.map((row) => ({ ...row, fields: writtenOut(row.fields, sets, open) }));
      return [{ ...field, fields: field.fields && writtenOut(field.fields, sets, open), layouts }];
    }
    const name = field.set ?? "";
    if (open.includes(name) || open.length >= DEEPEST) return [];
    const inner = writtenOut(sets[name]?.fields ?? [], sets, [...open, name]);
    return inner.map((member) => ({ ...member, key: field.key + member.key }));
  });
}

const isKeyed = (part: Part): boolean => !isField(part) || (part.type !== "heading" && part.type !== "set");

function takenIn(root: Holder, list: Path, around: Surroundings): string[] {
  const parts = partsIn(root, list);
  const named = list.at(-1) === "fields" ? writtenOut(parts.filter(isField), around.sets) : parts;
  return [...named.map(({ key }) => key), ...(list.length === 1 ? around.reserved : [])];
}

/** Adds a part under a free key made from its label. */
export function added<Root extends Holder>(root: Root, path: Path, part: Part, around: Surroundings): Root {
  const wanted = keyFrom(part.label ?? "", isField(part) ? "field" : "layout");
  const key = isKeyed(part) ? freeKey(wanted, takenIn(root, listOf(path), around)) : part.key;
  return inserted(root, path, { ...part, key });
}

/** `to` is a landing place. A field that changes level loses the settings that do not apply there. */
export function moved<Root extends Holder>(root: Root, from: Path, to: Path, around: Surroundings): Root {
  const part = partAt(root, from);
  if (!part) return root;
  const rest = removed(root, from);
  if (samePath(listOf(from), listOf(to))) return inserted(rest, to, part);
  const key = isKeyed(part) ? freeKey(part.key, takenIn(rest, listOf(to), around)) : part.key;
  const kept = isField(part) ? fitted(part, { nested: depthOf(to) > 1, screen: around.screen }) : part;
  return inserted(rest, to, { ...kept, key });
}

/** The fields that a condition on the field at `path` can name, nearest first. */
export function visibleFrom(root: Holder, path: Path, sets: Design["field_sets"]): Field[] {
  if (path.length === 0) return [];
  const others = partsIn(removed(root, path), listOf(path)).filter(isField);
  const near = writtenOut(others, sets).filter(isKeyed);
  const hidden = [partAt(root, path), ...near].map((part) => (part && isField(part) ? part.key : undefined));
  return [...near, ...visibleFrom(root, parentOf(path), sets).filter(({ key }) => !hidden.includes(key))];
}

/** Where the field is that a condition at `path` means by `key`. */
function resolve(root: Holder, path: Path, key: string): Path | undefined {
  if (path.length === 0) return undefined;
  const at = partsIn(root, listOf(path)).findIndex((part) => isField(part) && part.key === key);
  return at < 0 ? resolve(root, parentOf(path), key) : [...listOf(path), String(at)];
}

/** Points the conditions and the row title that name the field at `path` at `key`; without one, drops them. */
function repointed<Root extends Holder>(root: Root, path: Path, key: string | undefined): Root {
  const old = partAt(root, path)?.key;
  let next = root;
  for (const { part, path: own } of walk(root)) {
    if (part.row_title === old && samePath([...own, "fields"], listOf(path))) {
      next = replaced(next, [...own, "row_title"], key);
    }
    if (!isField(part) || !part.when) continue;
    const when = part.when.flatMap((condition) => {
      if (!samePath(resolve(root, own, condition.field) ?? [], path)) return [condition];
      return key === undefined ? [] : [{ ...condition, field: key }];
    });
    next = replaced(next, [...own, "when"], when);
  }
  return next;
}

export function dropped<Root extends Holder>(root: Root, path: Path): Root {
  return removed(repointed(root, path, undefined), path);
}

/** Gives a new part a label and the key that goes with it. */
export function renamed<Root extends Holder>(
  root: Root,
  path: Path,
  label: string,
  around: Surroundings,
): Root {
  const part = partAt(root, path);
  if (!part) return root;
  const key = partAt(added(removed(root, path), path, { ...part, label }, around), path)?.key ?? part.key;
  const mended = key === part.key ? root : repointed(root, path, key);
  return replaced(mended, path, { ...partAt(mended, path), label, key });
}
