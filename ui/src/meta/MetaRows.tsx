import "./meta.css";
import {
  ArrowDown,
  ArrowUp,
  Check,
  ChevronDown,
  ChevronRight,
  Ellipsis,
  Lock,
  Plus,
  Trash2,
} from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { TextControl } from "../controls/TextControl";
import { Button } from "../kit/Button";
import { Menu, MenuItem } from "../kit/Menu";
import { count } from "../kit/words";
import type { MetaValue } from "../shell";
import { appended, converted, moved, rearranged, replaced, without } from "./tree";
import type { EditableKind, Entry } from "./tree";

type Change<Value> = (value: Value, typing: boolean) => void;
type Arrange = <Item>(items: Item[]) => Item[];

const KINDS: Record<EditableKind, string> = {
  text: "Text",
  int: "Integer",
  float: "Decimal",
  bool: "True or false",
  null: "Null",
  array: "Array",
};
/** WordPress stores a row as text, unless it is an array. */
const ROW_KINDS: EditableKind[] = ["text", "array"];
/** Longer arrays start closed, and open this many items at a time. */
const ITEMS_AT_ONCE = 50;

interface RowsProps {
  name: string;
  rows: MetaValue[];
  readOnly: boolean;
  onChange: Change<MetaValue[]>;
}

/** The rows of one meta key. */
export function MetaRows({ name, rows, readOnly, onChange }: RowsProps): ReactNode {
  return rows.map((row, at) => (
    <Node
      key={at}
      path={rows.length > 1 ? `${name} row ${at + 1}` : name}
      node={row}
      at={at}
      siblings={rows.length}
      readOnly={readOnly}
      onChange={(next, typing) => onChange(replaced(rows, at, next), typing)}
      onArrange={(arrange) => onChange(arrange(rows), false)}
    />
  ));
}

interface NodeProps {
  /** The node's name for a screen reader: "specs › size › 0". */
  path: string;
  node: MetaValue;
  at: number;
  siblings: number;
  readOnly: boolean;
  /** Absent for a whole row. */
  keyControl?: ReactNode;
  onChange: Change<MetaValue>;
  onArrange: (arrange: Arrange) => void;
}

function Node(props: NodeProps): ReactNode {
  const { path, node, readOnly, keyControl, onChange } = props;
  const [toggled, setToggled] = useState<boolean>();
  const open = toggled ?? (node.kind === "array" && node.value.length <= ITEMS_AT_ONCE);
  return (
    <div className="node">
      <div className="node-line">
        {keyControl}
        {node.kind === "array" ? (
          <button
            type="button"
            className="node-toggle"
            aria-expanded={open}
            aria-label={`${path}: ${count(node.value.length, "item")}`}
            onClick={() => setToggled(!open)}
          >
            {open ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
            Array of {count(node.value.length, "item")}
          </button>
        ) : (
          <Scalar {...props} />
        )}
        {keyControl && node.kind in KINDS && <span className="node-kind">{node.kind}</span>}
        {!readOnly && node.kind !== "opaque" && <NodeMenu {...props} />}
      </div>
      {node.kind === "array" && open && (
        <Items
          path={path}
          entries={node.value}
          readOnly={readOnly}
          onChange={(value, typing) => onChange({ kind: "array", value }, typing)}
        />
      )}
    </div>
  );
}

function Scalar({ path, node, readOnly, onChange }: NodeProps): ReactNode {
  switch (node.kind) {
    case "text":
    case "int":
    case "float":
      return (
        <TextControl
          aria-label={path}
          value={node.value}
          multiline={node.kind === "text"}
          readOnly={readOnly}
          spellCheck={false}
          onChange={(value) => onChange({ kind: node.kind, value }, true)}
        />
      );
    case "bool":
      return (
        <label className="node-plain">
          <input
            type="checkbox"
            aria-label={path}
            checked={node.value}
            disabled={readOnly}
            onChange={({ target }) => onChange({ kind: "bool", value: target.checked }, false)}
          />
          {String(node.value)}
        </label>
      );
    case "opaque":
      return (
        <div className="node-opaque">
          <code>{node.value}</code>
          <p className="muted">
            <Lock aria-hidden /> A PHP object, or data that is not text. Fieldwork leaves it as it is.
          </p>
        </div>
      );
    default:
      return <span className="node-plain muted">null</span>;
  }
}

function NodeMenu({ path, node, at, siblings, keyControl, onChange, onArrange }: NodeProps): ReactNode {
  const kinds = keyControl ? (Object.keys(KINDS) as EditableKind[]) : ROW_KINDS;
  // No other type could hold an array's items.
  const convertible = node.kind !== "array" || node.value.length === 0;
  return (
    <Menu label={`Options for ${path}`} button={<Ellipsis aria-hidden />}>
      {at > 0 && (
        <MenuItem icon={ArrowUp} onClick={() => onArrange((items) => moved(items, at, at - 1))}>
          Move up
        </MenuItem>
      )}
      {at < siblings - 1 && (
        <MenuItem icon={ArrowDown} onClick={() => onArrange((items) => moved(items, at, at + 1))}>
          Move down
        </MenuItem>
      )}
      <MenuItem icon={Trash2} onClick={() => onArrange((items) => without(items, at))}>
        Remove
      </MenuItem>
      {convertible && <hr />}
      {convertible &&
        kinds.map((kind) => (
          <MenuItem
            key={kind}
            icon={kind === node.kind ? Check : undefined}
            onClick={() => onChange(converted(node, kind), false)}
          >
            {KINDS[kind]}
          </MenuItem>
        ))}
    </Menu>
  );
}

function Items({
  path,
  entries,
  readOnly,
  onChange,
}: {
  path: string;
  entries: Entry[];
  readOnly: boolean;
  onChange: Change<Entry[]>;
}): ReactNode {
  const [shown, setShown] = useState(ITEMS_AT_ONCE);
  const add = (): void => {
    setShown(Math.max(shown, entries.length + 1));
    onChange(appended(entries), false);
  };
  return (
    <div className="node-items" role="group" aria-label={`Items of ${path}`}>
      {entries.slice(0, shown).map(([key, value], at) => (
        <Node
          key={at}
          path={`${path} › ${key}`}
          node={value}
          at={at}
          siblings={entries.length}
          readOnly={readOnly}
          keyControl={
            <TextControl
              className="node-key"
              aria-label={`Key ${at + 1} of ${path}`}
              value={key}
              readOnly={readOnly}
              spellCheck={false}
              onChange={(next) => onChange(replaced(entries, at, [next, value]), true)}
            />
          }
          onChange={(next, typing) => onChange(replaced(entries, at, [key, next]), typing)}
          onArrange={(arrange) => onChange(rearranged(entries, arrange), false)}
        />
      ))}
      {shown < entries.length ? (
        <Button tone="quiet" onClick={() => setShown(shown + ITEMS_AT_ONCE)}>
          Show more ({(entries.length - shown).toLocaleString()} left)
        </Button>
      ) : (
        !readOnly && (
          <Button tone="quiet" icon={Plus} label={`Add item to ${path}`} onClick={add}>
            Add item
          </Button>
        )
      )}
    </div>
  );
}
