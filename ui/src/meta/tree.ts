// Edits to a meta row's tree. Each returns a new value and leaves every other node as it was.

import type { MetaValue } from "../shell";

export type Entry = [key: string, value: MetaValue];
export type EditableKind = Exclude<MetaValue["kind"], "opaque">;

export const EMPTY_TEXT: MetaValue = { kind: "text", value: "" };

export function replaced<Item>(items: Item[], at: number, item: Item): Item[] {
  return items.map((other, index) => (index === at ? item : other));
}

export function without<Item>(items: Item[], at: number): Item[] {
  return items.filter((_, index) => index !== at);
}

export function moved<Item>(items: Item[], from: number, to: number): Item[] {
  const item = items[from];
  if (item === undefined || to < 0 || to >= items.length) return items;
  const rest = without(items, from);
  return [...rest.slice(0, to), item, ...rest.slice(to)];
}

/** PHP code reads a list by position, so one that was numbered 0, 1, 2… stays so. Other keys are kept. */
export function rearranged(entries: Entry[], arrange: (entries: Entry[]) => Entry[]): Entry[] {
  const wasList = entries.every(([key], at) => key === String(at));
  const arranged = arrange(entries);
  return wasList ? arranged.map(([, value], at) => [String(at), value]) : arranged;
}

/** Adds an item under the key that PHP's `$array[] =` would give it. */
export function appended(entries: Entry[]): Entry[] {
  const numbers = entries.filter(([key]) => /^(0|[1-9]\d*)$/.test(key)).map(([key]) => BigInt(key));
  const next = numbers.reduce((most, number) => (number >= most ? number + 1n : most), 0n);
  return [...entries, [String(next), EMPTY_TEXT]];
}

function textOf(node: MetaValue): string {
  if (node.kind === "null" || node.kind === "array") return "";
  return node.kind === "bool" ? (node.value ? "1" : "") : node.value;
}

/** Changes a node's type, keeping as much of its value as the new type can hold. */
export function converted(node: MetaValue, kind: EditableKind): MetaValue {
  if (node.kind === kind) return node;
  const text = textOf(node);
  switch (kind) {
    case "text":
      return { kind, value: text };
    case "int":
      return { kind, value: /^-?(0|[1-9]\d*)/.exec(text.trim())?.[0] ?? "0" };
    case "float":
      return { kind, value: /^-?\d+(\.\d+)?/.exec(text.trim())?.[0] ?? "0" };
    case "bool":
      return { kind, value: text !== "" && text !== "0" };
    case "null":
      return { kind };
    case "array":
      return { kind, value: text === "" ? [] : [["0", node]] };
  }
}
