// What each native menu holds. A fixed item is always there, and is greyed while no action fills its place.

import { isAvailable } from "../app/registry";
import type { AppAction, Registered } from "../app/registry";
import type { MenuEntry, MenuName, MenuRole } from "../shell";

export interface Situation {
  mac: boolean;
  dialogOpen: boolean;
  inText: boolean;
  /** The site's changes that undo and redo would take. */
  undo: string | null;
  redo: string | null;
}

const role = (name: MenuRole): MenuEntry => ({ kind: "role", role: name });

/** In a menu, `&` underlines the next letter. */
const literal = (text: string): string => text.replaceAll("&", "&&");

/** The groups that have anything in them, with lines between. */
function separated(...groups: MenuEntry[][]): MenuEntry[] {
  return groups.flatMap((group) => (group.length > 0 ? [role("separator"), ...group] : [])).slice(1);
}

export function layOut(actions: Registered[], now: Situation): Partial<Record<MenuName, MenuEntry[]>> {
  const { mac, dialogOpen, inText } = now;
  const entry = (action: Registered, label = literal(action.label ?? ""), applies = true): MenuEntry => ({
    kind: "action",
    id: action.id,
    label,
    shortcut: action.shortcut ?? null,
    enabled: applies && isAvailable(action, dialogOpen),
  });
  const greyed = (id: string, label: string): MenuEntry => ({
    kind: "action",
    id,
    label,
    shortcut: null,
    enabled: false,
  });
  const fixed = (id: string, label: string, applies = true): MenuEntry => {
    const action = actions.find((one) => one.id === id);
    return action ? entry(action, label, applies) : greyed(id, label);
  };
  /** What the key does on the open screen. */
  const byKey = (keys: string, label: string): MenuEntry => {
    const action = actions.find(({ shortcut }) => shortcut === keys);
    return action ? entry(action, action.label === undefined ? label : undefined) : greyed(keys, label);
  };
  const listed = (name: AppAction["menu"]): MenuEntry[] =>
    actions.filter(({ menu }) => menu === name).map((action) => entry(action));
  const history = (id: "undo" | "redo", verb: string): MenuEntry => {
    const change = inText || dialogOpen ? null : now[id];
    return fixed(id, change === null ? verb : `${verb} ${literal(change)}`, inText || change !== null);
  };
  const selectAll: MenuEntry = mac
    ? role("select_all")
    : { kind: "action", id: "select-all", label: "Select &all", shortcut: "A", enabled: true };
  const about = [fixed("about", "&About Fieldwork")];
  const quit = [fixed("quit", mac ? "Quit Fieldwork" : "&Quit")];
  const places = listed("go");
  const isType = (place: MenuEntry): boolean => "id" in place && place.id.startsWith("go type ");

  return {
    ...(mac && {
      app: separated(about, [role("services")], [role("hide"), role("hide_others"), role("show_all")], quit),
    }),
    file: separated(
      [
        byKey("N", "New"),
        { kind: "submenu", label: "New &record", entries: listed("new") },
        fixed("duplicate", "&Duplicate"),
        fixed("save", "&Save"),
      ],
      [
        fixed("preview", "&Preview"),
        fixed("view", "&View on the site"),
        fixed("edit-in-admin", "&Edit in wp-admin"),
      ],
      [fixed("trash", "Move to &trash")],
      listed("file"),
      [fixed("close", "&Close window"), ...(mac ? [] : quit)],
    ),
    edit: separated(
      [history("undo", "&Undo"), history("redo", "&Redo")],
      [role("cut"), role("copy"), role("paste"), selectAll],
      [byKey("F", "&Search this list")],
      listed("edit"),
    ),
    view: separated([fixed("palette", "&Command palette…")], listed("view"), [role("full_screen")]),
    go: separated(
      [byKey("L", "Go to the &list")],
      places.filter((place) => !isType(place)),
      places.filter(isType),
    ),
    site: separated(
      [
        fixed("sync", "&Sync now"),
        fixed("refresh", "&Refresh from the site"),
        fixed("stop-sync", "S&top syncing"),
      ],
      [fixed("home", "&Open the site in the browser"), ...listed("site")],
      [...listed("sites"), fixed("add-site", "&Add a site…")],
    ),
    window: [role("minimize"), role("maximize")],
    help: separated(
      [fixed("shortcuts", "&Keyboard shortcuts"), fixed("logs", "Show &log files")],
      mac ? [] : about,
    ),
  };
}
