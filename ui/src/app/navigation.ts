// What the window is showing.

import { create } from "zustand";
import { DEFAULTS_TYPE } from "../assignment/effects";
import type { Section } from "../shell";

export type View =
  | { screen: "records"; type: string | null; key: string | null }
  | { screen: "changes" }
  | { screen: "conflict"; type: string; key: string }
  | { screen: "design"; open?: { section: Section; key: string } | "history" }
  | { screen: "menus" | "widgets"; open?: { type: string; key: string } }
  | { screen: "map"; type?: string; key?: string }
  | { screen: "site" };

interface Navigation {
  site: string | null;
  view: View;
  dialog: "connect" | "sign-in" | null;
}

const LAST_SITE = "site";
const HOME: View = { screen: "records", type: null, key: null };

export const useNavigation = create<Navigation>(() => ({
  site: localStorage.getItem(LAST_SITE),
  view: HOME,
  dialog: null,
}));

const EDITORS: Partial<Record<string, "menus" | "widgets">> = {
  nav_menu: "menus",
  nav_menu_item: "menus",
  wp_navigation: "menus",
  sidebar: "widgets",
  widget: "widgets",
};

/** Whatever leads to the model, a menu or a widget as a record leads to its own screen. */
function routed(view: View): View {
  if (view.screen === "records" && view.type !== null) {
    const screen = EDITORS[view.type];
    if (screen) return { screen, open: view.key === null ? undefined : { type: view.type, key: view.key } };
  }
  if (view.screen === "records" && view.type === DEFAULTS_TYPE) return { screen: "map" };
  return view.screen === "records" && view.type === "model" ? { screen: "design" } : view;
}

export function show(view: View): void {
  useNavigation.setState({ view: routed(view) });
}

export function showRecord(type: string | null, key: string | null): void {
  show({ screen: "records", type, key });
}

export function showSite(site: string, view: View = HOME): void {
  localStorage.setItem(LAST_SITE, site);
  useNavigation.setState({ site, view: routed(view), dialog: null });
}

export function showDialog(dialog: Navigation["dialog"]): void {
  useNavigation.setState({ dialog });
}
