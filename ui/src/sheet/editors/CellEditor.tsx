import "./editors.css";
import { CalendarDays } from "lucide-react";
import { useEffect, useLayoutEffect, useRef, useState } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import { useExactText, useLatest } from "../../fields/hooks";
import { Calendar } from "../../fields/parts/Calendar";
import { Button } from "../../kit/Button";
import { boxOf, edgesOf, HEAD_HEIGHT, ROW_HEIGHT } from "../grid/geometry";
import { ARROWS, stepped } from "../grid/keyboard";
import { entered, inside, only, tabbed } from "../grid/selection";
import type { Selection } from "../grid/selection";
import type { Sheet } from "../sheet";
import { useSuggestions } from "./suggestions";
import { saveText, textOf } from "./useEditing";
import type { OpenCell } from "./useEditing";
import { HINTS } from "./ValueInput";

/** What suggestions, a calendar or several lines need. With less below the cell, they go above it. */
const ROOM = 250;
const LEAST_WIDTH = 200;
type TextBox = HTMLInputElement & HTMLTextAreaElement;

interface Props {
  grid: HTMLElement;
  sheet: Sheet;
  open: OpenCell;
  onClose: () => void;
  /** Gives every selected cell the text. */
  onFill: (text: string) => void;
}

/** Lies over the active cell, and stays in view if that is scrolled away. */
function usePlace(grid: HTMLElement, sheet: Sheet, least: number): { box: DOMRect; low: boolean } {
  const [, setScroll] = useState("");
  useLayoutEffect(() => {
    const follow = (): void => setScroll(`${grid.scrollTop} ${grid.scrollLeft}`);
    follow();
    grid.addEventListener("scroll", follow);
    return () => grid.removeEventListener("scroll", follow);
  }, [grid]);
  const box = boxOf(grid, edgesOf(sheet.layout.columns), sheet.selection.active);
  box.width = Math.max(box.width, least);
  box.x = Math.max(0, Math.min(box.x, grid.clientWidth - box.width));
  box.y = Math.max(HEAD_HEIGHT, Math.min(box.y, grid.clientHeight - ROW_HEIGHT));
  return { box, low: box.y > ROOM && grid.clientHeight - box.y < ROOM };
}

export function CellEditor({ grid, sheet, open, onClose, onFill }: Props): ReactNode {
  const { column, typed } = open;
  const { selection, size } = sheet;
  const [text, setText] = useState(typed ?? textOf(open));
  const [touched, setTouched] = useState(typed !== undefined);
  // As in Excel: after typing over a cell the arrows leave it, and after F2 they move the caret.
  const [arrowsLeave, setArrowsLeave] = useState(typed !== undefined);
  const [calendar, setCalendar] = useState(false);
  const long = column.kind === "long_text" || column.kind === "markup";
  const multiline = long || column.kind === "raw" || /[\r\n]/.test(textOf(open));
  const dated = column.kind === "date" || column.kind === "date_time";
  const change = (next: string): void => {
    setText(next);
    setTouched(true);
  };
  const exact = useExactText<TextBox>(text, multiline, change);
  const least = column.kind === "number" ? 0 : LEAST_WIDTH * (long || column.multiple ? 2 : 1);
  const { box, low } = usePlace(grid, sheet, least);

  const finished = useRef(false);
  const finish = (result: string | undefined, next?: Selection): void => {
    if (finished.current) return;
    finished.current = true;
    if (result !== undefined) saveText(open, result);
    if (next) sheet.select(next);
    onClose();
  };
  const leave = (result: string | undefined, next?: Selection): void => {
    finish(result, next);
    grid.focus();
  };
  const pick = (picked: string): void => (column.multiple ? change(`${picked}, `) : leave(picked));
  const suggestions = useSuggestions(column, text, { touched, open: true }, pick);
  const written = column.multiple && touched ? text.replace(/,\s*$/, "") : text;
  const result = suggestions.picked ?? written;

  // A shortcut may lead to another screen in the middle of a word.
  const rescue = useLatest((): void => {
    if (!finished.current && touched) saveText(open, written);
  });
  useEffect(() => () => rescue.current(), [rescue]);
  useLayoutEffect(() => {
    const element = exact.ref.current;
    element?.focus();
    element?.setSelectionRange(element.value.length, element.value.length);
  }, [exact.ref]);

  const onKeyDown = (event: KeyboardEvent<TextBox>): void => {
    const { key, shiftKey, altKey, currentTarget: element } = event;
    const arrow = arrowsLeave && !shiftKey ? ARROWS[key] : undefined;
    const step = shiftKey ? -1 : 1;
    if (event.nativeEvent.isComposing) return;
    if (key === "Escape") leave(undefined);
    else if (key === "F2") setArrowsLeave(!arrowsLeave);
    else if (key === "ArrowDown" && altKey) setCalendar(dated);
    else if (key === "Enter" && altKey) {
      if (multiline) element.setRangeText("\n", element.selectionStart, element.selectionEnd, "end");
      exact.onChange({ ...event, target: element });
    } else if (key === "Enter" && (event.ctrlKey || event.metaKey)) {
      leave(undefined);
      onFill(result);
    } else if (key === "Enter") leave(result, entered(selection, size, step));
    else if (key === "Tab") leave(result, tabbed(selection, size, step));
    else if (!suggestions.onKey(event)) {
      if (!arrow) return;
      leave(result, only(inside(stepped(selection.active, arrow), size)));
    }
    event.preventDefault();
  };
  const closeCalendar = (): void => {
    exact.ref.current?.focus();
    setCalendar(false);
  };

  const Box = multiline ? "textarea" : "input";
  return (
    <div
      className={`sheet-editor ${column.kind === "number" ? "number" : ""} ${low ? "low" : ""}`}
      style={{
        left: box.x,
        width: box.width,
        ...(low ? { bottom: grid.offsetHeight - box.bottom } : { top: box.y }),
      }}
      onBlur={({ currentTarget, relatedTarget }) => {
        // The focus stays here when the user only turns to another program.
        if (!currentTarget.contains(relatedTarget) && !currentTarget.contains(document.activeElement))
          finish(written);
      }}
    >
      <Box
        aria-label={column.label}
        autoComplete="off"
        spellCheck={column.kind === "long_text"}
        placeholder={HINTS[column.kind]}
        dir="auto"
        {...(multiline
          ? { rows: Math.min(9, Math.max(long ? 4 : 1, text.split("\n").length)) }
          : { type: "text" })}
        {...suggestions.aria}
        {...exact}
        onKeyDown={onKeyDown}
      />
      {dated && (
        <Button
          icon={CalendarDays}
          label="Choose a day"
          tabIndex={-1}
          aria-expanded={calendar}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => (calendar ? closeCalendar() : setCalendar(true))}
        />
      )}
      {calendar && (
        <div className="fw-form">
          <Calendar
            chosen={text.slice(0, 10)}
            min=""
            max=""
            onClose={closeCalendar}
            onPick={(day) => {
              if (column.kind === "date") {
                leave(day);
                return;
              }
              change(`${day} ${/\d\d?:\d\d(:\d\d)?/.exec(text)?.[0] ?? "00:00"}`);
              closeCalendar();
            }}
          />
        </div>
      )}
      {suggestions.list}
    </div>
  );
}
