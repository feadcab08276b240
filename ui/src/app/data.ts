// Reads from the shell, cached until it says that something changed.

import { QueryClient, queryOptions, useQuery } from "@tanstack/react-query";
import type { UseQueryOptions, UseQueryResult } from "@tanstack/react-query";
import { call } from "../shell";
import type { Args, Commands, Reply } from "../shell";

export const queries = new QueryClient({
  defaultOptions: {
    // Everything comes from the disk, so nothing may pause while the computer is offline.
    queries: { networkMode: "always", retry: false, staleTime: Infinity, gcTime: 60_000 },
    mutations: { networkMode: "always" },
  },
});

/** Reads of a store are filed under its site, to be repeated when it changes. */
export function readKey<Name extends keyof Commands>(name: Name, args: Args<Name>): readonly unknown[] {
  const site = "site" in args && name !== "has_password" ? args.site : null;
  return [site, name, args];
}

export function read<Name extends keyof Commands>(
  name: Name,
  args: Args<Name>,
): UseQueryOptions<Reply<Name>> {
  return queryOptions({ queryKey: readKey(name, args), queryFn: () => call(name, args) });
}

export function useRead<Name extends keyof Commands>(
  name: Name,
  args: Args<Name>,
): UseQueryResult<Reply<Name>> {
  return useQuery(read(name, args));
}

const running = new Map<string, Promise<void>>();
const queued = new Map<string, Promise<void>>();

/** Reads again. One round runs at a time, so a stream of changes cannot keep slow reads from finishing. */
function reread(queryKey: unknown[]): Promise<void> {
  const id = JSON.stringify(queryKey);
  const waiting = queued.get(id);
  if (waiting) return waiting;
  const round = (running.get(id) ?? Promise.resolve()).then(async () => {
    queued.delete(id);
    // A first read that is still under way may predate the change.
    await queries.cancelQueries({ queryKey });
    // A screen opened later should not show the old state first.
    queries.removeQueries({ queryKey, predicate: (query) => query.getObserversCount() === 0 });
    await queries.invalidateQueries({ queryKey });
  });
  queued.set(id, round);
  running.set(id, round);
  return round;
}

export function refreshStore(site: string): Promise<void> {
  return reread([site]);
}

export function refreshSites(): Promise<void> {
  return reread([null, "sites"]);
}

export function refreshPasswords(): Promise<void> {
  return reread([null, "has_password"]);
}
