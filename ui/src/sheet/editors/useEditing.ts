// Opening a cell's editor, and saving what was typed in it.

import { useState } from "react";
import type { KeyboardEvent } from "react";
import { saves } from "../../editing/saves";
import { toast } from "../../kit/Toasts";
import type { SheetColumn } from "../../shell";
import { UNSEEN } from "../data/cellSlot";
import { cellAt } from "../sheet";
import type { CellAt, Sheet } from "../sheet";

export interface OpenCell extends CellAt {
  /** In the cell, or in a dialog with the field's ordinary control. */
  where: "cell" | "dialog";
  /** What replaces the cell's text, if typing opened it. */
  typed?: string;
}

export interface Editing {
  open: OpenCell | undefined;
  start: (how?: Partial<Pick<OpenCell, "where" | "typed">>) => void;
  toggle: () => void;
  close: () => void;
  /** Says whether the key began an edit. */
  onKey: (event: KeyboardEvent) => boolean;
}

/** Fields that are text, but are better chosen than typed. */
const PICKED = ["color", "icon", "picture_choice", "sidebar"];

function usualPlace({ kind, field }: SheetColumn, typing: boolean): OpenCell["where"] {
  if (kind === "tree" || kind === "media" || field?.site?.secret) return "dialog";
  return !typing && (kind === "markup" || PICKED.includes(field?.type ?? "")) ? "dialog" : "cell";
}

export function textOf({ draft, cell }: CellAt): string {
  return draft && "text" in draft.value ? draft.value.text : (cell?.text ?? "");
}

export function saveText(at: CellAt, text: string): void {
  const { slot, cell, draft } = at;
  if (draft?.state === "failed" && text === cell?.text) saves.discard(slot);
  else if (!cell || text !== textOf(at))
    saves.edit(slot, cell ? { text: cell.text } : UNSEEN, { text }, false);
}

export function useEditing(sheet: Sheet): Editing {
  const [open, setOpen] = useState<OpenCell>();
  const editable = (): CellAt | undefined => {
    const at = cellAt(sheet, sheet.selection.active);
    if (at?.locked === undefined) return at;
    toast(at.locked);
    return undefined;
  };
  const start: Editing["start"] = ({ typed, where } = {}) => {
    const at = editable();
    if (!at) return;
    const place = where ?? usualPlace(at.column, typed !== undefined);
    // Only typing over a cell can do without what it holds.
    if (!at.cell && (typed === undefined || place === "dialog")) return;
    sheet.select(sheet.selection);
    setOpen({ ...at, where: place, typed });
  };
  const toggle = (): void => {
    const { slot, cell, draft } = editable() ?? {};
    if (!slot || !cell) return;
    const now = draft && "json" in draft.value ? draft.value.json : cell.value;
    saves.edit(slot, { text: cell.text }, { json: now !== true }, false);
  };
  const onKey = (event: KeyboardEvent): boolean => {
    const { key, shiftKey, altKey } = event;
    const command = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
    const at = cellAt(sheet, sheet.selection.active);
    if (command || !at) return false;
    if (key === "F2") start({ where: shiftKey ? "dialog" : undefined });
    else if (key === "ArrowDown" && altKey) start();
    else if (key === "Escape" && at.draft?.state === "failed") saves.discard(at.slot);
    else if (key === " " && shiftKey) return false;
    else if (key === " " && at.column.kind === "toggle") toggle();
    else if (key === " ") start();
    else if (/^.$/u.test(key)) start({ typed: key });
    else {
      // An accent or an input method goes on in the editor, which has the focus before the key takes effect.
      if (key === "Dead" || key === "Process") start({ typed: "" });
      return false;
    }
    return true;
  };
  return { open, start, toggle, close: () => setOpen(undefined), onKey };
}
