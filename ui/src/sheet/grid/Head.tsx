import { ArrowDown, ArrowUp, ChevronDown, ListFilter, Lock } from "lucide-react";
import type { ReactNode } from "react";
import type { Sheet } from "../sheet";
import { followMouse } from "./dragging";
import { GUTTER } from "./geometry";
import { areaOf } from "./selection";

interface Props {
  sheet: Sheet;
  edges: number[];
  /** The places of the columns to draw. */
  places: number[];
  onMenu: (column: number, under: DOMRect) => void;
}

export function Head({ sheet, edges, places, onMenu }: Props): ReactNode {
  const { columns, query, resize } = sheet.layout;
  const { left, right } = areaOf(sheet.selection);
  const heading = (place: number): ReactNode => {
    const column = columns[place];
    if (!column) return null;
    const { id, label, group, width, read_only: locked } = column;
    const sort = query.sort?.column === id ? query.sort : undefined;
    const Arrow = sort?.descending ? ArrowDown : ArrowUp;
    return (
      <div
        key={id}
        role="columnheader"
        aria-colindex={place + 2}
        aria-sort={sort && (sort.descending ? "descending" : "ascending")}
        className={`${place === 0 ? "pinned" : ""} ${place >= left && place <= right ? "marked" : ""}`}
        style={{ left: edges[place], width }}
        title={[group && `${group}: `, label, locked && `\n${locked}`].filter(Boolean).join("")}
      >
        <span className="clip">{label}</span>
        {locked !== null && <Lock aria-hidden />}
        {query.filters.some((filter) => filter.column === id) && <ListFilter aria-hidden />}
        {sort && <Arrow aria-hidden />}
        <button
          type="button"
          tabIndex={-1}
          aria-label={`Menu of ${label}`}
          onClick={({ currentTarget }) => onMenu(place, currentTarget.getBoundingClientRect())}
        >
          <ChevronDown aria-hidden />
        </button>
        <span
          className="sheet-resizer"
          role="presentation"
          onMouseDown={(event) => {
            event.preventDefault();
            event.stopPropagation();
            const from = event.clientX;
            followMouse(event, (x) => resize(id, Math.max(1, width + x - from)));
          }}
          onDoubleClick={() => resize(id, undefined)}
        />
      </div>
    );
  };
  return (
    <div className="sheet-head" role="row" aria-rowindex={1} style={{ width: edges.at(-1) }}>
      <div role="columnheader" aria-colindex={1} className="gutter" style={{ width: GUTTER }}>
        <span className="visually-hidden">Row</span>
      </div>
      {places.map(heading)}
    </div>
  );
}
