import { useState } from "react";
import type { ReactNode } from "react";
import { useRead } from "../../app/data";
import { TextControl } from "../../controls/TextControl";
import { saves } from "../../editing/saves";
import { BoxFields } from "../../fields";
import { useFieldHost } from "../../form/host";
import { Button } from "../../kit/Button";
import { Failure } from "../../kit/Callout";
import { Dialog } from "../../kit/Dialog";
import { titleOf } from "../../kit/words";
import type { JsonValue } from "../../shell";
import { UNSEEN } from "../data/cellSlot";
import { textOf } from "./useEditing";
import type { OpenCell } from "./useEditing";

/** A cell in its field's ordinary control, or as a long text. Closing saves, as leaving a cell does. */
export function CellDialog({ open, onClose }: { open: OpenCell; onClose: () => void }): ReactNode {
  const { slot, column, cell, line, draft } = open;
  const { site, type, key } = slot;
  const host = useFieldHost(useRead("get", { site, type, key }).data);
  const { field } = column;
  const stored = field && cell?.value !== undefined ? cell.value : (cell?.text ?? "");
  const [first] = useState(draft && "json" in draft.value ? draft.value.json : field ? stored : textOf(open));
  const [value, setValue] = useState<JsonValue>(first);
  const [problem, setProblem] = useState(draft?.problem);
  const text = typeof value === "string" ? value : "";

  const submit = (): void => {
    if (value === first) return;
    const seen = cell ? (field ? { json: stored } : { text: cell.text }) : UNSEEN;
    saves.edit(slot, seen, field ? { json: value } : { text }, false);
  };
  const save = async (): Promise<void> => {
    submit();
    await saves.flush();
    const refused = saves.draft(slot)?.problem;
    setProblem(refused);
    if (!refused) onClose();
  };
  const close = (): void => {
    submit();
    onClose();
  };
  const discard = (): void => {
    saves.discard(slot);
    onClose();
  };

  return (
    <Dialog title={titleOf(line ?? { title: "" })} onClose={close}>
      <div className="sheet-field">
        {field ? (
          <BoxFields
            // Conditions name other fields, which are not here.
            box={{
              title: "",
              show: { on: "post" },
              fields: [
                {
                  ...field,
                  label: column.label,
                  when: [],
                  site: field.site && { ...field.site, when_any: [] },
                },
              ],
            }}
            values={{ [field.key]: value }}
            flaws={[]}
            host={host}
            onChange={(_, next) => setValue(next)}
          />
        ) : (
          <label className="labelled">
            {column.label}
            <TextControl
              multiline
              className={column.kind === "markup" ? "source" : "text"}
              value={text}
              onChange={setValue}
            />
          </label>
        )}
      </div>
      <Failure error={problem} />
      <footer>
        <Button onClick={discard}>Discard</Button>
        <Button tone="primary" onClick={() => void save()}>
          Done
        </Button>
      </footer>
    </Dialog>
  );
}
