// Nested attributes and settings, reached by a dotted path and never changed in place.

export type Values = Record<string, unknown>;

export const isObject = (value: unknown): value is Values =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function valueAt(values: unknown, path: string): unknown {
  return path.split(".").reduce((found, key) => (isObject(found) ? found[key] : undefined), values);
}

export function pick<T>(values: Record<string, T>, keep: (key: string) => boolean): Record<string, T> {
  return Object.fromEntries(Object.entries(values).filter(([key]) => keep(key)));
}

/** `undefined` removes the value, and the objects that this leaves empty. */
export function withValue(values: Values, path: string, value: unknown): Values {
  if (valueAt(values, path) === value) return values;
  const [key = "", ...rest] = path.split(".");
  const inside = values[key];
  const next = rest.length > 0 ? withValue(isObject(inside) ? inside : {}, rest.join("."), value) : value;
  const isEmpty = next === undefined || (rest.length > 0 && Object.keys(next as Values).length === 0);
  return isEmpty ? pick(values, (other) => other !== key) : { ...values, [key]: next };
}
