import { X } from "lucide-react";
import { useEffect, useRef } from "react";
import type { ReactNode } from "react";
import { Button } from "../../kit/Button";
import { Select } from "../../kit/Select";
import type { SheetColumn, SheetFilter, SheetTest } from "../../shell";
import { needsValue } from "../data/layout";
import type { Layout } from "../data/layout";
import { ValueInput } from "../editors/ValueInput";
import { ColumnSelect } from "./ColumnSelect";

const WORDS: Record<SheetTest, string> = {
  is: "is",
  is_not: "is not",
  contains: "contains",
  not_contains: "does not contain",
  starts_with: "starts with",
  empty: "is empty",
  not_empty: "is not empty",
  greater: "is more than",
  at_least: "is at least",
  less: "is less than",
  at_most: "is at most",
};
type Wording = Partial<typeof WORDS>;
const FOR_LISTS: Wording = { is: "has", is_not: "does not have" };
const FOR_DATES: Wording = {
  greater: "is after",
  at_least: "is from",
  less: "is before",
  at_most: "is up to",
};

function wordsFor({ kind, multiple }: SheetColumn, test: SheetTest): string {
  const special = multiple ? FOR_LISTS : ["date", "time", "date_time"].includes(kind) ? FOR_DATES : {};
  return special[test] ?? WORDS[test];
}

function blankFilter({ id, tests }: SheetColumn): SheetFilter {
  return { column: id, test: tests[0] ?? "is", value: "" };
}

export function addFilter(layout: Layout, column: SheetColumn): void {
  layout.ask({ filters: [...layout.view.query.filters, blankFilter(column)] });
}

/** A line for each filter. All of them must hold. */
export function Filters({ layout, onLeave }: { layout: Layout; onLeave: () => void }): ReactNode {
  const { filters } = layout.view.query;
  const element = useRef<HTMLDivElement>(null);
  const before = useRef(filters.length);
  const isNew = filters.at(-1)?.value === "";
  useEffect(() => {
    if (filters.length > before.current && isNew)
      element.current?.lastElementChild?.querySelector("input")?.focus();
    before.current = filters.length;
  }, [filters.length, isNew]);
  if (filters.length === 0) return null;

  const draw = (filter: SheetFilter, at: number): ReactNode => {
    const column = layout.all.find(({ id }) => id === filter.column);
    const set = (next: SheetFilter): void => layout.ask({ filters: filters.with(at, next) });
    return (
      <div key={at} className="row" role="group" aria-label={`Filter ${at + 1}`}>
        <span className="muted">{at === 0 ? "Where" : "and"}</span>
        <ColumnSelect
          label="Column"
          // A saved filter outlives its field. Dropping it would quietly widen the view.
          first={column ? [] : [{ value: filter.column, label: filter.column }]}
          columns={layout.all}
          value={filter.column}
          onChange={(id) => {
            const chosen = layout.all.find((other) => other.id === id);
            if (chosen) set(blankFilter(chosen));
          }}
        />
        {column && (
          <Select
            aria-label="Test"
            value={filter.test}
            choices={column.tests.map((test) => ({ value: test, label: wordsFor(column, test) }))}
            onChange={(test) => set({ ...filter, test: test as SheetTest })}
          />
        )}
        {column && needsValue(filter) && (
          <ValueInput
            label="Value"
            column={{ ...column, multiple: false }}
            value={filter.value}
            onChange={(value) => set({ ...filter, value })}
          />
        )}
        <Button
          icon={X}
          label="Remove this filter"
          onClick={() => {
            layout.ask({ filters: filters.toSpliced(at, 1) });
            if (at === filters.length - 1) onLeave();
          }}
        />
      </div>
    );
  };
  return (
    <div ref={element} className="sheet-filters">
      {filters.map(draw)}
    </div>
  );
}
