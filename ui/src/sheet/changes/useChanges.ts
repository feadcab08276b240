// Copying, pasting, filling and clearing the selection. Each change is one step of undo.

import { useRef, useState } from "react";
import { attempt, step, write } from "../../app/actions";
import { saves } from "../../editing/saves";
import { toast } from "../../kit/Toasts";
import { count } from "../../kit/words";
import { call } from "../../shell";
import type { ApplyOptions, BulkAction, CellEdit, ChangeReport, SheetChange } from "../../shell";
import { columnOfSlot, isCellSlot } from "../data/cellSlot";
import { areaOf, sizeOf, spanning } from "../grid/selection";
import { selectedColumns, selectedKeys } from "../sheet";
import type { Sheet } from "../sheet";
import { place } from "./placing";
import type { Placing } from "./placing";
import { fromClipboard, toClipboard } from "./tsv";

/** A larger change is shown before it is made. */
const MOST_UNASKED = 1000;
const MOST_PASTED = 500_000;

export interface Proposal {
  title: string;
  change: SheetChange;
  /** Something that the change leaves out. */
  warning?: string;
}

export interface Changes {
  copy: () => void;
  cut: () => void;
  paste: (text: string) => void;
  clear: () => void;
  fillDown: () => void;
  fillWith: (text: string) => void;
  /** Undoes or redoes after the changes that are under way. */
  step: (direction: "undo" | "redo") => void;
  busy: boolean;
  /** A change that waits for the user's word. */
  proposal: Proposal | undefined;
  dismiss: () => void;
}

function covers(change: SheetChange, key: string, column: string): boolean {
  if (change.kind === "cells") return change.cells.some((cell) => cell.key === key && cell.column === column);
  const overwrites = ["set", "clear", "fill"].includes(change.action.action);
  return (
    overwrites && change.columns.includes(column) && "keys" in change.rows && change.rows.keys.includes(key)
  );
}

/** Says what was done and offers to undo it, unless refusals stopped it. */
export async function applyChange(
  sheet: Sheet,
  change: SheetChange,
  options: ApplyOptions,
): Promise<ChangeReport> {
  const { site } = sheet;
  const type = sheet.type.name;
  const report = await write(site, () => call("apply_change", { site, type, change, options }));
  if (report.refused > 0 && !options.skip_refused) return report;
  // Refused typing would hide what has now been put in its place.
  for (const { slot } of saves.failures()) {
    const here = slot.site === site && slot.type === type && isCellSlot(slot);
    if (here && covers(change, slot.key, columnOfSlot(slot))) saves.discard(slot);
  }
  const made = report.new_terms.length > 0 ? `, ${count(report.new_terms.length, "new term")}` : "";
  if (report.cells === 0) toast("Nothing changed");
  else
    toast(`${count(report.cells, "cell")} changed${made}`, { label: "Undo", run: () => step(site, "undo") });
  return report;
}

/** The clipboard takes a promise, since by the time that the cells are read the key press is over. */
async function copySelection(sheet: Sheet): Promise<number> {
  const { site, type } = sheet;
  const [keys, columns] = [selectedKeys(sheet), selectedColumns(sheet).map(({ id }) => id)];
  const text = saves
    .flush()
    .then(() => call("sheet_copy", { site, type: type.name, keys, columns }))
    .then((table) => new Blob([toClipboard(table)], { type: "text/plain" }));
  const written = navigator.clipboard.write([new ClipboardItem({ "text/plain": text })]);
  // If both fail, the read is the one that knows why.
  await written.catch((error: unknown) =>
    text.then(() => Promise.reject(new Error(`The cells were not copied: ${String(error)}`))),
  );
  return keys.length * columns.length;
}

export function useChanges(sheet: Sheet): Changes {
  const [proposal, propose] = useState<Proposal>();
  const [running, setRunning] = useState(0);
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const inTurn = (work: () => Promise<unknown>): void => {
    setRunning((now) => now + 1);
    const turn = queue.current.then(work).finally(() => setRunning((now) => now - 1));
    attempt(turn);
    queue.current = turn.catch(() => undefined);
  };
  const make = async (proposed: Proposal, cells: number): Promise<void> => {
    const asks = cells > MOST_UNASKED || proposed.warning !== undefined;
    if (asks || (await applyChange(sheet, proposed.change, {})).refused > 0) propose(proposed);
  };
  const inBulk = (title: string, action: BulkAction, keys = selectedKeys(sheet)): Promise<void> => {
    const columns = selectedColumns(sheet).map(({ id }) => id);
    const change: SheetChange = { kind: "bulk", rows: { keys }, columns, action };
    return keys.length > 0 ? make({ title, change }, keys.length * columns.length) : Promise.resolve();
  };

  const paste = async (table: string[][], { area, beyond, textAt }: Placing): Promise<void> => {
    if (table.length === 1 && table[0]?.length === 1)
      return inBulk("Paste", { action: "set", input: { pasted: table[0][0] ?? "" } });
    const { rows, columns } = sizeOf(area);
    if (rows * columns > MOST_PASTED)
      throw new Error(`At most ${count(MOST_PASTED, "cell")} can be pasted at once. Nothing was pasted.`);
    const cells: CellEdit[] = sheet.keys.slice(area.top, area.bottom + 1).flatMap((key, down) =>
      sheet.layout.columns.slice(area.left, area.right + 1).flatMap(({ id }, across) => {
        const pasted = textAt({ row: area.top + down, column: area.left + across });
        return pasted === undefined ? [] : { key, column: id, input: { pasted } };
      }),
    );
    const lost = [
      beyond.rows && count(beyond.rows, "row"),
      beyond.columns && count(beyond.columns, "column"),
    ];
    const warning = lost.some(Boolean)
      ? `The sheet ends before what you copied does, so ${lost.filter(Boolean).join(" and ")} will be left out.`
      : undefined;
    return make({ title: "Paste", change: { kind: "cells", cells }, warning }, cells.length);
  };

  return {
    copy: () => {
      const copied = copySelection(sheet);
      inTurn(async () => toast(`${count(await copied, "cell")} copied`));
    },
    cut: () => {
      const copied = copySelection(sheet);
      inTurn(() => copied.then(() => inBulk("Cut", { action: "clear" })));
    },
    paste: (text) => {
      if (sheet.size.rows === 0) return;
      const table = fromClipboard(text);
      const placing = place(table, areaOf(sheet.selection), sheet.size);
      const { area } = placing;
      sheet.select(
        spanning({ row: area.top, column: area.left }, { row: area.bottom, column: area.right }),
        null,
      );
      inTurn(() => paste(table, placing));
    },
    clear: () => inTurn(() => inBulk("Clear cells", { action: "clear" })),
    fillDown: () => {
      // One row takes from the row above it, and several from their first.
      const { top, bottom } = areaOf(sheet.selection);
      const source = top === bottom ? top - 1 : top;
      const from = sheet.keys[source];
      if (from === undefined) toast("There is no row above to fill from");
      else
        inTurn(() => inBulk("Fill down", { action: "fill", from }, sheet.keys.slice(source + 1, bottom + 1)));
    },
    fillWith: (text) => inTurn(() => inBulk("Fill", { action: "set", input: { text } })),
    step: (direction) => void queue.current.then(() => step(sheet.site, direction)),
    busy: running > 0,
    proposal,
    dismiss: () => propose(undefined),
  };
}
