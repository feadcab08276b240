// A repeater's rows have no ids, so each is given a key here, which follows it for as long as the form is open.

import type { Field, JsonValue, RowLayout } from "../shell/generated";
import { asObject, asText, choiceLabel, isObject, member } from "./values";

export interface Row {
  key: number;
  value: JsonValue;
}

let lastKey = 0;

export function newRow(value: JsonValue): Row {
  return { key: ++lastKey, value };
}

/** The same for equal values, in whatever order their members come. */
function fingerprint(value: JsonValue): string {
  return JSON.stringify(value, (_, inner: JsonValue) =>
    isObject(inner) ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1))) : inner,
  );
}

/** Gives each value the key of an equal earlier row. The rest count as edited, and pair up in order. */
export function followRows(earlier: Row[], values: JsonValue[]): Row[] {
  const free = new Map(earlier.map((row) => [row, fingerprint(row.value)]));
  const take = (row: Row | undefined): Row | undefined => (row && free.delete(row) ? row : undefined);
  const prints = values.map(fingerprint);
  return prints
    .map((print, index) => {
      const row = earlier[index];
      return row && free.get(row) === print ? take(row) : undefined;
    })
    .map((row, index) => row ?? take(earlier.find((other) => free.get(other) === prints[index])))
    .map((row, index) => {
      const value = values[index] ?? null;
      const match = row ?? take(free.keys().next().value);
      return match ? { key: match.key, value } : newRow(value);
    });
}

export function isHidden(row: JsonValue): boolean {
  return asObject(row)._hidden === true;
}

export function withHidden(row: JsonValue, hidden: boolean): JsonValue {
  const members = Object.entries(asObject(row)).filter(([key]) => key !== "_hidden");
  return Object.fromEntries(hidden ? [...members, ["_hidden", true]] : members);
}

/** A repeater without layouts has one, with an empty key. */
export function layoutsOf(field: Field): RowLayout[] {
  return field.layouts?.length ? field.layouts : [{ key: "", fields: field.fields ?? [] }];
}

export function layoutOf(field: Field, row: JsonValue): RowLayout | undefined {
  if (!isObject(row)) return undefined;
  return layoutsOf(field).find(({ key }) => key === "" || key === row._layout);
}

/** Empty where the row has none. */
export function rowTitle(field: Field, row: JsonValue): string {
  const named = field.site?.layout_meta ? asText(asObject(row)._label) : "";
  if (named) return named;
  const layout = layoutOf(field, row);
  const source = layout?.fields.find(
    ({ key }) => key !== "" && key === (layout.row_title || field.row_title),
  );
  if (!source) return "";
  const value = member(asObject(row), source.key);
  const parts = isObject(value) ? [value.title || value.url] : Array.isArray(value) ? value : [value];
  const texts = parts.map(asText).filter(Boolean);
  const text = texts.map((part) => (source.choices?.length ? choiceLabel(source, part) : part)).join(", ");
  const start = text.slice(0, 1000);
  return (source.type === "rich_text" ? start.replace(/<[^>]*>?/g, " ") : start).trim().slice(0, 120);
}
