import { useEffect, useRef } from "react";

const MAC = navigator.userAgent.includes("Mac");

export function isTextField(target: EventTarget | null): boolean {
  return (
    target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.type === "text")
  );
}

/** How a shortcut such as "Shift+Z" is written on this computer. */
export function shortcutLabel(keys: string): string {
  return MAC ? `⌘${keys.replace("Shift+", "⇧")}` : `Ctrl+${keys}`;
}

/** Runs `run` on Ctrl (⌘ on a Mac) with `keys`, unless a dialog is open. */
export function useShortcut(keys: string | undefined, run: () => void, inTextFields = true): void {
  const latest = useRef(run);
  useEffect(() => {
    latest.current = run;
  });
  useEffect(() => {
    if (keys === undefined) return;
    const listener = (event: KeyboardEvent): void => {
      if (!(MAC ? event.metaKey : event.ctrlKey) || event.altKey) return;
      const pressed = `${event.shiftKey ? "Shift+" : ""}${event.key}`;
      if (pressed.toLowerCase() !== keys.toLowerCase()) return;
      if (document.querySelector("dialog[open]") || (!inTextFields && isTextField(event.target))) return;
      event.preventDefault();
      latest.current();
    };
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, [keys, inTextFields]);
}
