// A typed cell goes through the window's save queue, which keeps what is refused and makes closing wait.

import { refreshStore } from "../../app/data";
import type { Slot } from "../../editing/saveQueue";
import { call } from "../../shell";
import type { CellInput, Edit, Input, Problem } from "../../shell";

const PREFIX = "cell ";

/** Stands for what a cell held if it was typed over before its row had been read. */
export const UNSEEN: Input = { rows: [] };

export function cellSlot(site: string, type: string, key: string, column: string): Slot {
  return { site, type, key, name: PREFIX + column };
}

export const isCellSlot = ({ name }: Slot): boolean => name.startsWith(PREFIX);

export const columnOfSlot = ({ name }: Slot): string => name.slice(PREFIX.length);

function asCellInput(input: Input | undefined): CellInput | undefined {
  if (input && "text" in input) return input;
  return input && "json" in input ? { value: input.json } : undefined;
}

/** Rejects with a `Problem` if the value is refused. */
export async function saveCell(slot: Slot, { value, seen }: Edit): Promise<void> {
  const { site, type, key } = slot;
  const cells = [
    { key, column: columnOfSlot(slot), input: asCellInput(value) ?? { text: "" }, seen: asCellInput(seen) },
  ];
  const { refusals } = await call("apply_change", {
    site,
    type,
    change: { kind: "cells", cells },
    options: {},
  });
  const [refusal] = refusals;
  if (refusal) {
    const problem: Problem = { kind: "invalid", message: refusal.message, remedy: null };
    throw Object.assign(new Error(), problem);
  }
  // The draft goes when this returns, so by then the row must have been read again.
  await refreshStore(site);
}
