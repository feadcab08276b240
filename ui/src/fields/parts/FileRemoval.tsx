import { useEffect, useRef, useState } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import type { FileHost, LibraryFile } from "../files";
import { useAnswer } from "../hooks";

const NAMED = 3;

interface Props {
  file: LibraryFile;
  fieldKey: string;
  host: FileHost;
  /** Of the button that only removes. */
  label: string;
  onRemove: () => void;
  onCancel: () => void;
}

function usedElsewhere(places: string[]): string {
  const more = places.length > NAMED ? ` and ${places.length - NAMED} more` : "";
  return `Also used in ${places.slice(0, NAMED).join(", ")}${more}.`;
}

/** Asks whether a file leaves only the field, or the library too. */
export function FileRemoval({ file, fieldKey, host, label, onRemove, onCancel }: Props): ReactNode {
  const uses = useAnswer(String(file.id), () => host.usesOf(file, fieldKey));
  const [deleting, setDeleting] = useState(false);
  const [failure, setFailure] = useState<string>();
  const destroy = (): void => {
    setDeleting(true);
    host.destroy(file).then(onRemove, (error: unknown) => {
      setDeleting(false);
      setFailure((error as { message?: string } | null)?.message ?? "It could not be deleted.");
    });
  };
  const title = `Remove “${file.title || file.name}”?`;
  const first = useRef<HTMLButtonElement>(null);
  useEffect(() => first.current?.focus(), []);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    // Else it would also close a dialog around the form.
    event.preventDefault();
    onCancel();
  };
  return (
    <div className="fw-removal" role="presentation" onKeyDown={onKeyDown}>
      <strong>{title}</strong>
      <p className={uses.value?.length || uses.failure ? "fw-flaw" : "fw-help"} role="status">
        {uses.waiting && "Looking for other uses…"}
        {uses.failure && `Its other uses are not known. ${uses.failure}`}
        {uses.value?.length === 0 && "No other use was found."}
        {!!uses.value?.length && `${usedElsewhere(uses.value)} Deleting it leaves a gap there.`}
      </p>
      {failure && <p className="fw-flaw">{failure}</p>}
      <div className="fw-file-actions" role="group" aria-label={title}>
        <button type="button" className="fw-button" ref={first} onClick={onRemove}>
          {label}
        </button>
        <button
          type="button"
          className="fw-button fw-danger"
          title={host.deletion}
          disabled={uses.waiting || deleting}
          onClick={destroy}
        >
          Delete from the library
        </button>
        <button type="button" className="fw-text-button" onClick={onCancel}>
          Cancel
        </button>
      </div>
      <p className="fw-help">{host.deletion}</p>
    </div>
  );
}
