// Everything that the user can do just now. Shortcuts, the command palette and the native menus all read this.

import type { LucideIcon } from "lucide-react";
import { useEffect, useRef } from "react";
import { create } from "zustand";

export interface AppAction {
  /** Needed only to fill a fixed place in the menus, such as "duplicate" or "preview". */
  id?: string;
  /** Without one, the action is only a shortcut. */
  label?: string;
  run: () => void;
  /** Pressed with Ctrl or ⌘: "K", "Shift+Z", "Enter". */
  shortcut?: string;
  icon?: LucideIcon;
  /** Other words that find it in the palette. */
  keywords?: string;
  disabled?: boolean;
  /** The native menu that lists it, after that menu's fixed items. */
  menu?: "file" | "new" | "edit" | "view" | "go" | "site";
  /** False if the shortcut means something else while text is being edited. */
  inText?: boolean;
  /** Works while a dialog is open. */
  overDialogs?: boolean;
}

/** The open screen's actions come before the app's, and take their shortcuts and places. */
export type Scope = "screen" | "app";

export interface Registered extends AppAction {
  id: string;
  scope: Scope;
}

const useRegistry = create<{ groups: Registered[][]; actions: Registered[] }>(() => ({
  groups: [],
  actions: [],
}));

function setGroups(groups: Registered[][]): void {
  const all = groups.flat();
  const ranked = [
    ...all.filter(({ scope }) => scope === "screen"),
    ...all.filter(({ scope }) => scope === "app"),
  ];
  const byId = new Map<string, Registered>();
  const taken = new Set<string>();
  for (const action of ranked) {
    if (byId.has(action.id)) continue;
    const { shortcut, disabled } = action;
    byId.set(action.id, shortcut && taken.has(shortcut) ? { ...action, shortcut: undefined } : action);
    if (shortcut && !disabled) taken.add(shortcut);
  }
  useRegistry.setState({ groups, actions: [...byId.values()] });
}

/** Offers actions until the result is called. Of two with one id or shortcut, the later registered wins. */
export function register(actions: AppAction[], scope: Scope): () => void {
  const group = actions.map((action) => ({ ...action, id: idOf(action), scope }));
  setGroups([group, ...useRegistry.getState().groups]);
  return () => setGroups(useRegistry.getState().groups.filter((other) => other !== group));
}

function idOf({ id, label, shortcut }: AppAction): string {
  return id ?? `${label ?? ""} ${shortcut ?? ""}`;
}

/** Offers actions for as long as the component is mounted. The list may be made afresh at each render. */
export function useActions(list: (AppAction | false | null | undefined)[], scope: Scope = "screen"): void {
  const actions = list.filter((action) => !!action);
  const latest = useRef(actions);
  useEffect(() => {
    latest.current = actions;
  });
  const description = JSON.stringify(actions.map((action) => ({ ...action, icon: undefined })));
  useEffect(() => {
    if (latest.current.length === 0) return;
    const current = (action: AppAction): AppAction => ({
      ...action,
      run: () => latest.current.find((other) => idOf(other) === idOf(action))?.run(),
    });
    return register(latest.current.map(current), scope);
  }, [description, scope]);
}

export function registered(): Registered[] {
  return useRegistry.getState().actions;
}

export function useRegistered(): Registered[] {
  return useRegistry((registry) => registry.actions);
}

export function isAvailable(action: AppAction, dialogOpen: boolean): boolean {
  return !action.disabled && (!dialogOpen || action.overDialogs === true);
}
