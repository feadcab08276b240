// The actions that need no open site, and the window's title.

import { ArrowLeftRight, Plus, Redo2, Save, Undo2 } from "lucide-react";
import { useEffect } from "react";
import { saves } from "../editing/saves";
import { toast } from "../kit/Toasts";
import { call } from "../shell";
import type { SiteState } from "../shell";
import { attempt, step } from "./actions";
import { useKnownSites } from "./knownSites";
import { showDialog, showSite } from "./navigation";
import { useActions } from "./registry";
import { isDialogOpen, isText, MAC, onShortcut } from "./shortcuts";

/** False if the focus is not in text. */
function editText(command: "undo" | "redo" | "selectAll"): boolean {
  if (!isText(document.activeElement)) return false;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else reaches a text field's history
  document.execCommand(command);
  return true;
}

/** In text this takes back typing, for which WebKitGTK has no key of its own. Elsewhere, the last change. */
function takeStep(site: string | undefined, direction: "undo" | "redo"): void {
  if (!editText(direction) && site !== undefined && !isDialogOpen()) step(site, direction);
}

/** Everything is saved as it is typed, but the hand still goes to Ctrl+S. */
async function save(): Promise<void> {
  await saves.flush();
  const failed = saves.failures().length > 0;
  toast(failed ? "An edit could not be saved." : "Saved on this computer. A sync sends it to the site.");
}

export function AppActions({ site, sites }: { site: string | undefined; sites: SiteState[] }): null {
  const known = useKnownSites(sites);
  const title = known.find(({ name }) => name === site)?.title ?? null;
  useEffect(() => attempt(call("name_window", { site_title: title })), [title]);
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
      { id: "select-all", run: () => editText("selectAll"), overDialogs: true },
      site !== undefined && {
        id: "save",
        label: "Save",
        icon: Save,
        shortcut: "S",
        run: () => attempt(save()),
      },
      {
        id: "add-site",
        label: "Add a site…",
        keywords: "connect",
        icon: Plus,
        run: () => showDialog("connect"),
      },
      ...known.map(({ name, title, host }) => ({
        id: `site ${name}`,
        label: `Switch to ${title} (${host})`,
        keywords: `site ${name}`,
        icon: ArrowLeftRight,
        menu: "sites" as const,
        disabled: name === site,
        run: () => showSite(name),
      })),
    ],
    "app",
  );
  return null;
}
