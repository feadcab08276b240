// The actions that do not depend on the open screen.

import { Redo2, Undo2 } from "lucide-react";
import { useEffect } from "react";
import { step } from "./actions";
import { useActions } from "./registry";
import { isDialogOpen, isText, MAC, onShortcut } from "./shortcuts";

/** In text this takes back typing, for which WebKitGTK has no key of its own. Elsewhere, the last change. */
function takeStep(site: string | undefined, direction: "undo" | "redo"): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else reaches a text field's history
  if (isText(document.activeElement)) document.execCommand(direction);
  else if (site !== undefined && !isDialogOpen()) step(site, direction);
}

export function AppActions({ site }: { site: string | undefined }): null {
  useEffect(() => {
    addEventListener("keydown", onShortcut);
    return () => removeEventListener("keydown", onShortcut);
  }, []);
  const undo = { run: () => takeStep(site, "undo"), overDialogs: true };
  const redo = { run: () => takeStep(site, "redo"), overDialogs: true };
  useActions(
    [
      { ...undo, id: "undo", label: "Undo", icon: Undo2, shortcut: "Z" },
      { ...redo, id: "redo", label: "Redo", icon: Redo2, shortcut: "Shift+Z" },
      !MAC && { ...redo, shortcut: "Y" },
    ],
    "app",
  );
  return null;
}
