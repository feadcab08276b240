import { useEffect, useRef } from "react";
import type { KeyboardEvent, ReactNode, RefObject } from "react";
import { shortcutsOf } from "../../app/shortcuts";
import { useLatest } from "../../fields/hooks";
import type { Changes } from "./useChanges";

interface Clipboard {
  /** Says whether the key copies, cuts or pastes. It must then be left to take its course. */
  onKey: (event: KeyboardEvent) => boolean;
  /** Has the focus for the moment of a paste, since not every web view pastes outside text. */
  catcher: ReactNode;
}

export function useClipboard(grid: RefObject<HTMLElement>, changes: Changes): Clipboard {
  const catcher = useRef<HTMLTextAreaElement>(null);
  const latest = useLatest(changes);
  useEffect(() => {
    const listening = new AbortController();
    const on = (name: string, handle: (event: ClipboardEvent) => void): void => {
      const listener = (event: Event): void => {
        if (document.activeElement !== grid.current && event.target !== catcher.current) return;
        event.stopPropagation();
        handle(event as ClipboardEvent);
      };
      document.addEventListener(name, listener, { capture: true, signal: listening.signal });
    };
    // This is what enables the items of the Edit menu.
    for (const name of ["beforecopy", "beforecut", "beforepaste"])
      on(name, (event) => event.preventDefault());
    on("copy", () => latest.current.copy());
    on("cut", () => latest.current.cut());
    on("paste", (event) => {
      event.preventDefault();
      grid.current?.focus();
      // A picture or a file has no text, and must not clear the selection.
      const text = event.clipboardData?.getData("text/plain");
      if (text) latest.current.paste(text);
    });
    return () => listening.abort();
  }, [grid, latest]);

  const onKey = (event: KeyboardEvent): boolean => {
    const meant = (event.ctrlKey || event.metaKey) && !event.altKey ? shortcutsOf(event) : [];
    if (meant.includes("C") || meant.includes("X")) {
      event.preventDefault();
      changes[meant.includes("C") ? "copy" : "cut"]();
    } else if (
      meant.includes("V") ||
      meant.includes("Shift+V") ||
      (event.shiftKey && event.key === "Insert")
    ) {
      // Further up, the key would mean a file for the library.
      event.stopPropagation();
      catcher.current?.focus();
    } else return false;
    return true;
  };
  return {
    onKey,
    catcher: (
      <textarea
        ref={catcher}
        className="visually-hidden"
        tabIndex={-1}
        aria-label="Paste into the sheet"
        // An empty clipboard may send no event.
        onKeyUp={() => grid.current?.focus()}
      />
    ),
  };
}
