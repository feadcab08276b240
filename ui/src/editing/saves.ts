import { useEffect, useMemo, useSyncExternalStore } from "react";
import { queries, readKey } from "../app/data";
import { call } from "../shell";
import type { Input, Problem, RecordRef } from "../shell";
import { SaveQueue } from "./saveQueue";
import type { Slot } from "./saveQueue";

export const saves = new SaveQueue(async ({ site, type, key }, edit, joins) => {
  await call("apply", { site, type, keys: [key], action: { action: joins ? "type" : "set", edits: [edit] } });
  // The draft goes when this returns, so the cache must not then hold the record from before the write.
  const queryKey = readKey("get", { site, type, key });
  const record = await call("get", { site, type, key }).catch(() => undefined);
  await queries.cancelQueries({ queryKey });
  if (record) queries.setQueryData(queryKey, record);
  // The cache tells React on a timer. Without waiting for it, the old value would show for a frame.
  await new Promise((resolve) => setTimeout(resolve));
});

export interface Editing {
  slot: Slot;
  value: Input;
  /** Why the value is not on disk. */
  problem: Problem | undefined;
  change: (value: Input, typing: boolean) => void;
  leave: () => void;
}

export function useEditing({ site, type, key }: RecordRef, name: string, stored: Input): Editing {
  const slot = useMemo(() => ({ site, type, key, name }), [site, type, key, name]);
  const draft = useSyncExternalStore(saves.subscribe, () => saves.draft(slot));
  useEffect(() => () => saves.leave(slot), [slot]);
  return {
    slot,
    value: draft?.value ?? stored,
    problem: draft?.problem,
    change: (value, typing) => saves.edit(slot, stored, value, typing),
    leave: () => saves.leave(slot),
  };
}

/** Whether some value could not be saved and is no longer being typed in. */
export function useHasUnsaved(): boolean {
  return useSyncExternalStore(saves.subscribe, () => saves.failures().some((draft) => !draft.typing));
}
