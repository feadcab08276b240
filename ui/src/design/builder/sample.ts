import { newMembers } from "../../fields/registry";
import { layoutsOf } from "../../fields/rows";
import type { Field, JsonValue } from "../../shell";

/** A row of each layout for the repeaters among `fields`, which would otherwise show none of their fields. */
export function sampleRows(fields: Field[]): Record<string, JsonValue> {
  const members = (inner: Field[]): Record<string, JsonValue> => ({
    ...newMembers(inner),
    ...sampleRows(inner),
  });
  const sample = (field: Field): JsonValue =>
    field.type === "group"
      ? members(field.fields ?? [])
      : layoutsOf(field).map(({ key, fields: inner }) => ({
          ...members(inner),
          ...(key && { _layout: key }),
        }));
  const holders = fields.filter((field) => ["group", "repeater"].includes(field.type) && !field.default);
  return Object.fromEntries(holders.map((field) => [field.key, sample(field)]));
}
