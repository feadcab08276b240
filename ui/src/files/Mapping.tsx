import type { ReactNode } from "react";
import { Paged } from "../kit/Paged";
import { Select } from "../kit/Select";
import type { ImportReport } from "../shell";
import type { Choosing } from "./words";

/** What each column of the file sets. */
export function Mapping({ report, options, onChange }: Choosing & { report: ImportReport }): ReactNode {
  const choices = [{ value: "", label: "Leave out" }, ...report.targets];
  const choose = (letters: string, name: string): void => {
    // A field has one column, so the one that had it gives way.
    const rival = report.columns.find((column) => column.name === name);
    onChange({
      ...options,
      columns: { ...options.columns, ...(rival && { [rival.letters]: "" }), [letters]: name },
    });
  };
  return (
    <section className="import-mapping" aria-label="Columns">
      <h3>Columns</h3>
      <Paged items={report.columns}>
        {({ letters, heading, name, example }) => (
          <div key={letters} className="import-column">
            <span className="muted small">{letters}</span>
            <span className="clip" title={`${heading}\n${example}`}>
              {heading || "No heading"}
              <span className="clip muted small">{example || "Empty"}</span>
            </span>
            <Select
              aria-label={`What column ${letters}, ${heading || "without a heading"}, sets`}
              className={name === null ? "muted" : undefined}
              value={options.columns[letters] ?? name ?? ""}
              choices={choices}
              onChange={(value) => choose(letters, value)}
            />
          </div>
        )}
      </Paged>
    </section>
  );
}
