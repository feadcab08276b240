// What each type of field is called, and which settings apply to it.

import * as icons from "lucide-react";
import type { LucideIcon } from "lucide-react";
import { isMedia } from "../../fields/files";
import type { Choice, Field, FieldType, Holds, Screen, Storage } from "../../shell";

export type Member = keyof Field;

interface TypeFacts {
  name: string;
  icon: LucideIcon;
  family: string;
  own: Member[];
}

const RANGE: Member[] = ["min", "max"];
const TEXT: Member[] = [...RANGE, "placeholder", "pattern", "sanitize"];
const FLAG: Member[] = ["on", "off", "exclusive"];
const TARGETS: Member[] = ["types", "multiple"];
const FILES: Member[] = ["accept", "holds", "resize"];

function family(name: string): (label: string, icon: LucideIcon, own?: Member[]) => TypeFacts {
  return (label, icon, own = []) => ({ name: label, icon, family: name, own });
}
const text = family("Text");
const measure = family("Numbers and dates");
const choice = family("Choices");
const media = family("Media");
const pointer = family("Links");
const structure = family("Structure");

export const FIELD_TYPES: Record<FieldType, TypeFacts> = {
  text: text("Text", icons.Type, TEXT),
  textarea: text("Long text", icons.TextAlignStart, TEXT),
  rich_text: text("Rich text", icons.Pilcrow, TEXT),
  code: text("Code", icons.Code, TEXT),
  email: text("Email", icons.AtSign, TEXT),
  url: text("Web address", icons.Globe, TEXT),
  number: measure("Number", icons.Hash, [...RANGE, "step"]),
  slider: measure("Slider", icons.SlidersHorizontal, [...RANGE, "step"]),
  date: measure("Date", icons.Calendar, RANGE),
  time: measure("Time", icons.Clock, RANGE),
  date_time: measure("Date and time", icons.CalendarClock, RANGE),
  checkbox: choice("Checkbox", icons.SquareCheck, FLAG),
  toggle: choice("Toggle", icons.ToggleRight, FLAG),
  checkbox_set: choice("Checkbox set", icons.ListChecks, ["choices"]),
  radio: choice("Radio buttons", icons.CircleDot, ["choices"]),
  select: choice("Drop-down", icons.SquareChevronDown, ["choices", "multiple"]),
  picture_choice: choice("Picture choice", icons.Images, ["choices"]),
  color: choice("Colour", icons.Palette),
  icon: choice("Icon", icons.Smile),
  image: media("Image", icons.Image, FILES),
  file: media("File", icons.Paperclip, FILES),
  gallery: media("Gallery", icons.GalleryThumbnails, [...RANGE, ...FILES]),
  link: pointer("Link", icons.Link),
  post: pointer("Post", icons.FileText, TARGETS),
  term: pointer("Term", icons.Tag, TARGETS),
  user: pointer("User", icons.User, TARGETS),
  relationship: pointer("Relationship", icons.ArrowLeftRight, ["types", "reverse"]),
  menu: pointer("Menu", icons.Menu, ["multiple"]),
  sidebar: pointer("Sidebar", icons.PanelRight),
  heading: structure("Heading", icons.Heading),
  group: structure("Group", icons.Group, ["fields"]),
  repeater: structure("Repeater", icons.Rows3, [...RANGE, "fields", "layouts", "row_title", "add_label"]),
  set: structure("Field set", icons.Component),
};

/** Where a field stands. A field set may be used on any screen. */
export interface Place {
  nested: boolean;
  screen?: Screen;
}

const onPosts = ({ nested, screen = "post" }: Place): boolean => !nested && screen === "post";

export const isText = ({ type }: Field): boolean => FIELD_TYPES[type].family === "Text";
export const isFlag = ({ type }: Field): boolean => type === "checkbox" || type === "toggle";
export const isNumber = ({ type }: Field): boolean => type === "number" || type === "slider";
export const isMoment = ({ type }: Field): boolean => ["date", "time", "date_time"].includes(type);
export const isList = ({ type, multiple }: Field): boolean =>
  type === "checkbox_set" || type === "relationship" || type === "gallery" || multiple === true;

