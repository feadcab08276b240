// Keeps the native menus in step with the registered actions.

import { useQuery } from "@tanstack/react-query";
import { useEffect, useSyncExternalStore } from "react";
import { read } from "../app/data";
import { isAvailable, registered, useRegistered } from "../app/registry";
import { choose, isDialogOpen, isText, MAC } from "../app/shortcuts";
import { toastProblem } from "../kit/Toasts";
import { call } from "../shell";
import type { MenuEntry, MenuName } from "../shell";
import { layOut } from "./layout";

/** A change of screen registers actions in several rounds. */
const SETTLE_MS = 30;

export function chooseFromMenu(id: string): void {
  const action = registered().find((one) => one.id === id);
  if (action && isAvailable(action, isDialogOpen())) choose(action);
}

function watchFocusAndDialogs(onChange: () => void): () => void {
  const listening = new AbortController();
  for (const type of ["focusin", "focusout"]) addEventListener(type, onChange, { signal: listening.signal });
  const dialogs = new MutationObserver(onChange);
  dialogs.observe(document.body, { subtree: true, attributeFilter: ["open"] });
  return () => {
    listening.abort();
    dialogs.disconnect();
  };
}

const shown = new Map<string, string>();
let filling = Promise.resolve();

/** One call at a time, since the shell may run two in either order. */
function fill(name: MenuName, entries: MenuEntry[]): void {
  const description = JSON.stringify(entries);
  if (shown.get(name) === description) return;
  shown.set(name, description);
  filling = filling.then(() => call("fill_menu", { name, entries })).then(() => undefined, toastProblem);
}

export function NativeMenus({ site }: { site: string | undefined }): null {
  const actions = useRegistered();
  const dialogOpen = useSyncExternalStore(watchFocusAndDialogs, isDialogOpen);
  const inText = useSyncExternalStore(watchFocusAndDialogs, () => isText(document.activeElement));
  const { data: summary } = useQuery({
    ...read("summary", { site: site ?? "" }),
    enabled: site !== undefined,
  });
  const { undo = null, redo = null } = summary ?? {};
  useEffect(() => {
    const timer = setTimeout(() => {
      const menus = layOut(actions, { mac: MAC, dialogOpen, inText, undo, redo });
      for (const [name, entries] of Object.entries(menus)) fill(name as MenuName, entries);
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [actions, dialogOpen, inText, undo, redo]);
  return null;
}
