import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import type { Choice, SheetColumn } from "../../shell";

/** Columns by box, each box where its first column is. */
export function byBox(columns: SheetColumn[]): [string, SheetColumn[]][] {
  const boxes = [...new Set(columns.map(({ group }) => group))];
  return boxes.map((box) => [box || "Built in", columns.filter(({ group }) => group === box)]);
}

interface Props {
  label: string;
  /** Offered before the columns. */
  first?: Choice[];
  columns: SheetColumn[];
  value: string;
  onChange: (id: string) => void;
}

export function ColumnSelect({ label, first = [], columns, value, onChange }: Props): ReactNode {
  const option = (id: string, text: string): ReactNode => (
    <option key={id} value={id}>
      {text}
    </option>
  );
  return (
    <span className="select">
      <select aria-label={label} value={value} onChange={({ target }) => onChange(target.value)}>
        {first.map((choice) => option(choice.value, choice.label))}
        {byBox(columns).map(([box, members]) => (
          <optgroup key={box} label={box}>
            {members.map((column) => option(column.id, column.label))}
          </optgroup>
        ))}
      </select>
      <ChevronDown aria-hidden />
    </span>
  );
}
