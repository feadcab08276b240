// Files on their way into the library, and what became of each.

import { create } from "zustand";
import { refreshStore } from "../app/data";
import { asProblem, call } from "../shell";
import type { AddOptions, Added, MediaItem, MediaSource, Problem } from "../shell";

export interface Batch {
  number: number;
  site: string;
  /** 0 while unknown. */
  total: number;
  results: Added[];
  ended: boolean;
  problem?: Problem;
}

export interface Destination {
  options: AddOptions;
  /** Called as files arrive, each time with all of them so far. */
  onAdded?: (items: MediaItem[]) => void;
}

/** How often a long batch shows what it has: each showing reads the library again. */
const SHOW_EVERY_MS = 500;

export const useBatches = create<{ batches: Batch[] }>(() => ({ batches: [] }));
const listeners = new Map<number, (total: number, added: Added | null) => void>();
let lastBatch = 0;

function publish(batch: Batch): void {
  const copy = { ...batch, results: [...batch.results] };
  useBatches.setState(({ batches }) => ({
    batches: [...batches.filter(({ number }) => number !== batch.number), copy].sort(
      (a, b) => a.number - b.number,
    ),
  }));
}

export function dismiss(batch: number): void {
  useBatches.setState(({ batches }) => ({ batches: batches.filter(({ number }) => number !== batch) }));
}

/** What tells of a refusal stays until it is read. */
export function dismissSettled(): void {
  const stays = ({ ended, problem, results }: Batch): boolean =>
    !ended || problem !== undefined || results.some((result) => result.problem);
  useBatches.setState(({ batches }) => ({ batches: batches.filter(stays) }));
}

export function noteAdding({
  batch,
  total,
  added,
}: {
  batch: number;
  total: number;
  added: Added | null;
}): void {
  listeners.get(batch)?.(total, added);
}

export async function addMedia(
  site: string,
  source: MediaSource,
  { options, onAdded }: Destination,
): Promise<void> {
  const batch: Batch = { number: ++lastBatch, site, total: 0, results: [], ended: false };
  dismissSettled();
  let delivered = 0;
  let shownAt = -Infinity;
  const deliver = (): void => {
    const items = batch.results.flatMap(({ item }) => item ?? []);
    if (items.length === delivered) return;
    delivered = items.length;
    shownAt = performance.now();
    onAdded?.(items);
    void refreshStore(site);
  };
  listeners.set(batch.number, (total, added) => {
    batch.total = total;
    if (added) batch.results.push(added);
    publish(batch);
    if (performance.now() - shownAt > SHOW_EVERY_MS) deliver();
  });
  try {
    batch.results = await call("add_media", { site, batch: batch.number, source, options });
  } catch (error) {
    batch.problem = asProblem(error);
  }
  listeners.delete(batch.number);
  batch.ended = true;
  deliver();
  // A dialog that was closed with nothing chosen never began.
  const hasBegun = useBatches.getState().batches.some(({ number }) => number === batch.number);
  if (hasBegun || batch.problem || batch.results.length > 0) publish(batch);
}
