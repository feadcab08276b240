import { count } from "../kit/words";
import type { ImportOptions, ImportRemark, ImportReport } from "../shell";

/** What the parts of the import dialog are given. */
export interface Choosing {
  options: ImportOptions;
  onChange: (options: ImportOptions) => void;
}

export function importedWords({ created, changed }: ImportReport): string {
  const parts = [
    created > 0 && `${count(created, "record")} created`,
    changed > 0 && `${count(changed, "record")} changed`,
  ];
  return `Imported: ${parts.filter(Boolean).join(", ")}`;
}

/** Where a spreadsheet shows it. */
export function placeOf({ row, column }: ImportRemark): string {
  if (row === null) return column === null ? "File" : `Column ${column}`;
  return column === null ? `Row ${row}` : `${column}${row}`;
}

export function labelOf({ targets }: ImportReport, name: string): string {
  return targets.find(({ value }) => value === name)?.label ?? name;
}
