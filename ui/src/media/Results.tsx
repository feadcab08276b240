// How the adding of files goes, and what came of it.

import { CircleAlert, CircleCheck, Copy, Info, X } from "lucide-react";
import { useEffect } from "react";
import type { ReactNode } from "react";
import { attempt } from "../app/actions";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Paged } from "../kit/Paged";
import { count } from "../kit/words";
import { call } from "../shell";
import type { Added } from "../shell";
import { dismiss, useBatches } from "./adding";
import type { Batch } from "./adding";
import { nameOf } from "./pictures";

const SHOWN_FOR_MS = 4000;

export function Results(): ReactNode {
  const { site } = useSite();
  const batches = useBatches((state) => state.batches).filter((batch) => batch.site === site);
  return (
    <div className="media-results">
      {batches.map((batch) => (
        <Result key={batch.number} batch={batch} />
      ))}
    </div>
  );
}

function headline({ results, total, ended, problem }: Batch): string {
  if (!ended) return total > 0 ? `Adding ${Math.min(results.length + 1, total)} of ${total}…` : "Adding…";
  const refused = results.filter((result) => result.problem).length;
  const known = results.filter((result) => result.duplicate).length;
  const added = results.length - refused - known;
  const parts = [
    added > 0 && `${count(added, "file")} added`,
    known > 0 && `${known} already in the library`,
    refused > 0 && `${refused} refused`,
    !problem && total > results.length && `${total - results.length} left out`,
  ];
  return parts.filter(Boolean).join(", ") || (problem ? "Nothing was added" : "No files were found");
}

function Result({ batch }: { batch: Batch }): ReactNode {
  const { number, results, total, ended, problem } = batch;
  const refused = results.filter((result) => result.problem);
  const remarks = [
    ...refused,
    ...results.filter((one) => !one.problem && (one.duplicate || one.notes.length > 0)),
  ];
  const failed = refused.length > 0 || problem !== undefined;
  const isPlain = ended && remarks.length === 0 && !problem;
  useEffect(() => {
    if (!isPlain) return;
    const timer = setTimeout(() => dismiss(number), SHOWN_FOR_MS);
    return () => clearTimeout(timer);
  }, [isPlain, number]);

  return (
    <section className="media-result" aria-label="Adding files">
      <header className="row">
        {ended &&
          (failed ? (
            <CircleAlert className="bad" aria-hidden />
          ) : (
            <CircleCheck className="good" aria-hidden />
          ))}
        <strong className="spacer" role={ended ? "status" : undefined}>
          {headline(batch)}
        </strong>
        {ended ? (
          <Button icon={X} label="Dismiss" onClick={() => dismiss(number)} />
        ) : (
          <Button tone="quiet" onClick={() => attempt(call("stop_adding", { batch: number }))}>
            Stop
          </Button>
        )}
      </header>
      {!ended && <progress aria-label="Files added" max={total || 1} value={results.length} />}
      {problem && (
        <p className="muted">
          {problem.message} {problem.remedy}
        </p>
      )}
      {remarks.length > 0 && (
        <div className="media-remarks">
          <Paged items={remarks}>{(added) => <Remark key={results.indexOf(added)} added={added} />}</Paged>
        </div>
      )}
    </section>
  );
}

function Remark({ added: { name, item, duplicate, notes, problem } }: { added: Added }): ReactNode {
  const Icon = problem ? CircleAlert : duplicate ? Copy : Info;
  const known = duplicate && item && `It is in the library already, as “${nameOf(item)}”.`;
  return (
    <div className="media-remark">
      <Icon className={problem ? "bad" : "muted"} aria-hidden />
      <p>
        <span className="row-title">{name}</span>
        <span className="muted small">
          {[problem?.message, problem?.remedy, known, ...notes].filter(Boolean).join(" ")}
        </span>
      </p>
    </div>
  );
}
