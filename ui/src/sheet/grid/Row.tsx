import { Check, Lock } from "lucide-react";
import { memo } from "react";
import type { ReactNode } from "react";
import type { Draft } from "../../editing/saveQueue";
import { StateMark } from "../../kit/StateMark";
import type { SheetCell } from "../../shell";
import type { ShownColumn } from "../data/layout";
import type { Line } from "../data/rowCache";
import { GUTTER, ROW_HEIGHT } from "./geometry";

/** More than the widest column shows. */
const MOST_LETTERS = 160;
const WIDEST_LETTER = 13;
const PADDING = 16;
const SAID = { waiting: "unsent", conflict: "in conflict", failed: "not saved" };

interface Props {
  index: number;
  line: Line | null | undefined;
  columns: ShownColumn[];
  edges: number[];
  places: number[];
  /** The first and last selected column, and the active one. Each is -1 in a row that has none. */
  left: number;
  right: number;
  active: number;
  /** By column, if the row has any. */
  drafts: (Draft | undefined)[] | undefined;
}

export function cellId(row: number, column: number): string {
  return `sheet-cell-${row}-${column}`;
}

function content(column: ShownColumn, cell: SheetCell | undefined, draft: Draft | undefined): ReactNode {
  if (draft && "text" in draft.value) return draft.value.text.slice(0, MOST_LETTERS);
  if (!cell) return null;
  const ticked = draft && "json" in draft.value ? draft.value.json : cell.value;
  if (column.kind !== "toggle" || typeof ticked !== "boolean")
    return (cell.shown ?? cell.text).slice(0, MOST_LETTERS);
  return (
    <span className={`sheet-tick ${ticked ? "on" : ""}`} role="img" aria-label={ticked ? "Yes" : "No"}>
      {ticked && <Check aria-hidden />}
    </span>
  );
}

export const Row = memo(function Row(props: Props): ReactNode {
  const { index, line, columns, edges, places, left, right, active, drafts } = props;
  const draw = (place: number): ReactNode => {
    const column = columns[place];
    if (!column) return null;
    const cell = line?.cells.get(column.id);
    const draft = drafts?.[place];
    const edited = draft || cell?.state ? "waiting" : undefined;
    const state = draft?.state === "failed" ? "failed" : cell?.state === "conflict" ? "conflict" : edited;
    const shown = line === null && place === 0 ? "No longer here" : content(column, cell, draft);
    // Clipping is a large part of what a cell costs to paint, so only text that may need it gets it.
    const long = typeof shown === "string" && shown.length * WIDEST_LETTER > column.width - PADDING;
    const locked = line === null || Boolean(column.read_only ?? line?.read_only ?? cell?.read_only);
    return (
      <div
        key={place}
        id={place === active ? cellId(index, place) : undefined}
        role="gridcell"
        aria-colindex={place + 2}
        aria-selected={place >= left && place <= right}
        aria-readonly={locked || undefined}
        aria-invalid={state === "failed" || undefined}
        className={[
          long && "clip",
          column.kind === "number" && "number",
          place === 0 && "pinned",
          place === active && "active",
          state,
        ]
          .filter(Boolean)
          .join(" ")}
        style={{ left: edges[place], width: column.width }}
      >
        {shown}
        {state && <span className="visually-hidden">, {SAID[state]}</span>}
      </div>
    );
  };
  return (
    <div
      className={`sheet-row ${line?.state ?? ""}`}
      role="row"
      aria-rowindex={index + 2}
      aria-busy={line === undefined || undefined}
      style={{ top: index * ROW_HEIGHT }}
    >
      <div
        role="rowheader"
        aria-colindex={1}
        className={`gutter ${left < 0 ? "" : "marked"}`}
        style={{ width: GUTTER }}
      >
        {line && <StateMark state={line.state} />}
        {line?.read_only && line.state === "synced" && <Lock role="img" aria-label="Read-only" />}
        {index + 1}
      </div>
      {places.map(draw)}
    </div>
  );
});
