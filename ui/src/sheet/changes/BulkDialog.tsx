import { useMemo, useState } from "react";
import type { ReactNode } from "react";
import { Select } from "../../kit/Select";
import type { SheetChange } from "../../shell";
import { ValueInput } from "../editors/ValueInput";
import type { Sheet } from "../sheet";
import { ColumnSelect } from "../toolbar/ColumnSelect";
import { ChangeDialog } from "./ChangeDialog";
import { useScope } from "./scope";

const VERBS = [
  { value: "set", label: "Set to" },
  { value: "clear", label: "Clear" },
  { value: "add", label: "Add" },
  { value: "remove", label: "Remove" },
] as const;

/** Sets or clears one column, or adds to or removes from its lists. */
export function BulkDialog({ sheet, onClose }: { sheet: Sheet; onClose: () => void }): ReactNode {
  const editable = sheet.layout.all.filter(({ read_only }) => read_only === null);
  const [chosen, choose] = useState(sheet.layout.columns[sheet.selection.active.column]?.id);
  const column = editable.find(({ id }) => id === chosen) ?? editable[0];
  const verbs = column?.multiple ? VERBS : VERBS.slice(0, 2);
  const [wanted, setVerb] = useState<string>();
  const action = verbs.find(({ value }) => value === wanted)?.value ?? (column?.multiple ? "add" : "set");
  const [text, setText] = useState("");
  const [keys, scope] = useScope(sheet);
  const id = column?.id;
  const change = useMemo((): SheetChange | undefined => {
    if (id === undefined || (action !== "clear" && text === "")) return undefined;
    const what = action === "clear" ? { action } : { action, input: { text } };
    return { kind: "bulk", rows: { keys }, columns: [id], action: what };
  }, [id, action, text, keys]);

  return (
    <ChangeDialog
      sheet={sheet}
      title="Change in bulk"
      change={change}
      hint={column ? "Give a value to see what would change." : "No column of this sheet can be changed."}
      onClose={onClose}
    >
      {column && (
        <div className="sheet-form">
          <div className="labelled">
            Column
            <ColumnSelect label="Column" columns={editable} value={column.id} onChange={choose} />
          </div>
          {scope}
          <div className="labelled">
            Change
            <Select aria-label="Change" value={action} choices={verbs} onChange={setVerb} />
          </div>
          {action !== "clear" && (
            <div className="labelled">
              {column.multiple ? "Values, with commas between them" : "Value"}
              <ValueInput label="Value" column={column} value={text} onChange={setText} />
            </div>
          )}
        </div>
      )}
    </ChangeDialog>
  );
}
