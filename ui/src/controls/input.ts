// Reading an `Input` as the kind of value that a control edits.

import type { Input, MetaValue, RecordId } from "../shell";

function plain(input: Input): unknown {
  if ("text" in input) return input.text;
  return "json" in input ? input.json : null;
}

const isScalar = (value: unknown): value is RecordId =>
  typeof value === "string" || typeof value === "number";

export function asText(input: Input): string {
  const value = plain(input);
  return isScalar(value) ? String(value) : "";
}

export function asFlag(input: Input): boolean {
  return plain(input) === true;
}

/** Ids or choices; a reference to nothing gives none. */
export function asList(input: Input): RecordId[] {
  return [plain(input)]
    .flat()
    .filter(isScalar)
    .filter((item) => item !== 0 && item !== "");
}

export function asRows(input: Input): MetaValue[] {
  return "rows" in input ? input.rows : [];
}
