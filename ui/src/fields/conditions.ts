import type { Condition, Field, JsonValue } from "../shell/generated";
import type { Values } from "./types";
import { asNumber, asText, isObject } from "./values";

function isEmpty(value: JsonValue): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (isObject(value)) return Object.values(value).every(isEmpty);
  return value === null || value === false || value === "";
}

const comparable = (value: JsonValue): string => (typeof value === "boolean" ? String(value) : asText(value));

function is(value: JsonValue, wanted: JsonValue): boolean {
  if (Array.isArray(value)) return value.some((item) => is(item, wanted));
  return !isObject(value) && comparable(value) === comparable(wanted);
}

/** As numbers where both are, else as text, which orders dates and times. */
function isAbove(one: JsonValue, other: JsonValue): boolean {
  const [high, low] = [asNumber(one), asNumber(other)];
  if (high !== undefined && low !== undefined) return high > low;
  return asText(other) !== "" && asText(one) > asText(other);
}

function holds({ op, value: wanted = null }: Condition, value: JsonValue): boolean {
  switch (op) {
    case "is_not":
      return !is(value, wanted);
    case "empty":
      return isEmpty(value);
    case "not_empty":
      return !isEmpty(value);
    case "above":
      return isAbove(value, wanted);
    case "below":
      return isAbove(wanted, value);
    default:
      return is(value, wanted);
  }
}

export function isShown(field: Field, scopes: Values[]): boolean {
  return (field.when ?? []).every((condition) => {
    const scope = scopes.find((values) => Object.hasOwn(values, condition.field));
    return holds(condition, scope?.[condition.field] ?? null);
  });
}
