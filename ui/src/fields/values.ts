// Reading JSON as the kind of value that a control edits.

import type { Field, Flaw, JsonValue, RecordId } from "../shell/generated";
import type { Values } from "./types";

type Maybe = JsonValue | undefined;

export function isScalar(value: Maybe): value is RecordId {
  return typeof value === "string" || typeof value === "number";
}

export function isObject(value: Maybe): value is Record<string, JsonValue> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function asText(value: Maybe): string {
  return isScalar(value) ? String(value) : "";
}

export function asObject(value: Maybe): Record<string, JsonValue> {
  return isObject(value) ? value : {};
}

/** Ids or choices, whether the field holds one or many. */
export function asItems(value: Maybe): RecordId[] {
  return (Array.isArray(value) ? value : [value]).filter(isScalar).filter((item) => item !== "");
}

export function asNumber(value: Maybe): number | undefined {
  const text = asText(value);
  return /^-?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : undefined;
}

/** A key such as `constructor` must not find what every object inherits. */
export function member(values: Values, key: string): JsonValue {
  return Object.hasOwn(values, key) ? (values[key] ?? null) : null;
}

export function labelOf({ label, key }: { label?: string; key: string }): string {
  return label || key;
}

export function choiceLabel(field: Field, value: string): string {
  const choice = field.choices?.find((candidate) => candidate.value === value);
  if (!choice && field.site?.other) return value;
  return choice ? choice.label || choice.value : `${value} (not a choice)`;
}

export function moved<Item>(items: Item[], from: number, to: number): Item[] {
  const result = [...items];
  result.splice(to, 0, ...result.splice(from, 1));
  return result;
}

/** The flaws at `path` or anywhere inside it. */
export function flawsWithin(flaws: Flaw[], path: string[]): Flaw[] {
  return flaws.filter((flaw) => path.every((step, depth) => flaw.path[depth] === step));
}

export function flawsAt(flaws: Flaw[], path: string[]): Flaw[] {
  return flawsWithin(flaws, path).filter((flaw) => flaw.path.length === path.length);
}
