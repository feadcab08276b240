import type { LucideIcon } from "lucide-react";
import type { ButtonHTMLAttributes, ReactNode } from "react";
import { useActions } from "../app/registry";
import type { AppAction } from "../app/registry";
import { shortcutLabel } from "../app/shortcuts";

interface Props extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, "onClick"> {
  onClick?: () => void;
  tone?: "primary" | "danger" | "quiet";
  icon?: LucideIcon;
  /** The name of a button that shows only an icon, or more than its text says. */
  label?: string;
  /** Pressed with Ctrl or ⌘. */
  shortcut?: string;
  /** Offers the button in the palette, as a shortcut does too, and says more about it there and in the menus. */
  action?: true | Partial<AppAction>;
}

export function Button({
  tone,
  icon: Icon,
  label,
  shortcut,
  action,
  children,
  onClick,
  ...rest
}: Props): ReactNode {
  useActions([
    (shortcut !== undefined || action !== undefined) && {
      label: label ?? (typeof children === "string" ? children : undefined),
      icon: Icon,
      shortcut,
      disabled: rest.disabled,
      run: () => onClick?.(),
      ...(action === true ? {} : action),
    },
  ]);
  const hint = [label, shortcut && shortcutLabel(shortcut)].filter(Boolean).join("  ");
  return (
    <button
      type="button"
      className={`button ${tone ?? (children ? "" : "quiet")} ${children ? "" : "icon-only"}`}
      aria-label={label}
      title={hint || undefined}
      onClick={() => onClick?.()}
      {...rest}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}
