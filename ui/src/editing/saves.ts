import { useEffect, useMemo, useSyncExternalStore } from "react";
import { queries, readKey } from "../app/data";
import { saveEntry } from "../design/saveEntry";
import { isLineSlot, saveLine } from "../menus/saveLine";
import { isCellSlot, saveCell } from "../sheet/data/cellSlot";
import { asProblem, call } from "../shell";
import type { Edit, Input, Problem, RecordRef } from "../shell";
import { isFieldEdit, SaveQueue } from "./saveQueue";
import type { Finish, Slot } from "./saveQueue";

export const saves = new SaveQueue((slot, edit, joins) => {
  if (slot.type === "model") return saveEntry(slot, edit, joins);
  if (isLineSlot(slot)) return saveLine(slot, edit);
  if (isCellSlot(slot)) return saveCell(slot, edit);
  return saveValue(slot, edit, joins);
});

async function saveValue({ site, type, key }: Slot, edit: Edit, joins: boolean): Promise<Finish | undefined> {
  const target = { site, type, key };
  const isField = isFieldEdit(edit.name, edit.value);
  const apply = (action: "set" | "type"): Promise<null> =>
    call("apply", { site, type, keys: [key], action: { action, edits: [edit] } });
  await apply(joins ? "type" : "set").catch((error: unknown) => {
    // A field keeps even an invalid value, such as a new row that is not filled in yet, and names the flaw.
    if (isField && !joins && asProblem(error).kind === "invalid") return apply("type");
    throw error;
  });
  const finish = (): Promise<void> => readAgain(isField ? "form" : "get", target);
  // Reading a post at each key would draw its whole pane again.
  if (joins && edit.name === "content") return finish;
  await finish();
  return undefined;
}

/** The draft goes after this, so the cache must not then hold the record from before the write. */
async function readAgain(name: "form" | "get", target: RecordRef): Promise<void> {
  const queryKey = readKey(name, target);
  const fresh = await call(name, target).catch(() => undefined);
  await queries.cancelQueries({ queryKey });
  if (fresh) queries.setQueryData(queryKey, fresh);
  // The cache tells React on a timer. Without waiting for it, the old value would show for a frame.
  await new Promise((resolve) => setTimeout(resolve));
}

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
  // Apart, so that a write's progress draws nothing.
  const typed = useSyncExternalStore(saves.subscribe, () => saves.draft(slot)?.value);
  const problem = useSyncExternalStore(saves.subscribe, () => saves.draft(slot)?.problem);
  useEffect(() => () => saves.leave(slot), [slot]);
  return {
    slot,
    value: typed ?? stored,
    problem,
    change: (value, typing) => saves.edit(slot, stored, value, typing),
    leave: () => saves.leave(slot),
  };
}

/** Whether some value could not be saved and is no longer being typed in. */
export function useHasUnsaved(): boolean {
  return useSyncExternalStore(saves.subscribe, () => saves.failures().some((draft) => !draft.typing));
}
