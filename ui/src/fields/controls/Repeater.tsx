import { useEffect, useRef, useState } from "react";
import type { ReactNode } from "react";
import type { JsonValue, RowLayout } from "../../shell/generated";
import { Glyph } from "../parts/Glyph";
import { newMembers } from "../registry";
import { followRows, isHidden, layoutsOf, newRow, rowTitle } from "../rows";
import type { Row } from "../rows";
import type { ControlProps } from "../types";
import { asNumber, flawsWithin, labelOf, moved } from "../values";
import { BareRow } from "./BareRow";
import { RepeaterRow } from "./RepeaterRow";

/** The rows of `value` with their keys, and a way to change them that keeps the keys. */
function useRows(value: JsonValue, onChange: (value: JsonValue) => void): [Row[], (rows: Row[]) => void] {
  const follow = (earlier: Row[]): Row[] => followRows(earlier, Array.isArray(value) ? value : []);
  const [state, setState] = useState<{ value: JsonValue; rows: Row[]; sent?: Row[] }>(() => ({
    value,
    rows: follow([]),
  }));
  if (state.value !== value) setState({ value, rows: follow(state.sent ?? state.rows) });
  const change = (sent: Row[]): void => {
    setState((now) => ({ ...now, sent }));
    onChange(sent.map((row) => row.value));
  };
  return [state.rows, change];
}

export function Repeater({ field, value, onChange, place, labelled }: ControlProps): ReactNode {
  const [rows, change] = useRows(value, onChange);
  const pathOf = (index: number): string[] => [...place.path, String(index)];
  // A row starts collapsed if its title says what it is, and nothing in it needs mending.
  const [collapsed, setCollapsed] = useState(() =>
    rows
      .filter((row, index) => rowTitle(field, row.value) && !flawsWithin(place.flaws, pathOf(index)).length)
      .map(({ key }) => key),
  );
  const [moves, setMoves] = useState(0);
  const element = useRef<HTMLDivElement>(null);
  const toFocus = useRef<number>();
  useEffect(() => {
    const index = rows.findIndex(({ key }) => key === toFocus.current);
    if (index < 0) return;
    toFocus.current = undefined;
    const body = element.current?.querySelector("ol")?.children[index]?.querySelector(".fw-fields");
    body?.querySelector<HTMLElement>("input, select, textarea, button")?.focus();
  }, [rows]);

  const max = asNumber(field.max);
  const min = asNumber(field.min) ?? 0;
  const shown = rows.filter((row) => !isHidden(row.value)).length;
  const full = shown >= (max ?? Infinity);
  const insert = (index: number, content: JsonValue): void => {
    const row = newRow(content);
    toFocus.current = row.key;
    change([...rows.slice(0, index), row, ...rows.slice(index)]);
  };
  const add = ({ key, fields }: RowLayout): void =>
    insert(rows.length, { ...(key ? { _layout: key } : {}), ...newMembers(fields) });
  const RowView = field.site?.bare ? BareRow : RepeaterRow;
  const allCollapsed = rows.every(({ key }) => collapsed.includes(key));

  return (
    <div {...labelled} ref={element} className="fw-repeater" role="group" tabIndex={-1}>
      {rows.length > 1 && RowView === RepeaterRow && (
        <button
          type="button"
          className="fw-text-button fw-fold-all"
          onClick={() => setCollapsed(allCollapsed ? [] : rows.map(({ key }) => key))}
        >
          {allCollapsed ? "Expand all" : "Collapse all"}
        </button>
      )}
      <ol>
        {rows.map((row, index) => (
          <RowView
            key={row.key}
            field={field}
            value={row.value}
            index={index}
            count={rows.length}
            full={full}
            place={{ ...place, path: pathOf(index), moves: place.moves + moves }}
            open={!collapsed.includes(row.key)}
            onOpen={(open) =>
              setCollapsed(open ? collapsed.filter((key) => key !== row.key) : [...collapsed, row.key])
            }
            onChange={(next) =>
              change(rows.map((other) => (other === row ? { ...row, value: next } : other)))
            }
            onDuplicate={() => insert(index + 1, row.value)}
            onRemove={() => {
              element.current?.focus({ preventScroll: true });
              change(rows.filter((other) => other !== row));
            }}
            onMove={(to) => {
              setMoves(moves + 1);
              change(moved(rows, index, to));
            }}
          />
        ))}
      </ol>
      {place.readOnly ? (
        rows.length === 0 && <span className="fw-none">None</span>
      ) : (
        <div className="fw-adders">
          {layoutsOf(field).map((layout) => (
            <button
              key={layout.key}
              type="button"
              className="fw-button"
              aria-label={layout.key ? `${field.add_label || "Add"}: ${labelOf(layout)}` : undefined}
              disabled={full}
              onClick={() => add(layout)}
            >
              <Glyph shape="plus" />
              {layout.key ? labelOf(layout) : field.add_label || (field.site?.bare ? "Add" : "Add row")}
            </button>
          ))}
          {full && <span className="fw-help">At most {max}</span>}
          {shown < min && <span className="fw-help">At least {min}</span>}
        </div>
      )}
    </div>
  );
}
