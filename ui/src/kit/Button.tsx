import type { LucideIcon } from "lucide-react";
import type { ButtonHTMLAttributes, ReactNode } from "react";
import { shortcutLabel, useShortcut } from "../app/shortcuts";

interface Props extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, "onClick"> {
  onClick?: () => void;
  tone?: "primary" | "danger" | "quiet";
  icon?: LucideIcon;
  /** The name of a button that shows only an icon, or more than its text says. */
  label?: string;
  /** Pressed with Ctrl or ⌘. */
  shortcut?: string;
}

export function Button({ tone, icon: Icon, label, shortcut, children, onClick, ...rest }: Props): ReactNode {
  useShortcut(rest.disabled ? undefined : shortcut, () => onClick?.());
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
