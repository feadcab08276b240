// What the window is showing.

import { create } from "zustand";

export type View =
  | { screen: "records"; type: string | null; key: string | null }
  | { screen: "changes" }
  | { screen: "conflict"; type: string; key: string }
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

export function show(view: View): void {
  useNavigation.setState({ view });
}

export function showRecord(type: string | null, key: string | null): void {
  show({ screen: "records", type, key });
}

export function showSite(site: string, view: View = HOME): void {
  localStorage.setItem(LAST_SITE, site);
  useNavigation.setState({ site, view, dialog: null });
}

export function showDialog(dialog: Navigation["dialog"]): void {
  useNavigation.setState({ dialog });
}
