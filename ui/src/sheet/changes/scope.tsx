import { useState } from "react";
import type { ReactNode } from "react";
import { Select } from "../../kit/Select";
import { count } from "../../kit/words";
import { nameOfMany } from "../../list/Bulk";
import { isNarrowed } from "../data/layout";
import { selectedKeys } from "../sheet";
import type { Sheet } from "../sheet";

/** The rows of a bulk change, as they were when its dialog opened, and the control that chooses them. */
export function useScope(sheet: Sheet): [string[], ReactNode] {
  const [{ selected, all }] = useState({ selected: selectedKeys(sheet), all: sheet.keys });
  const [scope, setScope] = useState(selected.length > 1 ? "selected" : "all");
  const narrowed = isNarrowed(sheet.layout.query);
  const choices = [
    { value: "selected", label: count(selected.length, "selected row") },
    { value: "all", label: `All ${nameOfMany(sheet.type, all.length)}${narrowed ? " that match" : ""}` },
  ];
  return [
    scope === "all" ? all : selected,
    <div key="rows" className="labelled">
      Rows
      <Select aria-label="Rows" value={scope} choices={choices} onChange={setScope} />
    </div>,
  ];
}
