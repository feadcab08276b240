// Which columns show, in what order and how wide, and how the rows are filtered and sorted.

import { useEffect, useMemo, useState } from "react";
import { attempt } from "../../app/actions";
import { useSite } from "../../app/site";
import { useLatest } from "../../fields/hooks";
import { moved } from "../../fields/values";
import { call } from "../../shell";
import type {
  ColumnKind,
  SheetColumn,
  SheetFilter,
  SheetQuery,
  SheetView,
  TypeInfo,
  ViewColumn,
} from "../../shell";
import { clampWidth } from "../grid/geometry";

export interface ShownColumn extends SheetColumn {
  width: number;
}

export interface Layout {
  /** Its name is that of the saved view that it began as, if any. */
  view: SheetView;
  all: SheetColumn[];
  /** The first is pinned. */
  columns: ShownColumn[];
  /** Without the filters that are still being written. */
  query: SheetQuery;
  open: (view: SheetView) => void;
  ask: (change: Partial<SheetQuery>) => void;
  show: (ids: string[], shown: boolean) => void;
  move: (from: number, to: number) => void;
  resize: (id: string, width: number | undefined) => void;
}

export const STANDARD_VIEW: SheetView = { name: "", columns: [], query: { filters: [] } };
const SAVE_AFTER_MS = 500;
const TITLE_WIDTH = 260;
const USUAL_WIDTH = 160;
const WIDTHS: Partial<Record<ColumnKind, number>> = {
  number: 100,
  toggle: 100,
  time: 100,
  date: 110,
  choice: 120,
  long_text: 240,
  markup: 240,
};

export function needsValue({ test }: SheetFilter): boolean {
  return test !== "empty" && test !== "not_empty";
}

export function isNarrowed({ filters, search, status }: SheetQuery): boolean {
  return filters.length > 0 || search !== undefined || status !== undefined;
}

function columnsOf(chosen: ViewColumn[], all: SheetColumn[], title: string | null): ShownColumn[] {
  const pinned = all.find(({ id }) => id === title) ?? all.find(({ shown }) => shown) ?? all[0];
  const wanted = chosen.length > 0 ? chosen : all.filter(({ shown }) => shown);
  // A view may name a field that has since been removed.
  return [...new Set([pinned?.id, ...wanted.map(({ id }) => id)])].flatMap((id) => {
    const column = all.find((other) => other.id === id);
    if (!column) return [];
    const usual = column === pinned ? TITLE_WIDTH : (WIDTHS[column.kind] ?? USUAL_WIDTH);
    return { ...column, width: clampWidth(chosen.find((other) => other.id === id)?.width ?? usual) };
  });
}

function askable({ search, status, filters, sort }: SheetQuery, all: SheetColumn[]): SheetQuery {
  return {
    search: search?.trim() || undefined,
    status: status || undefined,
    filters: filters.filter((filter) => !needsValue(filter) || filter.value.trim() !== ""),
    sort: all.some(({ id }) => id === sort?.column) ? sort : undefined,
  };
}

/** Keeps the layout, without its search, for the next time that the sheet is opened. */
function useRemembering(type: string, view: SheetView): void {
  const { site } = useSite();
  const text = JSON.stringify({ ...view, name: "", query: { ...view.query, search: undefined } });
  const [saved, setSaved] = useState(text);
  const save = useLatest((): void => {
    if (text === saved) return;
    setSaved(text);
    attempt(call("save_sheet_view", { site, type, view: JSON.parse(text) as SheetView }));
  });
  useEffect(() => {
    const timer = setTimeout(() => save.current(), SAVE_AFTER_MS);
    return () => clearTimeout(timer);
  }, [text, save]);
  useEffect(() => () => save.current(), [save]);
}

export function useLayout(type: TypeInfo, all: SheetColumn[], last: SheetView | undefined): Layout {
  const [view, open] = useState(last ?? STANDARD_VIEW);
  useRemembering(type.name, view);
  const { columns: chosen } = view;
  const { title_value: title } = type;
  const columns = useMemo(() => columnsOf(chosen, all, title), [chosen, all, title]);
  const listed = columns.map(({ id }) => chosen.find((other) => other.id === id) ?? { id });
  const list = (next: ViewColumn[]): void => open((now) => ({ ...now, columns: next }));
  return {
    view,
    all,
    columns,
    query: askable(view.query, all),
    open,
    ask: (change) => open((now) => ({ ...now, query: { ...now.query, ...change } })),
    show: (ids, shown) =>
      list(
        shown
          ? [...listed, ...ids.filter((id) => !listed.some((other) => other.id === id)).map((id) => ({ id }))]
          : listed.filter(({ id }, at) => at === 0 || !ids.includes(id)),
      ),
    move: (from, to) => {
      if (from > 0 && to > 0 && to < listed.length) list(moved(listed, from, to));
    },
    resize: (id, width) =>
      list(listed.map((column) => (column.id === id ? { id, width: width && clampWidth(width) } : column))),
  };
}
