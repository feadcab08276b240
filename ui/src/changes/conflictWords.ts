import { readableClash } from "../design/rules/readable";
import type { Conflict } from "../shell";

export function shownConflict(type: string, conflict: Conflict): Conflict {
  if (type !== "model" || conflict.kind !== "values") return conflict;
  return { ...conflict, values: conflict.values.map(readableClash) };
}

/** What happened, and what keeping each side would do. */
export function conflictWords(conflict: Conflict): { what: string; mine: string; theirs: string } {
  switch (conflict.kind) {
    case "values":
      return {
        what: `Changed both here and on the site: ${conflict.values.map(({ label }) => label).join(", ")}.`,
        mine: "Keep all mine",
        theirs: "Keep all the site’s",
      };
    case "deleted_there":
      return {
        what: "You edited this, and it has been deleted on the site.",
        mine: "Keep mine as a new record",
        theirs: "Accept the deletion",
      };
    case "trashed_there":
      return {
        what: "You edited this, and it has been moved to the trash on the site.",
        mine: "Restore it with my edits",
        theirs: "Leave it in the trash",
      };
    case "edited_there":
      return {
        what: "You removed this, and it has been edited on the site.",
        mine: "Remove it anyway",
        theirs: "Keep the site’s version",
      };
  }
}
