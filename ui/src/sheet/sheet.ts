// The open sheet, as its parts see it.

import { useQuery } from "@tanstack/react-query";
import { useEffect, useReducer, useState, useSyncExternalStore } from "react";
import { useSite } from "../app/site";
import type { Draft, Slot } from "../editing/saveQueue";
import { saves } from "../editing/saves";
import { call } from "../shell";
import type { SheetCell, SheetQuery, TypeInfo } from "../shell";
import { cellSlot } from "./data/cellSlot";
import type { Layout, ShownColumn } from "./data/layout";
import { RowCache } from "./data/rowCache";
import type { Line } from "./data/rowCache";
import { useKeys } from "./data/useKeys";
import type { Order } from "./data/useKeys";
import { areaOf, fitted, inside, only, spanning } from "./grid/selection";
import type { Selection, Size, Spot } from "./grid/selection";

export interface Sheet {
  site: string;
  type: TypeInfo;
  layout: Layout;
  order: Order;
  keys: string[];
  cache: RowCache;
  size: Size;
  selection: Selection;
  /** Scrolls to `reveal`, which is the active cell unless it is given. Null scrolls nowhere. */
  select: (selection: Selection, reveal?: Spot | null) => void;
  /** A new object each time that a cell is to be scrolled to. */
  revealed: Spot | undefined;
  /** Shows a new record in the first row, and selects it. */
  addRow: (key: string) => void;
}

/** One cell, named by its record so that it stays the same while rows arrive. */
export interface CellAt {
  slot: Slot;
  column: ShownColumn;
  line: Line | null | undefined;
  cell: SheetCell | undefined;
  draft: Draft | undefined;
  /** Why it cannot be edited. */
  locked: string | undefined;
}

const START = only({ row: 0, column: 0 });
const NO_KEYS: string[] = [];
export const TYPING_PAUSE_MS = 200;
const GONE = "This record is no longer here.";

export function cellAt({ site, type, keys, layout, cache }: Sheet, spot: Spot): CellAt | undefined {
  const [key, column] = [keys[spot.row], layout.columns[spot.column]];
  if (key === undefined || !column) return undefined;
  const slot = cellSlot(site, type.name, key, column.id);
  const line = cache.get(key);
  const cell = line?.cells.get(column.id);
  const locked = line === null ? GONE : (column.read_only ?? line?.read_only ?? cell?.read_only ?? undefined);
  return { slot, column, line, cell, draft: saves.draft(slot), locked };
}

export function selectedKeys({ keys, selection }: Sheet): string[] {
  const { top, bottom } = areaOf(selection);
  return keys.slice(top, bottom + 1);
}

export function selectedColumns({ layout, selection }: Sheet): ShownColumn[] {
  const { left, right } = areaOf(selection);
  return layout.columns.slice(left, right + 1);
}

/** `value`, once it has stayed the same for a moment. */
function useSettled<Value>(value: Value): Value {
  const text = JSON.stringify(value);
  const [settled, settle] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => settle(JSON.parse(text) as Value), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return settled;
}

function useRowCache(site: string, type: string): RowCache {
  const [cache] = useState(
    () => new RowCache((keys, columns) => call("sheet_rows", { site, type, keys, columns })),
  );
  // Filed under the site, so that it runs whenever the store changes.
  useQuery({
    queryKey: [site, "sheet rows", type],
    queryFn: () => cache.refresh().then(() => null),
    gcTime: 0,
  });
  return cache;
}

/** Draws again when rows have been read, or a typed cell has been saved or refused. */
export function useCells(cache: RowCache): void {
  useSyncExternalStore(cache.subscribe, cache.version);
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => saves.subscribe(redraw), []);
}

/** The same records, after others have come or gone. */
function followed(selection: Selection, before: string[], after: string[]): Selection {
  const follow = (spot: Spot): Spot => {
    const row = after.indexOf(before[spot.row] ?? "");
    return row < 0 ? spot : { ...spot, row };
  };
  const next = spanning(follow(selection.anchor), follow(selection.end), follow(selection.active));
  // A range must not quietly take in a record that the user never selected.
  const [was, is] = [areaOf(selection), areaOf(next)];
  return is.bottom - is.top === was.bottom - was.top ? next : only(next.active);
}

export function useSheet(type: TypeInfo, layout: Layout): Sheet {
  const { site } = useSite();
  const order = useKeys(type, useSettled<SheetQuery>(layout.query));
  const cache = useRowCache(site, type.name);
  const { keys = NO_KEYS, question } = order;
  const size = { rows: keys.length, columns: layout.columns.length };
  const [state, setState] = useState({ selection: START, keys, question });
  const [revealed, reveal] = useState<Spot>();

  if (state.keys !== keys) {
    const { selection } = state;
    const top = inside({ ...selection.active, row: 0 }, size);
    const afresh = state.question !== question;
    setState({ selection: afresh ? only(top) : followed(selection, state.keys, keys), keys, question });
    if (afresh) reveal(top);
  }
  return {
    site,
    type,
    layout,
    order,
    keys,
    cache,
    size,
    selection: fitted(state.selection, size),
    select: (selection, spot = selection.active) => {
      setState((now) => ({ ...now, selection }));
      if (spot) reveal({ ...spot });
    },
    revealed,
    addRow: (key) => {
      order.add(key);
      // With no question to compare, the next keys count as a fresh order, which selects their first row.
      setState((now) => ({ ...now, selection: START, question: undefined }));
    },
  };
}
