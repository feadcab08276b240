import type { Condition, Field, JsonValue } from "../shell/generated";
import type { Values } from "./types";
import { asNumber, asText, isObject, isScalar } from "./values";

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

function matches(value: JsonValue, pattern: string): boolean {
  try {
    const expression = new RegExp(pattern, "i");
    const items = Array.isArray(value) ? value : [value];
    return items.some((item) => (item === null || isScalar(item)) && expression.test(asText(item)));
  } catch {
    return false;
  }
}

function holds({ op, value: wanted = null }: Condition, value: JsonValue): boolean {
  const amount = Array.isArray(value) ? value.length : value;
  switch (op) {
    case "is_not":
      return !is(value, wanted);
    case "empty":
      return isEmpty(value);
    case "not_empty":
      return !isEmpty(value);
    case "above":
      return isAbove(amount, wanted);
    case "below":
      return isAbove(wanted, amount);
    case "contains":
      return Array.isArray(value) ? is(value, wanted) : asText(value).includes(asText(wanted));
    case "matches":
      return matches(value, asText(wanted));
    default:
      return is(value, wanted);
  }
}

export function isShown(field: Field, scopes: Values[]): boolean {
  const allHold = (conditions: Condition[]): boolean =>
    conditions.every((condition) => {
      const scope = scopes.find((values) => Object.hasOwn(values, condition.field));
      return holds(condition, scope?.[condition.field] ?? null);
    });
  const alternatives = field.site?.when_any ?? [];
  return allHold(field.when ?? []) && (alternatives.length === 0 || alternatives.some(allHold));
}
