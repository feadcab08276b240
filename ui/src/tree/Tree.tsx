import "./tree.css";
import { useVirtualizer } from "@tanstack/react-virtual";
import { ChevronRight } from "lucide-react";
import { useEffect, useId, useMemo, useRef, useState } from "react";
import type { KeyboardEvent, MouseEvent, ReactNode } from "react";
import { lastUpTo, step, unfolded } from "./moves";
import type { Direction, Move, TreeRow } from "./moves";
import { INDENT, ROW_HEIGHT, useDrag } from "./useDrag";

export type { Move, TreeRow } from "./moves";

interface Props<Row> {
  label: string;
  /** In display order, each before its children. */
  rows: readonly Row[];
  selected: readonly string[];
  onSelect: (keys: string[]) => void;
  multiple?: boolean;
  /** Without it, rows stay where they are. */
  onMove?: (move: Move) => void;
  /** Rows above this depth are headings: they do not move, and no row can be put beside them. */
  leastDepth?: number;
  /** The Delete key. */
  onRemove?: (row: Row) => void;
  renderRow: (row: Row) => ReactNode;
}

const DIRECTIONS: Partial<Record<string, Direction>> = {
  ArrowUp: "up",
  ArrowDown: "down",
  ArrowRight: "in",
  ArrowLeft: "out",
};

/** A tree of any size that folds, and whose rows are moved by dragging or with Alt and the arrow keys. */
export function Tree<Row extends TreeRow>(props: Props<Row>): ReactNode {
  const { label, rows, selected, onSelect, multiple, onMove, leastDepth = 0, onRemove, renderRow } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const [said, setSaid] = useState("");
  const shown = useMemo(() => unfolded(rows, folded), [rows, folded]);
  const parents = useMemo(
    () => new Set(rows.filter((row, at) => (rows[at + 1]?.depth ?? 0) > row.depth).map(({ key }) => key)),
    [rows],
  );
  const chosen = useMemo(() => new Set(selected), [selected]);
  const cursor = shown.findIndex(({ key }) => key === selected.at(-1));
  const virtual = useVirtualizer({
    count: shown.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });
  useEffect(() => {
    if (cursor >= 0) virtual.scrollToIndex(cursor);
  }, [cursor, virtual]);

  const fold = (key: string | null, shut: boolean): void =>
    setFolded(new Set([...folded].filter((other) => other !== key).concat(shut && key ? [key] : [])));
  const move = (to: Move): void => {
    const [name, parent, after] = [to.key, to.parent, to.after].map(
      (key) => rows.find((row) => row.key === key)?.label,
    );
    setSaid(`${name}: ${after ? `after ${after}` : "first"}${parent ? `, under ${parent}` : ""}`);
    fold(to.parent, false);
    onMove?.(to);
  };
  const [drag, startDrag] = useDrag(scroller, { rows, shown, least: leastDepth, onMove: move });

  const select = (at: number, event: MouseEvent | KeyboardEvent): void => {
    const key = shown[at]?.key;
    const first = shown.findIndex((row) => row.key === selected[0]);
    if (key === undefined) return;
    if (multiple && event.shiftKey && first >= 0) {
      const range = shown.slice(Math.min(first, at), Math.max(first, at) + 1).map((row) => row.key);
      onSelect(first > at ? range.reverse() : range);
    } else if (multiple && (event.ctrlKey || event.metaKey) && event.type === "click") {
      onSelect(chosen.has(key) ? selected.filter((other) => other !== key) : [...selected, key]);
    } else onSelect([key]);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const row = shown[cursor];
    const direction = DIRECTIONS[event.key];
    const isOpen = row && parents.has(row.key) && !folded.has(row.key);
    if (event.target !== event.currentTarget) return;
    if (event.altKey && direction) {
      const to = row && onMove && step(rows, rows.indexOf(row), direction, leastDepth);
      if (to) move(to);
    } else if (direction === "up") select(cursor < 0 ? shown.length - 1 : cursor - 1, event);
    else if (direction === "down" || (direction === "in" && isOpen)) select(cursor + 1, event);
    else if (direction === "in" && row) fold(row.key, false);
    else if (direction === "out" && isOpen) fold(row.key, true);
    else if (direction === "out" && row) select(lastUpTo(shown, cursor, row.depth - 1), event);
    else if (event.key === "Home") select(0, event);
    else if (event.key === "End") select(shown.length - 1, event);
    else if (event.key === "Escape" && !drag) onSelect([]);
    else if ((event.key === "Delete" || event.key === "Backspace") && row) onRemove?.(row);
    else if (event.key === "a" && (event.ctrlKey || event.metaKey) && multiple)
      onSelect(shown.map(({ key }) => key));
    else return;
    event.preventDefault();
  };

  return (
    <>
      <div
        ref={scroller}
        className={`tree ${drag ? "dragging" : ""}`}
        role="tree"
        tabIndex={0}
        aria-label={label}
        aria-multiselectable={multiple}
        aria-activedescendant={cursor < 0 ? undefined : `${id}-${cursor}`}
        aria-keyshortcuts={onMove && "Alt+ArrowUp Alt+ArrowDown Alt+ArrowLeft Alt+ArrowRight"}
        onKeyDown={onKeyDown}
      >
        <div role="none" style={{ height: virtual.getTotalSize() }}>
          {virtual.getVirtualItems().map(({ index, start }) => {
            const row = shown[index];
            if (!row) return null;
            const { key, depth } = row;
            const isTarget = !drag?.line && drag?.move?.parent === key;
            return (
              // eslint-disable-next-line jsx-a11y/click-events-have-key-events, jsx-a11y/interactive-supports-focus -- the tree has the focus and takes the keys
              <div
                key={key}
                id={`${id}-${index}`}
                className={`tree-row ${drag?.key === key ? "dragged" : ""} ${isTarget ? "target" : ""}`}
                role="treeitem"
                aria-level={depth + 1}
                aria-selected={chosen.has(key)}
                aria-expanded={parents.has(key) ? !folded.has(key) : undefined}
                style={{ top: start, height: ROW_HEIGHT, paddingLeft: depth * INDENT }}
                onClick={(event) => select(index, event)}
                onPointerDown={(press) => onMove && depth >= leastDepth && startDrag(key, press)}
              >
                <span
                  className="tree-fold"
                  aria-hidden
                  onClick={(event) => {
                    if (!parents.has(key)) return;
                    event.stopPropagation();
                    fold(key, !folded.has(key));
                  }}
                >
                  {parents.has(key) && <ChevronRight />}
                </span>
                {renderRow(row)}
              </div>
            );
          })}
          {drag?.line && (
            <div
              className="tree-line"
              style={{ top: drag.line.gap * ROW_HEIGHT, marginLeft: drag.line.depth * INDENT }}
            />
          )}
        </div>
      </div>
      <span className="visually-hidden" aria-live="polite">
        {said}
      </span>
    </>
  );
}