export function holdingsOf({ type }: Field): Holds[] {
  return ["id", "url", "pair", type === "gallery" ? "url_by_id" : "url_and_id"];
}

export function storagesOf(field: Field, place: Place): Storage[] {
  if (place.nested || field.type === "relationship" || field.holds === "url_by_id") return ["row"];
  const shapes: Storage[] = ["row"];
  if (isList(field) || field.type === "repeater") shapes.push("rows");
  if (isList(field) && (field.holds ?? "id") === "id") shapes.push("comma");
  if (field.type === "term" && onPosts(place)) shapes.push("taxonomy");
  return shapes;
}

/** The parts of a post that a field can be tied to. */
export function columnsFor(field: Field): Choice[] {
  const column = (value: string, label: string): Choice => ({ value, label: `The post’s ${label}` });
  if (isText(field)) return ["title", "excerpt", "slug"].map((name) => column(name, name));
  if (field.type === "date" || field.type === "date_time") return [column("date", "date")];
  if (isNumber(field)) return [column("order", "order")];
  return field.type === "post" && !field.multiple ? [column("parent", "parent")] : [];
}

export function settingsOf(field: Field, place: Place): Set<Member> {
  if (field.type === "set") return new Set(["type", "key", "set"]);
  const members = new Set<Member>(["type", "key", "label", "help", "when"]);
  const add = (applies: boolean, ...more: Member[]): void =>
    more.forEach((member) => applies && members.add(member));
  add(!place.nested, "capability");
  if (field.type === "heading") return members;
  const { own } = FIELD_TYPES[field.type];
  add(true, ...own);
  add(field.type !== "group", "required", "default");
  add(field.type === "checkbox_set" || field.type === "relationship", ...RANGE);
  add(own.includes("multiple") && isList(field), ...RANGE);
  add(storagesOf(field, place).length > 1, "storage");
  const inMeta = !place.nested && field.storage !== "taxonomy";
  add(inMeta && field.type !== "relationship", "keep_empty");
  add(inMeta && field.type !== "relationship" && field.storage !== "rows" && !field.exclusive, "in");
  add(inMeta && place.screen !== "options", "rest");
  add(onPosts(place) && (field.type === "post" || columnsFor(field).length > 0), "pipe");
  if (place.nested || place.screen === "options" || (field.in && !field.exclusive))
    members.delete("exclusive");
  if (!onPosts(place)) members.delete("reverse");
  if (isMedia(field)) members.delete("default");
  return members;
}

/** Without the settings that do not apply, which the user could no longer see or undo. */
export function fitted(field: Field, place: Place): Field {
  const kept: Field = { ...field };
  if (!FIELD_TYPES[field.type].own.includes("multiple")) kept.multiple = undefined;
  if (!isMedia(kept) || !holdingsOf(kept).includes(kept.holds ?? "id")) kept.holds = undefined;
  if (!storagesOf(kept, place).includes(kept.storage ?? "row")) kept.storage = undefined;
  const to = kept.pipe?.to ?? "";
  const tied = to.includes(":") ? kept.type === "post" : columnsFor(kept).some(({ value }) => value === to);
  if (!tied) kept.pipe = undefined;
  const members = settingsOf(kept, place);
  const entries = Object.entries<unknown>({ ...kept });
  return Object.fromEntries(
    entries.filter(([member, value]) => value !== undefined && members.has(member as Member)),
  ) as Field;
}

export function newField(type: FieldType): Field {
  const field: Field = { key: "", type, label: type === "set" ? undefined : FIELD_TYPES[type].name };
  if (type === "file") return { ...field, holds: "pair" };
  if (type === "slider") return { ...field, min: 0, max: 100 };
  if (!FIELD_TYPES[type].own.includes("choices")) return field;
  const choices = ["First", "Second"].map((label) => ({ value: label.toLowerCase(), label }));
  return { ...field, choices };
}

/** Keeps what still means the same in the new type. */
export function retyped(field: Field, type: FieldType, place: Place): Field {
  const fresh = newField(type);
  const alike = [isText, isNumber, isFlag].some((is) => is(field) && is(fresh));
  const { min, max } = fresh;
  const reset = alike ? {} : { default: undefined, types: undefined, min, max };
  return fitted({ ...fresh, ...field, ...reset, type }, place);
}
