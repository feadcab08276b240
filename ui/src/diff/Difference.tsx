import "./diff.css";
import { Fragment, useMemo, useState } from "react";
import type { ReactNode } from "react";
import { count } from "../kit/words";
import type { Change } from "../shell";
import { compare } from "./compare";
import type { Piece } from "./compare";

interface Props {
  left: string;
  right: string;
  /** Two versions of equal standing, where the default is before and after. */
  rivals?: boolean;
}

export function Difference({ left, right, rivals }: Props): ReactNode {
  const blocks = useMemo(() => compare(left, right), [left, right]);
  const [unfolded, setUnfolded] = useState(false);
  return (
    <div className={`difference ${left.includes("\n") || right.includes("\n") ? "lines" : ""}`}>
      {blocks.map((block, at) =>
        block.folded && !unfolded ? (
          <button key={at} type="button" className="fold" onClick={() => setUnfolded(true)}>
            {count(block.folded, "unchanged line")}
          </button>
        ) : (
          <Fragment key={at}>
            <Side pieces={block.left} Mark={rivals ? "mark" : "del"} empty={left === ""} />
            <Side pieces={block.right} Mark={rivals ? "mark" : "ins"} empty={right === ""} />
          </Fragment>
        ),
      )}
    </div>
  );
}

function Side({
  pieces,
  Mark,
  empty,
}: {
  pieces: Piece[];
  Mark: "del" | "ins" | "mark";
  empty: boolean;
}): ReactNode {
  return (
    <div className="side">
      {empty && <i className="muted">Empty</i>}
      {pieces.map(({ text, changed }, at) => (changed ? <Mark key={at}>{text}</Mark> : text))}
    </div>
  );
}

/** Values as before and after, each with an optional action. */
export function ChangeList({
  changes,
  action,
}: {
  changes: Change[];
  action?: (change: Change) => ReactNode;
}): ReactNode {
  return changes.map((change) => (
    <div key={change.name} className="change" role="group" aria-label={`Change to ${change.label}`}>
      <span className="change-label">{change.label}</span>
      <Difference left={change.before.text} right={change.after.text} />
      {action && <span className="change-action">{action(change)}</span>}
    </div>
  ));
}
