import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { asProblem } from "../shell";

const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, problem: CircleAlert };

interface Props {
  tone?: keyof typeof ICONS;
  icon?: LucideIcon;
  /** A second, quieter line. */
  detail?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Callout({ tone = "info", icon, detail, actions, children }: Props): ReactNode {
  const Icon = icon ?? ICONS[tone];
  return (
    <div className={`callout ${tone}`} role={tone === "problem" ? "alert" : "status"}>
      <Icon aria-hidden />
      <div className="callout-text">
        <p>{children}</p>
        {detail && <p className="muted">{detail}</p>}
      </div>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

/** What went wrong and what to do about it; nothing when there is no error. */
export function Failure({ error, actions }: { error: unknown; actions?: ReactNode }): ReactNode {
  if (!error) return null;
  const { message, remedy } = asProblem(error);
  return (
    <Callout tone="problem" detail={remedy} actions={actions}>
      {message}
    </Callout>
  );
}
