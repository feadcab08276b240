// What the window is showing.

import { create } from "zustand";
import type { Section } from "../shell";

export type View =
  | { screen: "records"; type: string | null; key: string | null }
  | { screen: "changes" }
  | { screen: "conflict"; type: string; key: string }
  | { screen: "design"; open?: { section: Section; key: string } | "history" }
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

/** Whatever leads to the model as a record leads to Design. */
function routed(view: View): View {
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
