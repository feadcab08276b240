import { CircleAlert, CircleDot, CirclePause, GitCompareArrows } from "lucide-react";
import type { ReactNode } from "react";
import type { RecordState } from "../shell";

const MARKS = {
  waiting: { Icon: CircleDot, text: "Waiting" },
  held: { Icon: CirclePause, text: "Held back" },
  refused: { Icon: CircleAlert, text: "Not sent" },
  conflict: { Icon: GitCompareArrows, text: "Conflict" },
};

/** Each state has its own shape, so that colour is not the only sign. */
export function StateMark({ state, withText }: { state: RecordState; withText?: boolean }): ReactNode {
  if (state === "synced") return null;
  const { Icon, text } = MARKS[state];
  return (
    <span className={`mark ${state}`} title={text}>
      <Icon aria-hidden />
      <span className={withText ? "" : "visually-hidden"}>{text}</span>
    </span>
  );
}
