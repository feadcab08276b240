// A change to the model in the builder's words, where the store has an entry's JSON.

import { asRows } from "../../controls/input";
import type { Change, Clash, FieldType, JsonValue, Section, Shown } from "../../shell";
import { FIELD_TYPES } from "./fieldTypes";
import { SECTIONS } from "./sections";

type Members = Partial<Record<string, JsonValue>>;

const WORDS: Partial<Record<string, string>> = {
  show: "shows",
  when: "only when",
  context: "place",
  sanitize: "tidy",
  in: "inside",
  min: "at least",
  max: "at most",
  rest: "in the REST API",
  reverse: "other side",
  preset: "ready-made",
};

const isMembers = (value: JsonValue | undefined): value is Record<string, JsonValue> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const words = (name: string): string => WORDS[name] ?? name.replaceAll("_", " ");

/** Tells two pictures apart without printing them. */
function fingerprint(data: string): string {
  let hash = 0;
  for (const letter of data) hash = (hash * 31 + letter.charCodeAt(0)) >>> 0;
  return hash.toString(36);
}

function inline(value: JsonValue | undefined): string {
  if (Array.isArray(value)) return value.map(inline).join(value.some(isMembers) ? "; " : ", ");
  if (isMembers(value))
    return Object.entries(value)
      .map(([name, inner]) => `${name.replaceAll("_", " ")} ${inline(inner)}`)
      .join(", ");
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string" && value.startsWith("data:image/")) return `#${fingerprint(value)}`;
  return String(value ?? "");
}

function partLines(part: JsonValue): string[] {
  if (!isMembers(part)) return [inline(part)];
  const { key, label, type, ...rest }: Members = part;
  const kind =
    typeof type === "string" ? (type in FIELD_TYPES ? FIELD_TYPES[type as FieldType].name : type) : "Layout";
  const head = [inline(label), kind, inline(key)].filter(Boolean).join(" · ");
  return [`• ${head}`, ...lines(rest).map((line) => `    ${line}`)];
}

function lines(members: Members): string[] {
  const { fields, layouts, ...settings } = members;
  const own = Object.entries(settings).flatMap(([name, value]) =>
    Array.isArray(value) && value.some(isMembers)
      ? value.map((item) => `${words(name).replace(/^choices$/, "choice")}: ${inline(item)}`)
      : [`${words(name)}: ${inline(value)}`],
  );
  return [...own, ...[fields ?? [], layouts ?? []].flat().flatMap(partLines)];
}

function entryIn({ input }: Shown): Members | undefined {
  const [row] = asRows(input);
  try {
    const entry = row?.kind === "text" ? (JSON.parse(row.value) as JsonValue) : null;
    return isMembers(entry) ? entry : undefined;
  } catch {
    return undefined;
  }
}

function outlined(shown: Shown): Shown {
  const entry = entryIn(shown);
  return entry ? { ...shown, text: lines(entry).join("\n") } : shown;
}

function labelFor({ name, label }: Change | Clash, ...sides: Shown[]): string {
  const [, section = "", key = ""] = name.split(".");
  if (!Object.hasOwn(SECTIONS, section)) return label;
  const title =
    sides
      .map(entryIn)
      .map((entry) => inline(entry?.title ?? entry?.label))
      .find(Boolean) ?? key;
  const { one } = SECTIONS[section as Section];
  return `${one.charAt(0).toUpperCase()}${one.slice(1)} “${title}”`;
}

export function readableChange(change: Change): Change {
  const { before, after } = change;
  return {
    ...change,
    label: labelFor(change, after, before),
    before: outlined(before),
    after: outlined(after),
  };
}

export function readableClash(clash: Clash): Clash {
  const { original, mine, theirs } = clash;
  return {
    ...clash,
    label: labelFor(clash, mine, theirs),
    original: outlined(original),
    mine: outlined(mine),
    theirs: outlined(theirs),
  };
}
