// Every block that the editor offers, with each thing that can be done to it.

import {
  createBlock,
  getBlockTypes,
  getPossibleBlockTransformations,
  pasteHandler,
  switchToBlockType,
} from "@wordpress/blocks";
import type { Block } from "@wordpress/blocks";
import { current, lacks } from "../current";
import { BUTTON_WIDTH } from "../spellings";
import type { Definition, Schema } from "../types";
import { isObject, valueAt, withValue } from "../values";
import type { Values } from "../values";
import { ATTRIBUTES, BEYOND, FILLED, PASTED, SUPPORTS } from "./samples";
import type { Template } from "./samples";

export interface Case {
  kind: "default" | "setting" | "support" | "variation" | "transform" | "paste";
  label: string;
  blocks: Block[];
  /** What must still be set once the site's editor has saved the first block. */
  set?: Values;
}

/** Supports bring these, and have samples of their own. */
const OF_SUPPORTS =
  /^(align|anchor|ariaLabel|className|fitText|font(Family|Size)|gradient|layout|style|(background|border|text)Color)$/;
/** Every support is tried whatever the theme turns on. Of a site that has told nothing, only these have controls. */
const WITHOUT_SETTINGS = /^(anchor|custom.*|layout|typography\.(fitText|textAlign))$/;
const ALIGNMENTS = ["left", "center", "right", "wide", "full"];

const build = ([name, attributes, inner = []]: Template): Block =>
  createBlock(name, attributes, inner.map(build));

function merged(one: Values, other: Values): Values {
  const both = (key: string, value: unknown): unknown =>
    isObject(value) && isObject(one[key]) ? merged(one[key], value) : value;
  return {
    ...one,
    ...Object.fromEntries(Object.entries(other).map(([key, value]) => [key, both(key, value)])),
  };
}

function valuesOf(name: string, key: string, schema: Schema): unknown[] {
  const listed = ATTRIBUTES[`${name.replace("core/", "")}.${key}`] ?? ATTRIBUTES[key] ?? schema.enum;
  if (listed) return listed;
  const [type = "string"] = [schema.type].flat();
  if (type === "boolean") return [!schema.default];
  if (type === "number" || type === "integer") return [3];
  if (type === "array") return [[]];
  return type === "object" ? [schema.default ?? {}] : ["sample"];
}

function settingsOf({ name, attributes }: Definition): Values[] {
  const spellings = current.dialects.get(name)?.spellings ?? [];
  const isOlderSpelling = (key: string): boolean =>
    spellings.some((spelling) => spelling.attributes?.[key] && spelling.standsIn !== key);
  const settings = Object.entries(attributes)
    .filter(([key, { role }]) => role !== "local" && !lacks(name, key) && !OF_SUPPORTS.test(key))
    .filter(([key]) => !isOlderSpelling(key))
    .flatMap(([key, schema]) => valuesOf(name, key, schema).map((value) => ({ [key]: value })));
  const hasWidths = spellings.some(({ standsIn }) => standsIn === BUTTON_WIDTH);
  return hasWidths ? [...settings, withValue({}, BUTTON_WIDTH, "75%")] : settings;
}

function supportsOf({ supports }: Definition): Values[] {
  const byDefault = (path: string): boolean =>
    path.startsWith("custom") || (/^color\.(text|background)$/.test(path) && Boolean(supports.color));
  const aligns = supports.align === true ? ALIGNMENTS : Array.isArray(supports.align) ? supports.align : [];
  const isOffered = (path: string): boolean =>
    Boolean(valueAt(supports, path) ?? byDefault(path)) && (current.isKnown || WITHOUT_SETTINGS.test(path));
  return [
    ...Object.entries(SUPPORTS).flatMap(([path, all]) => (isOffered(path) ? all : [])),
    ...aligns.map((align: unknown) => ({ align })),
  ];
}

function casesOf(type: Definition): Case[] {
  const { name } = type;
  const filled = FILLED.filter(([other]) => other === name);
  const bases: Template[] = filled.length > 0 ? filled : [[name]];
  const supports = supportsOf(type).filter((set) => Object.keys(set).every((key) => key in type.attributes));
  const styles = (type.styles ?? []).map((style) => ({ className: `is-style-${style.name}` }));
  const variations = (type.variations ?? []).map(({ attributes = {} }) => attributes);
  const varied = ([, base = {}, inner]: Template): Case[] => {
    const of = (kind: Case["kind"]) => (set: Values) => ({
      kind,
      label: `${name} ${JSON.stringify(set)}`,
      blocks: [build([name, merged(base, set), inner])],
      set,
    });
    return [
      of("setting")(base),
      ...settingsOf(type).map(of("setting")),
      ...[...supports, supports.reduce(merged, {})].map(of("support")),
      ...[...styles, ...variations].map(of("variation")),
    ];
  };
  const transformed = ([, base = {}, inner]: Template): Case[] => {
    const block = build([name, supports.reduce(merged, base), inner]);
    return getPossibleBlockTransformations([block]).map((target) => ({
      kind: "transform",
      label: `${name} to ${target.name}`,
      blocks: switchToBlockType([block], target.name) ?? [],
    }));
  };
  return [
    { kind: "default", label: name, blocks: [createBlock(name)] },
    ...bases.flatMap(varied),
    ...filled.flatMap(transformed),
  ];
}

export function allCases(): Case[] {
  const types = (getBlockTypes() as unknown as Definition[]).filter(({ name }) => current.dialects.has(name));
  const pasted = PASTED.map((clipboard) => ({
    label: JSON.stringify(clipboard),
    blocks: pasteHandler({ ...clipboard, mode: "BLOCKS" }) as Block[],
  }));
  const beyond = BEYOND.map((template) => ({ label: JSON.stringify(template), blocks: [build(template)] }));
  return [
    ...types.flatMap(casesOf),
    ...[...pasted, ...beyond].map((one) => ({ ...one, kind: "paste" as const })),
  ];
}
