import "./grid.css";
import { useMemo, useRef, useState } from "react";
import type { KeyboardEvent, MouseEvent, ReactNode, RefObject } from "react";
import { showRecord } from "../../app/navigation";
import { saves } from "../../editing/saves";
import { useLatest } from "../../fields/hooks";
import { cellSlot } from "../data/cellSlot";
import type { Editing } from "../editors/useEditing";
import { useCells } from "../sheet";
import type { Sheet } from "../sheet";
import { boxOf, edgesOf, HEAD_HEIGHT, ROW_HEIGHT } from "./geometry";
import { Head } from "./Head";
import { moveByKey } from "./keyboard";
import { clicked, press, spotOf } from "./mouse";
import { cellId, Row } from "./Row";
import { areaOf, holds, inside, only, tabbed } from "./selection";
import { useDrawn } from "./useDrawn";

export interface MenuRequest {
  x: number;
  y: number;
  /** From a column's header, it offers only what concerns the column. */
  header: boolean;
}

interface Props {
  element: RefObject<HTMLDivElement>;
  sheet: Sheet;
  editing: Editing;
  /** Says whether it took a key that does not move the selection. */
  onKey: (event: KeyboardEvent) => boolean;
  onMenu: (request: MenuRequest) => void;
}

/** Rows come and go while scrolling, so the grid itself keeps the focus. */
export function Grid({ element, sheet, editing, onKey, onMenu }: Props): ReactNode {
  const { site, type, keys, cache, size, selection, select } = sheet;
  const { columns } = sheet.layout;
  const edges = useMemo(() => edgesOf(columns), [columns]);
  const { rows, places } = useDrawn(element, sheet, edges);
  useCells(cache);
  const latest = useLatest(sheet);
  const [dropEdge, markDrop] = useState<number>();
  const afterEscape = useRef(false);
  const area = areaOf(selection);
  const { active } = selection;

  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const { key, shiftKey, currentTarget: grid } = event;
    if (key === "Shift") return;
    const leaving = afterEscape.current;
    afterEscape.current = key === "Escape";
    if (key === "Tab") {
      const next = leaving ? undefined : tabbed(selection, size, shiftKey ? -1 : 1);
      if (!next) return;
      select(next);
    } else if (key === "ContextMenu" || (key === "F10" && shiftKey)) {
      const [box, frame] = [boxOf(grid, edges, active), grid.getBoundingClientRect()];
      const y = Math.max(HEAD_HEIGHT, Math.min(frame.height, box.bottom));
      onMenu({ x: frame.left + Math.max(0, box.left), y: frame.top + y, header: false });
    } else if (!onKey(event)) {
      const page = Math.max(1, Math.floor((grid.clientHeight - HEAD_HEIGHT) / ROW_HEIGHT));
      if (key === "Escape") select(only(active));
      else if (!moveByKey(event, () => latest.current, page)) return;
      if (key.startsWith("Page")) grid.scrollBy(0, (key === "PageUp" ? -page : page) * ROW_HEIGHT);
    }
    event.preventDefault();
  };
  const onMouseDown = (event: MouseEvent<HTMLElement>): void => {
    const spot = spotOf(event, sheet);
    if (!spot) return;
    event.preventDefault();
    event.currentTarget.focus();
    afterEscape.current = false;
    if (event.button === 0) press(event, spot, () => latest.current, markDrop);
  };
  const isTick = ({ target }: MouseEvent): boolean =>
    target instanceof Element && !!target.closest(".sheet-tick");

  const draw = (index: number): ReactNode => {
    const key = keys[index] ?? "";
    const selected = index >= area.top && index <= area.bottom;
    const drafts = saves.isEmpty()
      ? undefined
      : columns.map(({ id }) => saves.draft(cellSlot(site, type.name, key, id)));
    return (
      <Row
        key={index}
        index={index}
        line={cache.get(key)}
        columns={columns}
        edges={edges}
        places={places}
        left={selected ? area.left : -1}
        right={selected ? area.right : -1}
        active={index === active.row ? active.column : -1}
        drafts={drafts?.some(Boolean) ? drafts : undefined}
      />
    );
  };

  return (
    <div
      ref={element}
      className="sheet-grid"
      role="grid"
      tabIndex={0}
      aria-label={type.label}
      aria-rowcount={size.rows + 1}
      aria-colcount={size.columns + 1}
      aria-multiselectable
      aria-busy={sheet.order.waiting}
      aria-activedescendant={size.rows > 0 ? cellId(active.row, active.column) : undefined}
      onKeyDown={onKeyDown}
      onMouseDown={onMouseDown}
      onClick={(event) => {
        if (isTick(event) && !event.shiftKey) editing.toggle();
      }}
      onDoubleClick={(event) => {
        const spot = spotOf(event, sheet);
        if (!spot || spot.row < 0 || isTick(event)) return;
        if (spot.column < 0) showRecord(type.name, keys[spot.row] ?? null);
        else editing.start();
      }}
      onContextMenu={(event) => {
        event.preventDefault();
        const spot = spotOf(event, sheet);
        if (!spot) return;
        if (spot.row < 0 || !holds(area, inside(spot, size))) select(clicked(sheet, spot, false), null);
        onMenu({ x: event.clientX, y: event.clientY, header: spot.row < 0 });
      }}
    >
      <Head
        sheet={sheet}
        edges={edges}
        places={places}
        onMenu={(column, { left, bottom }) => {
          select(clicked(sheet, { row: -1, column }, false), null);
          onMenu({ x: left, y: bottom, header: true });
        }}
      />
      <div
        className="sheet-body"
        role="rowgroup"
        style={{ width: edges.at(-1), height: size.rows * ROW_HEIGHT }}
      >
        {rows.map(draw)}
        {dropEdge !== undefined && <div className="sheet-drop" style={{ left: dropEdge }} />}
      </div>
    </div>
  );
}
