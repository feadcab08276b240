// Which actions the palette lists for a text.

import type { Registered } from "../app/registry";

export interface Named extends Registered {
  label: string;
}

function wordsOf(text: string): string[] {
  const plain = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return plain.split(/[^\p{L}\p{N}]+/u).filter(Boolean);
}

/** Those that can be run, each name once. A place to go says so in its name. */
export function offered(actions: Registered[]): Named[] {
  const named = new Map<string, Named>();
  for (const action of actions) {
    if (action.label === undefined || action.disabled || action.id === "palette") continue;
    const label = action.menu === "go" ? `Go to ${action.label}` : action.label;
    // Two types may have one name.
    const key = action.menu === "go" ? action.id : label;
    if (!named.has(key)) named.set(key, { ...action, label });
  }
  return [...named.values()];
}

/** 0 for the whole name, 1 for its start, 2 for its words, 3 with keywords; undefined for no match. */
function fitOf({ label, keywords = "", menu }: Named, text: string): number | undefined {
  const wanted = wordsOf(text);
  const words = wordsOf(label);
  const names = [words, ...(menu === "go" ? [words.slice(2)] : [])].map((name) => name.join(" "));
  const areAmong = (known: string[]): boolean =>
    wanted.every((word) => known.some((one) => one.startsWith(word)));
  const fit = [
    names.includes(wanted.join(" ")),
    names.some((name) => name.startsWith(wanted.join(" "))),
    areAmong(words),
    areAmong([...words, ...wordsOf(keywords)]),
  ].indexOf(true);
  return fit < 0 || wanted.length === 0 ? undefined : fit;
}

/** Best first. */
export function matching(actions: Named[], text: string): { action: Named; fit: number }[] {
  const fits = actions.flatMap((action) => {
    const fit = fitOf(action, text);
    return fit === undefined ? [] : [{ action, fit }];
  });
  return fits.sort((one, other) => one.fit - other.fit);
}
