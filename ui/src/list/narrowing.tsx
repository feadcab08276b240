// The search and the choice of status, which the list and the sheet share.

import { Search } from "lucide-react";
import type { ReactNode } from "react";
import { Select } from "../kit/Select";
import type { TypeInfo } from "../shell";

interface Props {
  value: string;
  onChange: (value: string) => void;
}

export function SearchBox({
  label,
  value,
  onChange,
  onLeave,
}: Props & { label: string; onLeave: () => void }): ReactNode {
  return (
    <div className="search">
      <Search aria-hidden />
      <input
        type="text"
        role="searchbox"
        aria-label={label}
        placeholder="Search"
        spellCheck={false}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={({ key }) => {
          if (key === "Escape") onChange("");
          if (key === "ArrowDown" || key === "Enter") onLeave();
        }}
      />
    </div>
  );
}

export function StatusFilter({ type, value, onChange }: Props & { type: TypeInfo }): ReactNode {
  if (type.statuses.length === 0) return null;
  const choices = [{ value: "", label: "All statuses" }, ...type.statuses];
  return <Select quiet aria-label="Show status" value={value} choices={choices} onChange={onChange} />;
}
