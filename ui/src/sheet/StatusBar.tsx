import { LoaderCircle, RefreshCw } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { show } from "../app/navigation";
import { useSite } from "../app/site";
import { SaveProblem } from "../editing/SaveProblem";
import type { Draft } from "../editing/saveQueue";
import { saves } from "../editing/saves";
import { Button } from "../kit/Button";
import { count } from "../kit/words";
import { asProblem } from "../shell";
import { columnOfSlot, isCellSlot } from "./data/cellSlot";
import { isNarrowed } from "./data/layout";
import { areaOf, isSingle, sizeOf } from "./grid/selection";
import { cellAt, useCells } from "./sheet";
import type { Sheet } from "./sheet";

/** What there is to know about the active cell. */
function note(sheet: Sheet): ReactNode {
  const at = cellAt(sheet, sheet.selection.active);
  // A refused cell is named even after Enter has moved on from it.
  const failed = at?.draft?.state === "failed" ? at.draft : refusedIn(sheet).at(-1);
  if (failed) {
    const row = sheet.keys.indexOf(failed.slot.key);
    const column = sheet.layout.all.find(({ id }) => id === columnOfSlot(failed.slot));
    return (
      <>
        <strong className="nowrap">
          {row >= 0 && `Row ${row + 1}, `}
          {column?.label}
        </strong>
        <SaveProblem editing={{ slot: failed.slot, problem: failed.problem }} />
      </>
    );
  }
  if (sheet.cache.error) return <p className="save-problem">{asProblem(sheet.cache.error).message}</p>;
  if (!at) return null;
  const { slot, line, cell, locked } = at;
  if (line?.state === "conflict") {
    return (
      <p>
        {cell?.state === "conflict" ? "This cell was also changed on the site." : "This row has a conflict."}{" "}
        <button
          type="button"
          className="link"
          onClick={() => show({ screen: "conflict", type: slot.type, key: slot.key })}
        >
          Resolve
        </button>
      </p>
    );
  }
  if (line?.state === "refused") return <p>Not sent. {line.reason}</p>;
  if (locked !== undefined) return <p>Read-only. {locked}</p>;
  return cell?.state && <p>{line?.state === "held" ? "Held back from syncs." : "Waiting to be sent."}</p>;
}

function refusedIn({ site, type }: Sheet): Draft[] {
  return saves
    .failures()
    .filter(({ slot }) => slot.site === site && slot.type === type.name && isCellSlot(slot));
}

/** Whether anything has been edited or synced since the rows were put in order. */
function useOutdated({ order: { question }, layout: { query } }: Sheet): boolean {
  const stamp = JSON.stringify(useSite().summary);
  const [read, setRead] = useState({ question, stamp, changed: false });
  if (read.question !== question) setRead({ question, stamp, changed: false });
  else if (read.stamp !== stamp) setRead({ question, stamp, changed: true });
  return read.changed && (isNarrowed(query) || query.sort !== undefined);
}

export function StatusBar({ sheet, busy }: { sheet: Sheet; busy: boolean }): ReactNode {
  useCells(sheet.cache);
  const outdated = useOutdated(sheet);
  const { rows, columns } = sizeOf(areaOf(sheet.selection));
  return (
    <footer className="sheet-status">
      <div className="row spacer" role="status">
        {note(sheet)}
      </div>
      {(busy || sheet.order.waiting) && <LoaderCircle className="spin" role="img" aria-label="Working" />}
      {outdated && (
        <Button tone="quiet" icon={RefreshCw} onClick={sheet.order.refresh}>
          Sort and filter again
        </Button>
      )}
      {!isSingle(sheet.selection) && (
        <span className="nowrap">
          {count(rows, "row")} × {count(columns, "column")}
        </span>
      )}
    </footer>
  );
}
