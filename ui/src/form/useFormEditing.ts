import { useEffect, useReducer } from "react";
import type { Slot } from "../editing/saveQueue";
import { saves } from "../editing/saves";
import type { Editing } from "../editing/saves";
import { member } from "../fields/values";
import type { Form, JsonValue, RecordRef } from "../shell";

export interface FormEditing {
  /** The form's values, with what the user has typed in place of what was stored. */
  values: Record<string, JsonValue>;
  unsaved: (key: string) => Pick<Editing, "slot" | "problem">;
  change: (key: string, value: JsonValue) => void;
  leave: () => void;
}

/** Whether the change that is being made is one of a run, like a letter, and not a step of its own. */
function isTyping(): boolean {
  const runs =
    'textarea, input:is([type="text"], [type="password"], [type="range"], [type="color"]):not([role]), .rich *';
  return document.activeElement?.matches(runs) ?? false;
}

export function useFormEditing(target: RecordRef, form: Form): FormEditing {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => saves.subscribe(redraw), []);
  const { site, type, key: recordKey } = target;
  useEffect(() => () => saves.leaveFields({ site, type, key: recordKey }), [site, type, recordKey]);

  const slot = (key: string): Slot => ({ ...target, name: `meta.${key}` });
  const shown = (key: string): JsonValue => {
    const draft = saves.draft(slot(key))?.value;
    return draft && "json" in draft ? draft.json : member(form.values, key);
  };
  return {
    values: Object.fromEntries(Object.keys(form.values).map((key) => [key, shown(key)])),
    unsaved: (key) => ({ slot: slot(key), problem: saves.draft(slot(key))?.problem }),
    change: (key, json) => saves.edit(slot(key), { json: member(form.values, key) }, { json }, isTyping()),
    leave: () => saves.leaveFields(target),
  };
}
