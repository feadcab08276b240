import { useVirtualizer } from "@tanstack/react-virtual";
import { Lock } from "lucide-react";
import { useMemo, useRef } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import { attempt } from "../app/actions";
import { StateMark } from "../kit/StateMark";
import { siteDay, titleOf } from "../kit/words";
import type { Row, TypeInfo } from "../shell";
import { keysBetween, useRows } from "./useRows";
import type { Listing } from "./useRows";

const ROW_HEIGHT = 54;
/** Statuses so usual that naming them on every row would be noise. */
const USUAL = ["publish", "approved"];

interface Props {
  type: TypeInfo;
  listing: Listing;
  total: number;
  firstRows: Row[];
  selected: string[];
  onSelect: (keys: string[]) => void;
  onDelete: () => void;
}

export function RowList({ type, listing, total, firstRows, selected, onSelect, onDelete }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: total,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const items = virtual.getVirtualItems();
  const rowAt = useRows(
    listing,
    firstRows,
    items.map(({ index }) => index),
  );
  const chosen = useMemo(() => new Set(selected), [selected]);
  const single =
    selected.length === 1 ? items.find(({ index }) => rowAt(index)?.key === selected[0])?.index : undefined;
  // `turn` numbers the moves, so that a slow page cannot select a row that the user has since left.
  const place = useRef({ anchor: 0, cursor: -1, turn: 0, moving: false });

  const select = (anchor: number, cursor: number): void => {
    const turn = place.current.turn + 1;
    place.current = { anchor, cursor, turn, moving: true };
    const settle = (keys: string[]): void => {
      if (place.current.turn !== turn) return;
      place.current.moving = false;
      onSelect(keys);
    };
    const row = anchor === cursor ? rowAt(cursor) : undefined;
    if (row) settle([row.key]);
    else attempt(keysBetween(listing, anchor, cursor).then(settle));
  };
  // An edit or a sync may have moved the open record since it was chosen.
  const current = (): { anchor: number; cursor: number } =>
    single === undefined || place.current.moving ? place.current : { anchor: single, cursor: single };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { anchor, cursor } = current();
    // With nothing selected, Down goes to the row that took the place of the one just removed.
    const down = selected.length === 0 ? cursor : cursor + 1;
    const moves: Partial<Record<string, number>> = {
      ArrowDown: down,
      ArrowUp: cursor - 1,
      PageDown: cursor + 10,
      PageUp: cursor - 10,
      Home: 0,
      End: total - 1,
    };
    const move = moves[event.key];
    if (move !== undefined) {
      const next = Math.max(0, Math.min(total - 1, move));
      virtual.scrollToIndex(next);
      select(event.shiftKey ? anchor : next, next);
    } else if (event.key === "a" && (event.ctrlKey || event.metaKey)) select(0, total - 1);
    else if (event.key === "Enter")
      document.querySelector<HTMLElement>(".detail textarea, .detail .bulk button")?.focus();
    else if (event.key === "Delete" || (event.key === "Backspace" && event.metaKey)) onDelete();
    else if (event.key === "Escape") onSelect([]);
    else return;
    event.preventDefault();
  };

  return (
    <div
      ref={scroller}
      className="rows"
      role="listbox"
      tabIndex={0}
      aria-label={type.label}
      aria-multiselectable
      aria-activedescendant={single === undefined ? undefined : `row-${single}`}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: virtual.getTotalSize() }}>
        {items.map(({ index, start }) => {
          const row = rowAt(index);
          return (
            <div
              key={index}
              id={`row-${index}`}
              className="list-row"
              role="option"
              tabIndex={-1}
              aria-selected={row !== undefined && chosen.has(row.key)}
              aria-posinset={index + 1}
              aria-setsize={total}
              style={{ height: ROW_HEIGHT, transform: `translateY(${start}px)` }}
              onMouseDown={(event) => {
                // Rows come and go while scrolling, so the list itself keeps the focus.
                event.preventDefault();
                scroller.current?.focus();
                if (!row) return;
                if (!event.ctrlKey && !event.metaKey)
                  select(event.shiftKey ? current().anchor : index, index);
                else
                  onSelect(
                    chosen.has(row.key) ? selected.filter((key) => key !== row.key) : [...selected, row.key],
                  );
              }}
            >
              {row ? <RowText row={row} type={type} /> : <span className="skeleton" />}
            </div>
          );
        })}
      </div>
    </div>
  );
}

function RowText({ row, type }: { row: Row; type: TypeInfo }): ReactNode {
  const status = row.status !== null && !USUAL.includes(row.status) ? row.status : undefined;
  return (
    <>
      <div className="row">
        <span className={`row-title clip spacer ${row.title ? "" : "muted"}`} dir="auto">
          {titleOf(row)}
        </span>
        {!row.can_edit && <Lock className="muted" aria-label="Read-only" />}
        <StateMark state={row.state} />
      </div>
      <div className="row muted small">
        {status && (
          <span className="tag">{type.statuses.find(({ value }) => value === status)?.label ?? status}</span>
        )}
        <span className="clip spacer">{row.detail}</span>
        {row.date && <span className="nowrap">{siteDay(row.date)}</span>}
      </div>
    </>
  );
}
