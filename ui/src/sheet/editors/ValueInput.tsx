import { useState } from "react";
import type { ReactNode } from "react";
import type { ColumnKind, SheetColumn } from "../../shell";
import { useSuggestions } from "./suggestions";

export const HINTS: Partial<Record<ColumnKind, string>> = {
  date: "YYYY-MM-DD",
  time: "HH:MM",
  date_time: "YYYY-MM-DD HH:MM",
};

interface Props {
  label: string;
  column: SheetColumn;
  value: string;
  onChange: (value: string) => void;
}

/** A value for a filter or a bulk change, typed as in a cell. */
export function ValueInput({ label, column, value, onChange }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const pick = (text: string): void => {
    onChange(text);
    setOpen(false);
  };
  const suggestions = useSuggestions(column, value, { touched: true, open }, pick);
  return (
    <span className="sheet-value">
      <input
        type="text"
        aria-label={label}
        autoComplete="off"
        spellCheck={false}
        placeholder={HINTS[column.kind]}
        value={value}
        {...suggestions.aria}
        onChange={({ target }) => {
          onChange(target.value);
          setOpen(true);
        }}
        onClick={() => setOpen(true)}
        onBlur={() => setOpen(false)}
        onKeyDown={(event) => {
          if (event.nativeEvent.isComposing) return;
          if (event.key === "Enter" && suggestions.list) pick(suggestions.picked ?? value);
          else if (event.key === "Escape" && suggestions.list) setOpen(false);
          else if (event.key === "ArrowDown" && !open) setOpen(true);
          else if (!suggestions.onKey(event)) return;
          event.preventDefault();
        }}
      />
      {suggestions.list}
    </span>
  );
}
