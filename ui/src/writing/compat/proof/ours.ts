// The half of the proof that runs our editor's code. tests/tests/wordpress/admin/valid_markup.rs joins the two.

import { parse, serialize } from "@wordpress/blocks";
import type { Block } from "@wordpress/blocks";
import type { Writing } from "../../../shell";
import { blockFormat, readBlocks } from "../../blocks/format";
import { registerBlocks } from "../../blocks/setup";
import { lacks } from "../current";
import { allCases } from "./cases";
import type { Case } from "./cases";
import type { Verdict } from "./site";

export { flawsInStored } from "./stored";

let cases: Case[] = [];
export const outcome = { counts: {} as Record<string, number>, failures: [] as string[] };

/** Gives the number of cases, of which one in `sampleEvery` is kept. */
export function prepare(writing: Writing, sampleEvery: number): number {
  registerBlocks(writing);
  cases = allCases().filter((_, index) => index % sampleEvery === 0);
  Object.assign(outcome, { counts: {}, failures: [] });
  return cases.length;
}

/** As JSON, with the members of objects in order. */
const spelt = (value: unknown): string | undefined =>
  JSON.stringify(value, (_, part: unknown) =>
    part?.constructor === Object ? Object.fromEntries(Object.entries(part).sort()) : part,
  );

const areValid = (blocks: Block[]): boolean =>
  blocks.every((block) => block.isValid && block.name !== "core/missing" && areValid(block.innerBlocks));

function flawsOf({ blocks, set = {} }: Case, markup: string, { flaws, saved }: Verdict): string[] {
  if (flaws.length > 0) return flaws;
  if (markup === "" && blocks.length > 0) return ["nothing is written"];
  if (!areValid(parse(serialize(blocks)))) return [`it cannot be copied, as ${serialize(blocks)}`];
  const read = readBlocks(saved);
  if (!areValid(read)) return [`we cannot read the site's ${saved}`];
  const meant = blocks[0]?.attributes ?? {};
  const found = read[0]?.attributes ?? {};
  const kept = Object.keys(set).filter((key) => !lacks(blocks[0]?.name ?? "", key));
  const lost = kept.filter((key) => ![set[key], meant[key]].map(spelt).includes(spelt(found[key])));
  return lost.map((key) => `${key} comes back as ${spelt(found[key])}`);
}

export function attempt(first: number, count: number, judge: (markup: string) => Verdict): void {
  for (const one of cases.slice(first, first + count)) {
    outcome.counts[one.kind] = (outcome.counts[one.kind] ?? 0) + 1;
    const markup = one.blocks.map((block) => blockFormat.whole(block, false)).join("\n\n");
    const flaws = flawsOf(one, markup, judge(markup));
    if (flaws.length > 0) outcome.failures.push(`${one.label}: ${flaws.join("; ")}\n${markup}`);
  }
}
