// Everything that the user can do just now. Shortcuts, the command palette and the native menus all read this.

import type { LucideIcon } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { create } from "zustand";

export interface AppAction {
  /** Needed only to fill a fixed place in the menus, such as "duplicate". */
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
  menu?: "file" | "new" | "edit" | "view" | "go" | "site" | "sites";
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

/** One caller's actions. `turn` is its place among the callers, which stays when its actions change. */
interface Group {
  turn: number;
  actions: Registered[];
}

const useRegistry = create<{ groups: Group[]; actions: Registered[] }>(() => ({ groups: [], actions: [] }));
let turns = 0;

function setGroups(groups: Group[]): void {
  const all = [...groups].sort((one, other) => one.turn - other.turn).flatMap(({ actions }) => actions);
  const within = (wanted: Scope): Registered[] => all.filter(({ scope }) => scope === wanted);
  const winners = new Map<string, Registered>();
  const keyHolders = new Map<string | undefined, Registered>();
  for (const action of [...within("app"), ...within("screen")]) {
    winners.set(action.id, action);
    if (!action.disabled) keyHolders.set(action.shortcut, action);
  }
  const actions = [...within("screen"), ...within("app")]
    .filter((action) => winners.get(action.id) === action)
    .map((action) =>
      (keyHolders.get(action.shortcut) ?? action) === action ? action : { ...action, shortcut: undefined },
    );
  useRegistry.setState({ groups, actions });
}

/** Offers actions until the result is called. Of two with one id or shortcut, the later caller's wins. */
export function register(actions: AppAction[], scope: Scope, turn = turns++): () => void {
  const group = { turn, actions: actions.map((action) => ({ ...action, id: idOf(action), scope })) };
  setGroups([...useRegistry.getState().groups, group]);
  return () => setGroups(useRegistry.getState().groups.filter((other) => other !== group));
}

function idOf({ id, label, shortcut }: AppAction): string {
  return id ?? `${label ?? ""} ${shortcut ?? ""}`;
}

/** Offers actions for as long as the component is mounted. The list may be made afresh at each render. */
export function useActions(list: (AppAction | false | null | undefined)[], scope: Scope = "screen"): void {
  const actions = list.filter((action) => !!action);
  const [turn] = useState(() => turns++);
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
    return register(latest.current.map(current), scope, turn);
  }, [description, scope, turn]);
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
