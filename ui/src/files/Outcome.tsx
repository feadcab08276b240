import { Fragment } from "react";
import type { ReactNode } from "react";
import { Callout } from "../kit/Callout";
import { Paged } from "../kit/Paged";
import { count, titleOf } from "../kit/words";
import type { ImportRemark, ImportReport, ImportRow } from "../shell";
import { labelOf, placeOf } from "./words";

function Summary({ report }: { report: ImportReport }): ReactNode {
  const { created, changed, unchanged, refused, refusals } = report;
  const counts = Object.entries({ new: created, changed, unchanged })
    .flatMap(([word, rows]) => (rows > 0 ? [`${rows.toLocaleString()} ${word}`] : []))
    .join(", ");
  if (refusals.length > 0) {
    return (
      <Callout tone="problem" detail="Correct the file and read it again, or leave the column out.">
        {refused > 0 ? `${count(refused, "row is", "rows are")} refused, so nothing` : "Nothing"} can be
        imported yet.{counts !== "" && ` The others: ${counts}.`}
      </Callout>
    );
  }
  if (created + changed === 0) {
    return (
      <Callout>
        {unchanged === 0
          ? "The file has no rows below its headings."
          : `Nothing to import: ${count(unchanged, "row matches its record", "rows match their records")} already.`}
      </Callout>
    );
  }
  return (
    <Callout tone="good" detail="The import is one step of undo, and reaches the site when you sync.">
      Ready: {counts}.
    </Callout>
  );
}

function Remarks({ title, remarks }: { title: string; remarks: ImportRemark[] }): ReactNode {
  if (remarks.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <Paged items={[...remarks.entries()]}>
        {([at, remark]) => (
          <div key={at} className="import-line">
            <span className="import-place">{placeOf(remark)}</span>
            <p>
              {remark.heading && <strong>{remark.heading}: </strong>}
              {remark.message}
            </p>
          </div>
        )}
      </Paged>
    </section>
  );
}

function Row({ row, report }: { row: ImportRow; report: ImportReport }): ReactNode {
  return (
    <div className="import-line">
      <span className="import-place">Row {row.row}</span>
      <div>
        <p className="row">
          <strong className="clip">{titleOf(row)}</strong>
          {row.creates && <span className="tag create">New</span>}
        </p>
        <dl>
          {row.changes.map(({ column, name, before, after }) => (
            <Fragment key={column}>
              <dt className="muted clip">
                {column} · {labelOf(report, name)}
              </dt>
              <dd>
                {!row.creates && before !== "" && <del>{before}</del>}{" "}
                {after === "" ? <span className="muted">cleared</span> : <ins>{after}</ins>}
              </dd>
            </Fragment>
          ))}
        </dl>
      </div>
    </div>
  );
}

/** What the import would do, and what stops it. */
export function Outcome({ report }: { report: ImportReport }): ReactNode {
  const unlisted = report.created + report.changed - report.rows.length;
  return (
    <>
      <Summary report={report} />
      <Remarks title="Refused" remarks={report.refusals} />
      <Remarks title="Worth a look" remarks={report.warnings} />
      {report.new_terms.length > 0 && (
        <section aria-label="New terms">
          <h3>{count(report.new_terms.length, "new term")}</h3>
          <p>{report.new_terms.join(", ")}</p>
        </section>
      )}
      {report.rows.length > 0 && (
        <section aria-label="Changes">
          <h3>Changes</h3>
          <Paged items={report.rows}>{(row) => <Row key={row.row} row={row} report={report} />}</Paged>
          {unlisted > 0 && <p className="muted">And {count(unlisted, "more row")}.</p>}
        </section>
      )}
    </>
  );
}
