import "./boxes.css";
import "./siteForms.css";
import { ChevronDown, ChevronRight, GripVertical } from "lucide-react";
import { useEffect, useRef } from "react";
import type { KeyboardEvent, PointerEvent, ReactNode } from "react";
import { SaveProblem } from "../editing/SaveProblem";
import { BoxFields } from "../fields";
import { startDrag } from "../fields/parts/drag";
import { FlawMark } from "../fields/parts/Flaws";
import { stepFor } from "../fields/parts/keys";
import type { FormBox } from "../shell";
import { toggled, withBoxMoved } from "./arrangement";
import type { Column } from "./arrangement";
import { BoxGaps } from "./BoxGaps";
import type { Boxes } from "./useBoxes";

/** A box that changes columns is drawn anew, and would lose the keyboard's focus. */
let movedByKey: string | undefined;

export function BoxColumn({ boxes, column }: { boxes: Boxes; column: Column }): ReactNode {
  return (
    <div className="boxes" data-column={column} onBlur={boxes.editing.leave}>
      {boxes.columns[column].map((box, index) => (
        <Box key={box.key} boxes={boxes} box={box} column={column} index={index} />
      ))}
    </div>
  );
}

function Box({
  boxes,
  box,
  column,
  index,
}: {
  boxes: Boxes;
  box: FormBox;
  column: Column;
  index: number;
}): ReactNode {
  const { form, editing, arrange } = boxes;
  const { key, design } = box;
  const open = !form.arrangement.collapsed.includes(key);
  const grip = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (movedByKey !== key) return;
    movedByKey = undefined;
    grip.current?.focus();
  }, [key]);

  const move = (to: Column, place: number): void =>
    arrange(withBoxMoved(form.arrangement, form.boxes, key, to, place));
  const drag = (event: PointerEvent): void =>
    startDrag(
      event.nativeEvent,
      (drop) => move(drop.list.matches('[data-column="side"]') ? "side" : "main", drop.index),
      [...document.querySelectorAll(".boxes")],
    );
  const step = (event: KeyboardEvent): void => {
    const down = stepFor(event, "down");
    const across = stepFor(event, "across");
    if (down !== 0 && boxes.columns[column][index + down]) move(column, index + down);
    if (across !== (column === "main" ? 1 : -1) || form.arrangement.one_column) return;
    movedByKey = key;
    move(column === "main" ? "side" : "main", 0);
  };

  return (
    <section className="box" aria-label={design.title} data-sortable>
      <header>
        <button
          type="button"
          className="box-title"
          aria-expanded={open}
          onClick={() => arrange(toggled(form.arrangement, "collapsed", key))}
        >
          {open ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
          <span className="clip">{design.title}</span>
          {!open && boxes.isFlawed(box) && <FlawMark />}
        </button>
        <button
          ref={grip}
          type="button"
          className="button quiet icon-only box-grip"
          aria-label={`Move ${design.title}`}
          title="Drag, or press the arrow keys"
          onPointerDown={drag}
          onKeyDown={step}
        >
          <GripVertical aria-hidden />
        </button>
      </header>
      {design.fields.map((field, at) => (
        <SaveProblem key={at} editing={editing.unsaved(field.key)} />
      ))}
      {open && (design.fields.length > 0 || !box.source) && (
        <BoxFields
          box={design}
          values={editing.values}
          flaws={form.flaws}
          readOnly={boxes.readOnly}
          host={boxes.host}
          onChange={editing.change}
        />
      )}
      {open && <BoxGaps boxes={boxes} box={box} />}
    </section>
  );
}
