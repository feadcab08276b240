import * as Ariakit from "@ariakit/react";
import { Columns3 } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { useActions } from "../../app/registry";
import type { SheetColumn } from "../../shell";
import type { Layout } from "../data/layout";
import { byBox } from "./ColumnSelect";

export function ColumnChooser({ layout, offered }: { layout: Layout; offered: boolean }): ReactNode {
  const [open, setOpen] = useState(false);
  const [search, setSearch] = useState("");
  useActions([
    offered && { label: "Choose columns…", icon: Columns3, menu: "view", run: () => setOpen(true) },
  ]);
  const isShown = ({ id }: SheetColumn): boolean => layout.columns.some((column) => column.id === id);
  const part = search.trim().toLowerCase();
  const found = layout.all.filter(({ label, group, id }) =>
    `${label} ${group} ${id}`.toLowerCase().includes(part),
  );

  return (
    <Ariakit.PopoverProvider open={open} setOpen={setOpen} placement="bottom-end">
      <Ariakit.PopoverDisclosure className="button quiet" onClick={() => setSearch("")}>
        <Columns3 aria-hidden />
        Columns
      </Ariakit.PopoverDisclosure>
      <Ariakit.Popover className="popover sheet-chooser" aria-label="Columns" gutter={4} portal unmountOnHide>
        <input
          type="text"
          aria-label="Find a column"
          placeholder="Find a column"
          spellCheck={false}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <div>
          {byBox(found).map(([box, columns]) => {
            const all = columns.every(isShown);
            const ids = columns.map(({ id }) => id);
            return (
              <div key={box} role="group" aria-label={box}>
                <div className="row">
                  <strong className="clip spacer">{box}</strong>
                  <button type="button" className="link small" onClick={() => layout.show(ids, !all)}>
                    {all ? "Hide all" : "Show all"}
                  </button>
                </div>
                {columns.map((column) => (
                  <label key={column.id} className="popover-item">
                    <input
                      type="checkbox"
                      checked={isShown(column)}
                      disabled={column.id === layout.columns[0]?.id}
                      onChange={({ target }) => layout.show([column.id], target.checked)}
                    />
                    <span className="clip">{column.label}</span>
                  </label>
                ))}
              </div>
            );
          })}
          {found.length === 0 && <p className="popover-item muted">No such column</p>}
        </div>
      </Ariakit.Popover>
    </Ariakit.PopoverProvider>
  );
}
