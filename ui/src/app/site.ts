// The site that is open, for every screen inside it.

import { createContext, useContext } from "react";
import type { Schema, SiteState, Summary, TypeInfo } from "../shell";

export interface OpenSite extends SiteState {
  site: string;
  schema: Schema;
  summary: Summary;
}

export const SiteContext = createContext<OpenSite | null>(null);

export function useSite(): OpenSite {
  const open = useContext(SiteContext);
  if (!open) throw new Error("No site is open.");
  return open;
}

export function useType(name: string): TypeInfo | undefined {
  return useSite().schema.types.find((type) => type.name === name);
}

export function unsent(summary: Summary): number {
  return summary.waiting + summary.held + summary.refused + summary.conflicts;
}

/** The type with this name, else the first. The model has its own screen, so it does not stand in. */
export function shownType({ types }: Schema, name: string | null): TypeInfo | undefined {
  return types.find((type) => type.name === name) ?? types.find(({ kind }) => kind !== "model");
}
