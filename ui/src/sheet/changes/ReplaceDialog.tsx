import { useMemo, useState } from "react";
import type { ReactNode } from "react";
import type { Replacement, SheetChange } from "../../shell";
import { selectedColumns } from "../sheet";
import type { Sheet } from "../sheet";
import { ColumnSelect } from "../toolbar/ColumnSelect";
import { ChangeDialog } from "./ChangeDialog";
import { useScope } from "./scope";
import { isSingle } from "../grid/selection";

/** Neither is the id of a column. */
const EVERYWHERE = "";
const SELECTED = " selected";

export function ReplaceDialog({ sheet, onClose }: { sheet: Sheet; onClose: () => void }): ReactNode {
  const [replacement, setReplacement] = useState<Replacement>({
    find: "",
    with: "",
    regex: false,
    match_case: false,
  });
  const [selected] = useState(selectedColumns(sheet).filter(({ replaceable }) => replaceable));
  const partly = !isSingle(sheet.selection) && selectedColumns(sheet).length < sheet.size.columns;
  const [where, setWhere] = useState(partly && selected.length > 0 ? SELECTED : EVERYWHERE);
  const [keys, scope] = useScope(sheet);
  const change = useMemo((): SheetChange | undefined => {
    if (replacement.find === "") return undefined;
    const columns = where === SELECTED ? selected.map(({ id }) => id) : where === EVERYWHERE ? [] : [where];
    return { kind: "bulk", rows: { keys }, columns, action: { action: "replace", ...replacement } };
  }, [replacement, where, selected, keys]);

  const text = (name: "find" | "with", label: string): ReactNode => (
    <label className="labelled">
      {label}
      <input
        type="text"
        spellCheck={false}
        value={replacement[name]}
        onChange={({ target }) => setReplacement({ ...replacement, [name]: target.value })}
      />
    </label>
  );
  const flag = (name: "regex" | "match_case", label: string): ReactNode => (
    <label className="row">
      <input
        type="checkbox"
        checked={replacement[name]}
        onChange={({ target }) => setReplacement({ ...replacement, [name]: target.checked })}
      />
      {label}
    </label>
  );
  const places = [{ value: EVERYWHERE, label: "Content and all fields" }];
  if (selected.length > 0)
    places.push({ value: SELECTED, label: `Selected: ${selected.map(({ label }) => label).join(", ")}` });

  return (
    <ChangeDialog
      sheet={sheet}
      title="Find and replace"
      change={change}
      hint="Type what to find to see what would change."
      onClose={onClose}
    >
      <div className="sheet-form">
        {text("find", "Find")}
        {text("with", "Replace with")}
        <div className="labelled">
          Look in
          <ColumnSelect
            label="Look in"
            first={places}
            columns={sheet.layout.all.filter(({ replaceable }) => replaceable)}
            value={where}
            onChange={setWhere}
          />
        </div>
        {scope}
      </div>
      <div className="row sheet-flags">
        {flag("match_case", "Match case")}
        {flag("regex", "Regular expression")}
        {replacement.regex && <span className="muted small">$1 or {"${name}"} stands for a group.</span>}
      </div>
    </ChangeDialog>
  );
}
