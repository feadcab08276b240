// What the palette lists for a text, in order.

import { ChevronRight, FileText } from "lucide-react";
import type { LucideIcon } from "lucide-react";
import type { KnownSite } from "../app/knownSites";
import { showSite, useNavigation } from "../app/navigation";
import { useRegistered } from "../app/registry";
import { choose } from "../app/shortcuts";
import { iconOf } from "../kit/kinds";
import { titleOf } from "../kit/words";
import { matching, offered } from "./matching";
import type { Named } from "./matching";
import { useRecent, useSearch } from "./useRecords";
import type { Found } from "./useRecords";

export interface Line {
  id: string;
  icon: LucideIcon;
  label: string;
  /** A status that is out of the ordinary. */
  tag?: string;
  detail?: string;
  shortcut?: string;
  run: () => void;
}

export interface Listing {
  sections: { title: string; lines: Line[] }[];
  /** The first line may still be that of an earlier text. */
  isStale: boolean;
  /** The titles of the sites that could not be searched. */
  failed: string[];
}

const USUAL = ["publish", "approved", "inherit"];
const ACTIONS_ABOVE_RECORDS = 6;

function actionLine(action: Named): Line {
  const { id, icon = ChevronRight, label, shortcut } = action;
  return { id, icon, label, shortcut, run: () => choose(action) };
}

function recordLine({ site, type, key, id, title, status }: Found, sites: KnownSite[]): Line {
  const home = sites.find(({ name }) => name === site);
  const info = home?.types.find(({ name }) => name === type);
  const kind = `${info?.singular ?? type}${typeof id === "number" ? ` #${id}` : ""}`;
  const statusLabel = info?.statuses.find(({ value }) => value === status)?.label;
  return {
    id: JSON.stringify([site, type, key]),
    icon: info ? iconOf(info) : FileText,
    label: titleOf({ title }),
    tag: status === null || USUAL.includes(status) ? undefined : statusLabel,
    detail: sites.length > 1 ? `${kind} · ${home?.title ?? site}` : kind,
    run: () => showSite(site, { screen: "records", type, key }),
  };
}

export function useLines(site: string | undefined, sites: KnownSite[], text: string): Listing {
  const actions = offered(useRegistered());
  const view = useNavigation((navigation) => navigation.view);
  const names = sites
    .map(({ name }) => name)
    .sort((one, other) => Number(other === site) - Number(one === site));
  const { found, awaited, failed } = useSearch(names, text);
  const recent = useRecent(
    (one) => view.screen === "records" && one.site === site && one.type === view.type && one.key === view.key,
  );
  const records = (title: string, list: Found[]): Listing["sections"][number] => ({
    title,
    lines: list.map((record) => recordLine(record, sites)),
  });
  const listing = (sections: Listing["sections"], isStale: boolean): Listing => ({
    sections: sections.filter(({ lines }) => lines.length > 0),
    isStale,
    failed: sites.filter(({ name }) => failed.includes(name)).map(({ title }) => title),
  });

  if (text === "") {
    const among = (isWanted: (action: Named) => boolean): Line[] => actions.filter(isWanted).map(actionLine);
    const sections = [
      records("Recent", recent ?? []),
      { title: "Screens", lines: among(({ menu }) => menu === "go") },
      { title: "On this screen", lines: among(({ scope, menu }) => scope === "screen" && menu !== "go") },
      { title: "Actions", lines: among(({ scope, menu }) => scope === "app" && menu !== "go") },
    ];
    return listing(sections, recent === undefined);
  }
  const matches = matching(actions, text);
  // A name that is being spelt out comes before the records, unless one of them is named in full.
  const isExact = found.some(({ rank }) => rank <= 1);
  const leading = matches.filter(({ fit }) => fit <= (isExact ? 0 : 1)).slice(0, ACTIONS_ABOVE_RECORDS);
  const lines = matches.map(({ action }) => actionLine(action));
  const split = found.length > 0 ? leading.length : lines.length;
  const sections = [
    { title: "Actions", lines: lines.slice(0, split) },
    records("Records", found),
    { title: split > 0 ? "More actions" : "Actions", lines: lines.slice(split) },
  ];
  const isAwaited = (name: string): boolean =>
    name === site || found.length + lines.length === 0 || found[0]?.site === name;
  return listing(sections, awaited.some(isAwaited));
}
