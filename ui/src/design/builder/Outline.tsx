import {
  DndContext,
  DragOverlay,
  PointerSensor,
  pointerWithin,
  useDraggable,
  useDroppable,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import type { Active, UniqueIdentifier } from "@dnd-kit/core";
import { CircleAlert, LayoutTemplate, Plus, Split } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import { useModel } from "../model";
import { FIELD_TYPES } from "../rules/fieldTypes";
import { SECTIONS, nameOf } from "../rules/sections";
import {
  endOf,
  gapFor,
  holdsFields,
  indexOf,
  innerList,
  isField,
  landing,
  listOf,
  partAt,
  partsIn,
  samePath,
  startsWith,
  walk,
} from "../rules/tree";
import type { Nudge, Part, Path } from "../rules/tree";
import { AddField } from "./AddField";
import { ownFlaws } from "./ownFlaws";
import { partName } from "./useBuilder";
import type { Builder } from "./useBuilder";

const NUDGES: Partial<Record<string, Nudge>> = {
  ArrowUp: "up",
  ArrowDown: "down",
  ArrowRight: "in",
  ArrowLeft: "out",
};
const DRAG = { activationConstraint: { distance: 5 } };

const pathOf = (id: UniqueIdentifier): Path => String(id).split(".");

/** A part dragged down its own list goes below the row under the pointer; any other goes above it. */
function gapAt({ root }: Builder, from: Path, over: Path): Path {
  const below = samePath(listOf(from), listOf(over)) && indexOf(over) > indexOf(from);
  return below && partAt(root.value, over) ? [...listOf(over), String(indexOf(over) + 1)] : over;
}

function useDropMark(
  builder: Builder,
  path: Path,
): { ref: (element: HTMLElement | null) => void; mark?: string } {
  const { setNodeRef, isOver, active } = useDroppable({ id: path.join(".") });
  const markFor = ({ id }: Active): string | undefined => {
    const gap = gapAt(builder, pathOf(id), path);
    if (!landing(builder.root.value, pathOf(id), gap)) return undefined;
    return samePath(gap, path) ? "above" : "below";
  };
  return { ref: setNodeRef, mark: isOver && active ? markFor(active) : undefined };
}

export function Outline({ builder }: { builder: Builder }): ReactNode {
  const { root, selected, focus, entry } = builder;
  const readOnly = useModel().read_only !== null;
  const element = useRef<HTMLElement>(null);
  const [dragged, setDragged] = useState<Part>();
  const sensors = useSensors(useSensor(PointerSensor, DRAG));
  useEffect(() => {
    if (focus?.on === "outline") element.current?.querySelector<HTMLElement>("[aria-current]")?.focus();
  }, [focus]);
  useEffect(() => {
    if (selected.length > 0)
      element.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [selected]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const nudge = NUDGES[event.key];
    const editable = !readOnly && selected.length > 0;
    if (nudge && event.altKey) {
      const gap = editable && gapFor(root.value, selected, nudge);
      if (gap) builder.move(selected, gap);
    } else if (nudge === "up" || nudge === "down") {
      const paths = [[], ...walk(root.value).map(({ path }) => path)];
      const next = paths[paths.findIndex((path) => samePath(path, selected)) + (nudge === "up" ? -1 : 1)];
      if (next) builder.select(next, "outline");
    } else if (editable && (event.key === "Delete" || event.key === "Backspace")) builder.remove(selected);
    else return;
    event.preventDefault();
  };

  const { icon: Icon, one } = SECTIONS[entry.section];
  return (
    <section ref={element} className="outline" aria-label="Fields">
      <RowButton builder={builder} path={[]} onKeyDown={onKeyDown}>
        <Icon aria-hidden />
        <span className="clip spacer sentence">{one} settings</span>
      </RowButton>
      <h2>Fields</h2>
      <DndContext
        sensors={sensors}
        collisionDetection={pointerWithin}
        onDragStart={({ active }) => setDragged(partAt(root.value, pathOf(active.id)))}
        onDragEnd={({ active, over }) => {
          if (over) builder.move(pathOf(active.id), gapAt(builder, pathOf(active.id), pathOf(over.id)));
        }}
      >
        <List builder={builder} list={["fields"]} onKeyDown={onKeyDown} />
        <DragOverlay dropAnimation={null}>
          {dragged && (
            <div className="outline-row lifted">
              <PartLine part={dragged} />
            </div>
          )}
        </DragOverlay>
      </DndContext>
      {!readOnly && root.value.fields.length > 1 && (
        <p className="outline-tip">
          Drag to reorder, or press <kbd>Alt</kbd> and an arrow.
        </p>
      )}
    </section>
  );
}

interface Shared {
  builder: Builder;
  onKeyDown: (event: KeyboardEvent) => void;
}

function List({ list, ...shared }: Shared & { list: Path }): ReactNode {
  const { builder } = shared;
  const { ref, mark } = useDropMark(builder, endOf(builder.root.value, list));
  const owner = partAt(builder.root.value, listOf(list));
  const to = owner ? ` to ${partName(owner)}` : "";
  return (
    <ul>
      {partsIn(builder.root.value, list).map((part, at) => (
        <Item key={at} part={part} path={[...list, String(at)]} {...shared} />
      ))}
      {useModel().read_only === null && (
        <li ref={ref} data-drop={mark}>
          {list.at(-1) === "fields" ? (
            <AddField builder={builder} list={list} label={`Add field${to}`} />
          ) : (
            <button
              type="button"
              className="outline-add"
              aria-label={`Add layout${to}`}
              onClick={() => builder.addLayout(listOf(list))}
            >
              <Plus aria-hidden />
              Add layout
            </button>
          )}
        </li>
      )}
    </ul>
  );
}

function Item({ part, path, ...shared }: Shared & { part: Part; path: Path }): ReactNode {
  const { ref, mark } = useDropMark(shared.builder, path);
  const drag = useDraggable({ id: path.join("."), disabled: useModel().read_only !== null });
  const lifted = drag.active && startsWith(path, pathOf(drag.active.id));
  return (
    <li data-drop={mark} className={lifted ? "left-behind" : undefined}>
      <div ref={ref}>
        <div ref={drag.setNodeRef} {...drag.listeners}>
          <RowButton path={path} {...shared}>
            <PartLine part={part} />
          </RowButton>
        </div>
      </div>
      {holdsFields(part) && <List list={innerList(part, path)} {...shared} />}
    </li>
  );
}

function RowButton({
  builder,
  path,
  onKeyDown,
  children,
}: Shared & { path: Path; children: ReactNode }): ReactNode {
  const current = samePath(path, builder.selected);
  return (
    <button
      type="button"
      className="outline-row"
      aria-current={current || undefined}
      tabIndex={current ? 0 : -1}
      onClick={() => builder.select(path, "outline")}
      onKeyDown={onKeyDown}
    >
      {children}
      {ownFlaws(builder.root.flaws, path).length > 0 && (
        <CircleAlert className="flawed" aria-label="Needs mending" />
      )}
    </button>
  );
}

function PartLine({ part }: { part: Part }): ReactNode {
  const { field_sets } = useModel().design;
  const field = isField(part) ? part : undefined;
  const Icon = field ? FIELD_TYPES[field.type].icon : LayoutTemplate;
  return (
    <>
      <Icon aria-label={field ? FIELD_TYPES[field.type].name : "Layout"} />
      <span className={`clip part-name ${field?.type === "heading" ? "strong" : ""}`}>
        {field?.set ? nameOf(field_sets[field.set], field.set) : partName(part)}
      </span>
      {field?.required && (
        <span className="muted" title="Required">
          *
        </span>
      )}
      {field?.when?.length ? <Split className="part-mark" aria-label="Has conditions" /> : null}
      <span className="part-key clip">{part.key}</span>
    </>
  );
}
