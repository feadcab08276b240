import { BlockIcon } from "@wordpress/block-editor";
import type { ReactNode } from "react";

interface Props {
  icon: unknown;
  title: string;
  note?: string;
  actions?: ReactNode;
  children?: ReactNode;
}

/** Stands for a block that cannot be shown as visitors see it. */
export function Card({ icon, title, note, actions, children }: Props): ReactNode {
  return (
    <div className="block-card">
      <div className="block-card-head">
        <BlockIcon icon={icon} />
        <strong>{title}</strong>
        <span className="muted spacer">{note}</span>
        {actions}
      </div>
      {children}
    </div>
  );
}
