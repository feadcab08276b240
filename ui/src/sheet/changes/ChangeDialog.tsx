import "./changes.css";
import { LoaderCircle } from "lucide-react";
import { useEffect, useState } from "react";
import type { ReactNode } from "react";
import { saves } from "../../editing/saves";
import { Button } from "../../kit/Button";
import { Failure } from "../../kit/Callout";
import { Dialog } from "../../kit/Dialog";
import { UNSTOPPABLE, useLeaving } from "../../kit/useLeaving";
import { count } from "../../kit/words";
import { call } from "../../shell";
import type { ChangeReport, SheetChange } from "../../shell";
import { TYPING_PAUSE_MS } from "../sheet";
import type { Sheet } from "../sheet";
import { Report } from "./Report";
import { applyChange } from "./useChanges";

interface Preview {
  of?: SheetChange;
  report?: ChangeReport;
  error?: unknown;
}

/** One preview runs at a time, since each reads every record in its scope. */
function usePreview({ site, type }: Sheet, change: SheetChange | undefined): [Preview, () => void] {
  const [preview, setPreview] = useState<Preview>({});
  const [reading, setReading] = useState(false);
  const wanted = !reading && preview.of !== change ? change : undefined;
  useEffect(() => {
    if (!wanted) return;
    const read = async (): Promise<void> => {
      setReading(true);
      await saves.flush();
      const outcome = await call("preview_change", { site, type: type.name, change: wanted }).then(
        (report) => ({ report }),
        (error: unknown) => ({ error }),
      );
      setPreview({ of: wanted, ...outcome });
      setReading(false);
    };
    const timer = setTimeout(() => void read(), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [site, type.name, wanted]);
  return [preview, () => setPreview({})];
}

interface Props {
  sheet: Sheet;
  title: string;
  /** The same object for as long as it means the same. None while the form is not filled in. */
  change: SheetChange | undefined;
  /** Shown in place of a preview until there is a change. */
  hint?: string;
  onClose: () => void;
  children?: ReactNode;
}

/** Makes exactly the change that it has shown. */
export function ChangeDialog({ sheet, title, change, hint, onClose, children }: Props): ReactNode {
  const [preview, previewAgain] = usePreview(sheet, change);
  const [applying, setApplying] = useState(false);
  const [failure, setFailure] = useState<{ of: SheetChange; error: unknown }>();
  const leaving = useLeaving("The change", onClose);
  const waiting = change !== undefined && preview.of !== change;
  const report = change && preview.report;
  const ready = report && !waiting && !applying && report.cells > 0;

  const apply = async (): Promise<void> => {
    if (!ready) return;
    setApplying(true);
    try {
      await applyChange(sheet, change, { expect: report.digest, skip_refused: true });
      leaving.succeeded();
    } catch (error) {
      leaving.failed(error);
      setFailure({ of: change, error });
      setApplying(false);
      previewAgain();
    }
  };
  const cells =
    report && report.cells > 0 ? count(report.cells, report.refused > 0 ? "other cell" : "cell") : "";

  return (
    <Dialog title={title} onClose={() => leaving.leave(applying)}>
      <form
        className="sheet-change"
        onSubmit={(event) => {
          event.preventDefault();
          void apply();
        }}
      >
        <fieldset disabled={applying}>{children}</fieldset>
        <Failure error={failure?.of === change ? failure?.error : undefined} />
        <div className="sheet-preview" aria-busy={waiting}>
          {report && <Report sheet={sheet} report={report} />}
          {change && !waiting && <Failure error={preview.error} />}
          {!report && (waiting || !change) && (
            <p className="muted">{waiting ? "Working out what would change…" : hint}</p>
          )}
        </div>
        <footer>
          <span className="spacer row muted" role="status">
            {(applying || waiting) && <LoaderCircle className="spin" aria-hidden />}
            {applying && UNSTOPPABLE}
          </span>
          <Button disabled={applying} onClick={onClose}>
            Cancel
          </Button>
          <Button tone="primary" type="submit" disabled={!ready}>
            {applying ? "Changing…" : `Change ${cells}`.trim()}
          </Button>
        </footer>
      </form>
    </Dialog>
  );
}
