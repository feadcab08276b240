import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { LoaderCircle } from "lucide-react";
import { useId, useRef, useState } from "react";
import type { ReactNode } from "react";
import { step, write } from "../app/actions";
import { useSite } from "../app/site";
import { saves } from "../editing/saves";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { toast, toastProblem } from "../kit/Toasts";
import { UNSTOPPABLE, useLeaving } from "../kit/useLeaving";
import { count } from "../kit/words";
import { call } from "../shell";
import type { ImportOptions, TypeInfo } from "../shell";
import { Mapping } from "./Mapping";
import { Outcome } from "./Outcome";
import { Questions } from "./Questions";
import { ReadingOptions } from "./ReadingOptions";
import { importedWords } from "./words";

const NO_CHOICES: ImportOptions = { columns: {} };

interface Props {
  type: TypeInfo;
  /** The name of the file that the shell holds. */
  file: string;
  onChooseAnother: () => Promise<void>;
  onClose: () => void;
}

export function ImportDialog({ type, file, onChooseAnother, onClose }: Props): ReactNode {
  const { site } = useSite();
  const [options, setOptions] = useState(NO_CHOICES);
  // Not filed under the site: a sync in the background must not read a large file again and again.
  const preview = useQuery({
    queryKey: [null, "preview_import", useId(), options],
    queryFn: () => saves.flush().then(() => call("preview_import", { site, type: type.name, options })),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const report = preview.data;
  const leaving = useLeaving("The import", onClose);
  const importing = useMutation({
    mutationFn: () =>
      write(site, () =>
        call("import_file", { site, type: type.name, options: { ...options, previewed: report?.digest } }),
      ),
    onSuccess(done) {
      if (!done.imported) {
        leaving.failed(new Error(`Nothing was imported: ${file} no longer fits the records.`));
        return void preview.refetch();
      }
      leaving.succeeded();
      toast(importedWords(done), { label: "Undo", run: () => step(site, "undo") });
    },
    onError(error) {
      leaving.failed(error);
      void preview.refetch();
    },
  });
  const change = (changed: ImportOptions): void => {
    if (importing.isPending) return;
    importing.reset();
    setOptions(changed);
  };

  const outcome = useRef<HTMLDivElement>(null);
  // The button that was pressed is about to go.
  const answer = (changed: ImportOptions): void => {
    outcome.current?.focus();
    change(changed);
  };

  const busy = preview.isFetching || importing.isPending;
  const rows = report ? report.created + report.changed : 0;
  const ready = report?.questions.length === 0 && report.refusals.length === 0 && !preview.error && rows > 0;
  return (
    <Dialog title={`Import ${file} into ${type.label}`} onClose={() => leaving.leave(importing.isPending)}>
      <div className="import" aria-busy={busy}>
        {report && report.columns.length > 0 && (
          <div className="import-settings stack">
            <ReadingOptions report={report} options={options} onChange={change} />
            <Mapping report={report} options={options} onChange={change} />
          </div>
        )}
        {/* eslint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- It scrolls, and may hold no control. */}
        <div ref={outcome} className="import-outcome stack" role="region" aria-label="Preview" tabIndex={0}>
          <Failure
            error={preview.error ?? importing.error}
            actions={
              preview.error &&
              options !== NO_CHOICES && <Button onClick={() => answer(NO_CHOICES)}>Reset my choices</Button>
            }
          />
          {report && !preview.error && (
            <>
              <Questions questions={report.questions} options={options} onChange={answer} />
              {report.questions.length === 0 && <Outcome report={report} />}
            </>
          )}
        </div>
      </div>
      <footer>
        <Button disabled={importing.isPending} onClick={() => void onChooseAnother().catch(toastProblem)}>
          Another file…
        </Button>
        <Button disabled={busy} onClick={() => void preview.refetch()}>
          Read it again
        </Button>
        <span className="spacer row muted" role="status">
          {busy && <LoaderCircle className="spin" aria-hidden />}
          {importing.isPending ? `Importing… ${UNSTOPPABLE}` : preview.isFetching && "Reading the file…"}
        </span>
        <Button disabled={importing.isPending} onClick={onClose}>
          Cancel
        </Button>
        <Button tone="primary" disabled={busy || !ready} onClick={() => importing.mutate()}>
          {ready ? `Import ${count(rows, "row")}` : "Import"}
        </Button>
      </footer>
    </Dialog>
  );
}
