import type { ReactNode } from "react";
import type { Flaw } from "../../shell/generated";

export function Flaws({ id, flaws }: { id?: string; flaws: Flaw[] }): ReactNode {
  if (flaws.length === 0) return null;
  return (
    <p id={id} className="fw-flaw" role="status">
      {flaws.map(({ message }) => message).join(" ")}
    </p>
  );
}

/** On a tab, row or box that may keep a flaw out of sight. */
export function FlawMark(): ReactNode {
  return <span className="fw-flaw-mark" role="img" aria-label="Has a problem" title="Has a problem" />;
}
