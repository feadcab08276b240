import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { KeyboardEvent, MouseEvent, ReactNode } from "react";
import { attempt } from "../app/actions";
import type { MediaPage } from "../shell";
import { Cell, Line } from "./Cell";
import { nameOf } from "./pictures";
import { keysBetween, useItems } from "./usePages";
import type { Listing } from "./usePages";

const NARROWEST_CELL = 124;
const CAPTION = 20;
const LINE = 48;

export type Layout = "grid" | "list";

export interface Selection {
  selected: string[];
  /** `several` takes Ctrl and Shift to add; with `ticks`, every click does. */
  mode: "one" | "several" | "ticks";
  onSelect: (keys: string[]) => void;
  /** Enter, or a double click. */
  onOpen: (keys: string[]) => void;
  onDelete?: () => void;
}

interface Props extends Selection {
  listing: Listing;
  first: MediaPage;
  layout: Layout;
}

export function Items({
  listing,
  first,
  layout,
  selected,
  mode,
  onSelect,
  onOpen,
  onDelete,
}: Props): ReactNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const sheet = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(sheet.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(measure);
    if (scroller.current) observer.observe(scroller.current);
    measure();
    return () => observer.disconnect();
  }, []);
  const { total } = first;
  const columns = layout === "grid" ? Math.max(1, Math.floor(width / NARROWEST_CELL)) : 1;
  const height = layout === "grid" ? Math.round(Math.max(width, NARROWEST_CELL) / columns) + CAPTION : LINE;
  const virtual = useVirtualizer({
    count: Math.ceil(total / columns),
    getScrollElement: () => scroller.current,
    estimateSize: () => height,
    overscan: 2,
  });
  useEffect(() => virtual.measure(), [virtual, height]);
  const indexes = virtual
    .getVirtualItems()
    .flatMap(({ index }) => Array.from({ length: columns }, (_, column) => index * columns + column))
    .filter((at) => at < total);
  const itemAt = useItems(listing, first, indexes);
  const places = useMemo(() => new Map(selected.map((key, at) => [key, at + 1])), [selected]);

  // An added file or a sync moves the items, so the cursor follows its own where it can.
  const [mark, setMark] = useState<{ at: number; key?: string; anchor: number }>();
  const followed = indexes.find((at) => itemAt(at)?.key === (mark ? mark.key : selected[0]));
  const cursor = Math.min(followed ?? mark?.at ?? -1, total - 1);
  const anchor = mark && mark.anchor !== mark.at ? mark.anchor : Math.max(cursor, 0);
  /** Numbers the moves, so that a slow page cannot select what the user has since left. */
  const turn = useRef(0);

  const go = (at: number, act: "move" | "choose" | "toggle" | "extend"): void => {
    const key = itemAt(at)?.key;
    const from = act === "extend" ? anchor : at;
    const own = ++turn.current;
    setMark({ at, key, anchor: from });
    const settle = (keys: string[]): void => {
      if (own !== turn.current) return;
      if (act === "toggle" && key)
        onSelect(places.has(key) ? selected.filter((one) => one !== key) : [...selected, key]);
      else onSelect(mode === "ticks" ? [...new Set([...selected, ...keys])] : keys);
    };
    if (act === "move") return;
    if (key && from === at) settle([key]);
    else attempt(keysBetween(listing, from, at).then(settle));
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const command = event.ctrlKey || event.metaKey;
    const screenful = columns * Math.max(1, Math.floor((scroller.current?.clientHeight ?? 0) / height));
    const steps: Partial<Record<string, number>> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -screenful,
      PageDown: screenful,
      Home: -total,
      End: total,
    };
    const step = steps[event.key];
    if (step !== undefined) {
      const next = cursor < 0 && event.key !== "End" ? 0 : Math.max(0, Math.min(total - 1, cursor + step));
      virtual.scrollToIndex(Math.floor(next / columns));
      if (mode === "one") go(next, "choose");
      else go(next, event.shiftKey ? "extend" : command || mode === "ticks" ? "move" : "choose");
    } else if (event.key === " ") go(Math.max(cursor, 0), mode === "one" ? "choose" : "toggle");
    else if (event.key === "a" && command && mode !== "one")
      attempt(keysBetween(listing, 0, total - 1).then(onSelect));
    else if (event.key === "Enter")
      onOpen(selected.length > 0 ? selected : [itemAt(cursor)?.key ?? []].flat());
    else if (event.key === "Delete" || (event.key === "Backspace" && event.metaKey)) onDelete?.();
    else if (event.key === "Escape" && mode === "several" && selected.length > 0) onSelect([]);
    else return;
    event.preventDefault();
  };
  const onMouseDown = (event: MouseEvent, at: number): void => {
    // Items come and go while scrolling, so the list itself keeps the focus.
    event.preventDefault();
    scroller.current?.focus();
    if (event.button !== 0) return;
    if (mode === "one") go(at, "choose");
    else
      go(
        at,
        event.shiftKey ? "extend" : event.ctrlKey || event.metaKey || mode === "ticks" ? "toggle" : "choose",
      );
  };

  return (
    <div
      ref={scroller}
      className={`media-items as-${layout}`}
      role="listbox"
      tabIndex={0}
      aria-label="Files"
      aria-multiselectable={mode !== "one"}
      aria-activedescendant={indexes.includes(cursor) ? `${id}-${cursor}` : undefined}
      onKeyDown={onKeyDown}
    >
      <div ref={sheet} style={{ height: Math.ceil(total / columns) * height }}>
        {indexes.map((at) => {
          const item = itemAt(at);
          const place = item && places.get(item.key);
          const tick = mode === "ticks" ? place : undefined;
          return (
            <div
              key={item?.key ?? `place ${at}`}
              id={`${id}-${at}`}
              className={`media-item ${at === cursor ? "cursor" : ""}`}
              role="option"
              tabIndex={-1}
              aria-label={item && nameOf(item)}
              aria-selected={place !== undefined}
              aria-posinset={at + 1}
              aria-setsize={total}
              style={{
                height,
                width: `${100 / columns}%`,
                top: Math.floor(at / columns) * height,
                left: `${((at % columns) * 100) / columns}%`,
              }}
              onMouseDown={(event) => item && onMouseDown(event, at)}
              onDoubleClick={() => item && mode !== "ticks" && onOpen([item.key])}
            >
              {layout === "grid" ? <Cell item={item} tick={tick} /> : <Line item={item} tick={tick} />}
            </div>
          );
        })}
      </div>
    </div>
  );
}
