import type { ReactNode } from "react";
import type { Flaw } from "../../shell/generated";

/** The core names the rows on the way to a field, which under that field go without saying. */
function withoutPlace({ message, path }: Flaw): string {
  const steps = message.split(" › ");
  const rest = steps.slice(Math.min(path.length, steps.length) - 1).join(" › ");
  return rest === message ? message : rest.charAt(0).toUpperCase() + rest.slice(1);
}

export function Flaws({ id, flaws }: { id?: string; flaws: Flaw[] }): ReactNode {
  if (flaws.length === 0) return null;
  return (
    <p id={id} className="fw-flaw" role="status">
      {flaws.map(withoutPlace).join(" ")}
    </p>
  );
}

/** On a tab, row or box that may keep a flaw out of sight. */
export function FlawMark(): ReactNode {
  return <span className="fw-flaw-mark" role="img" aria-label="Has a problem" title="Has a problem" />;
}
