import { GitFork, Trash2 } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { attempt } from "../app/actions";
import { showRecord } from "../app/navigation";
import { useType } from "../app/site";
import { asText } from "../controls/input";
import { TextControl } from "../controls/TextControl";
import { SaveProblem } from "../editing/SaveProblem";
import { useEditing } from "../editing/saves";
import type { Editing } from "../editing/saves";
import { Button } from "../kit/Button";
import { Callout } from "../kit/Callout";
import type { MenuEdit, MenuLine, RecordRef } from "../shell";
import { HistoryButton, Labelled, RecordPart, Switch } from "./parts";
import { lineSlot } from "./saveLine";

interface Props {
  menu: RecordRef;
  line: MenuLine;
  onEdit: (edit: MenuEdit) => Promise<void>;
  onRemove: () => void;
}

type ValueProps = Pick<Props, "menu" | "line"> & { name: string; label: string };

function useValue({ menu, line, name }: ValueProps): Editing {
  return useEditing(menu, lineSlot(line.key, name), { text: line.values[name] ?? "" });
}

export function ItemForm({ menu, line, onEdit, onRemove }: Props): ReactNode {
  const [type = "", key = ""] = line.linked ?? [];
  const linked = useType(type);
  const isRecord = line.state !== null;
  const record = isRecord ? { site: menu.site, type: "nav_menu_item", key: line.key } : menu;
  const of = { menu, line };
  return (
    <>
      <div className="row">
        <h3 className="spacer clip">{line.detail}</h3>
        {linked && (
          <button type="button" className="link small" onClick={() => showRecord(type, key)}>
            Open the {linked.singular.toLowerCase()}
          </button>
        )}
      </div>
      {line.flaw !== null && (
        <Callout tone="warning" detail="Visitors cannot get there from this menu.">
          {line.flaw}.
        </Callout>
      )}
      <RecordPart target={record} />
      {line.source === null ? (
        <>
          <Text {...of} name="title" label="Label" placeholder={isRecord && linked ? line.title : ""} />
          {line.values.url !== undefined &&
            (isRecord ? (
              <Text {...of} name="url" label="Address" />
            ) : (
              <BlockAddress line={line} onEdit={onEdit} />
            ))}
          <NewTab {...of} name="target" label="Open in a new tab" />
          <Text {...of} name="description" label="Description" multiline />
          <Text {...of} name="classes" label="CSS classes" />
          <Text {...of} name="attr_title" label="Tooltip" />
          <Text {...of} name="xfn" label="Link relationship" />
        </>
      ) : (
        <>
          <p className="muted">This block can be moved or removed here. Its settings are kept as they are.</p>
          <pre className="markup">{line.source}</pre>
        </>
      )}
      {linked?.hierarchical && (
        <Button
          icon={GitFork}
          onClick={() => attempt(onEdit({ edit: "add_children", type, key, parent: line.key }))}
        >
          Add this {linked.singular.toLowerCase()}’s children
        </Button>
      )}
      <footer>
        <Button tone="danger" icon={Trash2} onClick={onRemove}>
          Remove from menu
        </Button>
        <HistoryButton target={record} />
      </footer>
    </>
  );
}

function Text(props: ValueProps & { placeholder?: string; multiline?: boolean }): ReactNode {
  const editing = useValue(props);
  return (
    <Labelled label={props.label}>
      {(id) => (
        <>
          <TextControl
            id={id}
            value={asText(editing.value)}
            placeholder={props.placeholder}
            multiline={props.multiline}
            onChange={(text) => editing.change({ text }, true)}
            onBlur={editing.leave}
          />
          <SaveProblem editing={editing} />
        </>
      )}
    </Labelled>
  );
}

function NewTab(props: ValueProps): ReactNode {
  const editing = useValue(props);
  return (
    <>
      <Switch
        label={props.label}
        on={asText(editing.value) === "_blank"}
        onChange={(on) => editing.change({ text: on ? "_blank" : "" }, false)}
      />
      <SaveProblem editing={editing} />
    </>
  );
}

/** A link block is known by its address, so that is saved when it is complete and not as it is typed. */
function BlockAddress({ line, onEdit }: Pick<Props, "line" | "onEdit">): ReactNode {
  const [value, setValue] = useState(line.values.url ?? "");
  const save = (): void => {
    if (value !== line.values.url) attempt(onEdit({ edit: "set", item: line.key, name: "url", value }));
  };
  return (
    <Labelled label="Address">
      {(id) => (
        <input
          id={id}
          type="text"
          value={value}
          onChange={({ target }) => setValue(target.value)}
          onBlur={save}
          onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
        />
      )}
    </Labelled>
  );
}
