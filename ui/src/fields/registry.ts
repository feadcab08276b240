// Every type of field that holds a value. To add one, write its control and list it here.

import type { ComponentType } from "react";
import type { Field, FieldType, JsonValue } from "../shell/generated";
import { CheckboxSet, PictureChoice, Radio, Select } from "./controls/choices";
import { Color } from "./controls/Color";
import { DateControl, DateTime, Time } from "./controls/dates";
import { Files } from "./controls/Files";
import { Checkbox, Toggle } from "./controls/flags";
import { Group } from "./controls/Group";
import { IconControl } from "./controls/IconControl";
import { Link } from "./controls/Link";
import { NumberControl, Slider } from "./controls/numbers";
import { Reference } from "./controls/Reference";
import { Repeater } from "./controls/Repeater";
import { Code, Email, RichText, Text, Textarea, Url } from "./controls/texts";
import type { ControlProps } from "./types";
import { asObject, isObject, isScalar } from "./values";

type Shape = "text" | "flag" | "id" | "list" | "link" | "file" | "files" | "members" | "rows";

interface Entry {
  Control: ComponentType<ControlProps>;
  shape: Shape;
  /** Shares a line with its neighbours where there is room. */
  short?: boolean;
}

/** A function, because groups and repeaters import this module in turn. */
function entries(): Record<Exclude<FieldType, "heading" | "set">, Entry> {
  return {
    text: { Control: Text, shape: "text" },
    textarea: { Control: Textarea, shape: "text" },
    rich_text: { Control: RichText, shape: "text" },
    code: { Control: Code, shape: "text" },
    email: { Control: Email, shape: "text" },
    url: { Control: Url, shape: "text" },
    number: { Control: NumberControl, shape: "text", short: true },
    slider: { Control: Slider, shape: "text" },
    date: { Control: DateControl, shape: "text", short: true },
    time: { Control: Time, shape: "text", short: true },
    date_time: { Control: DateTime, shape: "text", short: true },
    color: { Control: Color, shape: "text", short: true },
    icon: { Control: IconControl, shape: "text", short: true },
    checkbox: { Control: Checkbox, shape: "flag" },
    toggle: { Control: Toggle, shape: "flag" },
    checkbox_set: { Control: CheckboxSet, shape: "list" },
    radio: { Control: Radio, shape: "text" },
    select: { Control: Select, shape: "text", short: true },
    picture_choice: { Control: PictureChoice, shape: "text" },
    link: { Control: Link, shape: "link" },
    image: { Control: Files, shape: "file" },
    file: { Control: Files, shape: "file" },
    gallery: { Control: Files, shape: "files" },
    post: { Control: Reference, shape: "id" },
    term: { Control: Reference, shape: "id" },
    user: { Control: Reference, shape: "id" },
    relationship: { Control: Reference, shape: "list" },
    menu: { Control: Reference, shape: "id" },
    sidebar: { Control: Reference, shape: "text" },
    group: { Control: Group, shape: "members" },
    repeater: { Control: Repeater, shape: "rows" },
  };
}

/** None for a heading, or for a type from a newer version. */
export function entryOf(field: Field): Entry | undefined {
  const all: Partial<Record<string, Entry>> = entries();
  const entry = all[field.type];
  const many = field.multiple && (entry?.shape === "id" || field.type === "select");
  return entry && many ? { Control: entry.Control, shape: "list" } : entry;
}

/** Whether a control for `shape` can show all of `value`. */
export function fits(shape: Shape, value: JsonValue): boolean {
  if (value === null || value === "" || (Array.isArray(value) && value.length === 0)) return true;
  switch (shape) {
    case "text":
    case "id":
      return isScalar(value);
    case "flag":
      return typeof value === "boolean";
    case "list":
      return Array.isArray(value) && value.every(isScalar);
    case "link":
    case "members":
      return isObject(value);
    case "file":
      return !Array.isArray(value);
    case "files":
    case "rows":
      return Array.isArray(value);
  }
}

export function blankValue(field: Field): JsonValue {
  const shape = entryOf(field)?.shape ?? "text";
  if (shape === "members") return { ...newMembers(field.fields ?? []), ...asObject(field.default) };
  return { text: "", flag: false, id: null, link: null, file: null, files: [], list: [], rows: [] }[shape];
}

/** What a new row or group holds. */
export function newMembers(fields: Field[]): Record<string, JsonValue> {
  const start = (field: Field): JsonValue => {
    const shape = entryOf(field)?.shape;
    const value = shape === "members" ? blankValue(field) : (field.default ?? blankValue(field));
    return shape === "text" && typeof value === "number" ? String(value) : value;
  };
  return Object.fromEntries(fields.filter(entryOf).map((field) => [field.key, start(field)]));
}
