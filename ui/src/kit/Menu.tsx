import * as Ariakit from "@ariakit/react";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface Props {
  label: string;
  button: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Menu({ label, button, className = "button quiet icon-only", children }: Props): ReactNode {
  return (
    <Ariakit.MenuProvider>
      <Ariakit.MenuButton className={className} aria-label={label} title={label}>
        {button}
      </Ariakit.MenuButton>
      <Ariakit.Menu className="popover" gutter={4} portal unmountOnHide>
        {children}
      </Ariakit.Menu>
    </Ariakit.MenuProvider>
  );
}

export function MenuItem({
  icon: Icon,
  onClick,
  children,
}: {
  icon?: LucideIcon;
  onClick: () => void;
  children: ReactNode;
}): ReactNode {
  return (
    <Ariakit.MenuItem className="popover-item" onClick={onClick}>
      {Icon ? <Icon aria-hidden /> : <span className="icon-space" />}
      {children}
    </Ariakit.MenuItem>
  );
}
