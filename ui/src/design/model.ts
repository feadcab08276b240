// The open site's model, and editing one entry of it.

import { createContext, useContext } from "react";
import { write } from "../app/actions";
import { show } from "../app/navigation";
import { isTextField } from "../app/shortcuts";
import { useSite } from "../app/site";
import { useEditing } from "../editing/saves";
import type { Editing } from "../editing/saves";
import { call } from "../shell";
import type { DesignState, Flaw, JsonValue, RecordRef, Section } from "../shell";
import { flawsUnder } from "./rules/sections";
import type { Entry, EntryRef } from "./rules/sections";

export const ModelContext = createContext<DesignState | null>(null);

export function useModel(): DesignState {
  const state = useContext(ModelContext);
  if (!state) throw new Error("The model has not been read.");
  return state;
}

export const modelRecord = (site: string): RecordRef => ({ site, type: "model", key: "1" });

export function showDesign(open?: EntryRef | "history"): void {
  show({ screen: "design", open });
}

/** Something being edited, with its flaws by paths that start from it. */
export interface Scope<Value> {
  value: Value;
  flaws: Flaw[];
  set: (members: Partial<Value>) => void;
}

/** `blank` stands in while the model has no such entry. */
export function useEntry<Of extends Section>(
  section: Of,
  key: string,
  blank: Entry<Of>,
): Scope<Entry<Of>> & { editing: Editing } {
  const { site } = useSite();
  const { design, flaws } = useModel();
  const stored = (design[section][key] ?? null) as JsonValue;
  const editing = useEditing(modelRecord(site), `${section}.${key}`, { json: stored });
  const value = (("json" in editing.value && editing.value.json) || blank) as Entry<Of>;
  const set = (members: Partial<Entry<Of>>): void => {
    const entry: Entry = { ...value, ...members };
    const empty = section === "screens" && !Object.values(entry).some(Boolean);
    editing.change({ json: empty ? null : entry }, isTextField(document.activeElement));
    // The store keeps an entry's text as typed, so the draft need not outlive its write.
    editing.leave();
  };
  return { value, set, flaws: flawsUnder(flaws, [section, key]), editing };
}

/** Adds or, with null, removes a whole entry. */
export function putEntry(site: string, { section, key }: EntryRef, entry: Entry | null): Promise<null> {
  const edit = { section, key, entry: entry as JsonValue, typing: false };
  return write(site, () => call("edit_design", { site, edit }));
}
