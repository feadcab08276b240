import type { ReactNode } from "react";
import { saves } from "./saves";
import type { Editing } from "./saves";

export function SaveProblem({
  editing: { problem, slot },
}: {
  editing: Pick<Editing, "problem" | "slot">;
}): ReactNode {
  if (!problem) return null;
  return (
    <p className="save-problem" role="alert">
      Not saved. {problem.message} {problem.remedy}{" "}
      {problem.kind !== "invalid" && (
        <button type="button" className="link" onClick={() => saves.retry(slot)}>
          Try again
        </button>
      )}{" "}
      <button type="button" className="link" onClick={() => saves.discard(slot)}>
        Discard
      </button>
    </p>
  );
}
