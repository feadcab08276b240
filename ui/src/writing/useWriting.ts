import { useQuery } from "@tanstack/react-query";
import type { UseQueryResult } from "@tanstack/react-query";
import { useRead } from "../app/data";
import { call } from "../shell";
import type { Writing } from "../shell";

/** By site. An open editor starts again when this changes, which most syncs must not make it do. */
const latest = new Map<string, Writing>();

async function readWriting(site: string): Promise<Writing> {
  const [known, read] = [latest.get(site), await call("writing", { site })];
  if (known && JSON.stringify(known) === JSON.stringify(read)) return known;
  latest.set(site, read);
  return read;
}

/** What the site's own editor has. It is large and only a sync changes it, so an edit does not read it again. */
export function useWriting(site: string): UseQueryResult<Writing> {
  const lastSync = useRead("summary", { site }).data?.last_sync;
  return useQuery({
    queryKey: [null, "writing", site, lastSync],
    queryFn: () => readWriting(site),
    placeholderData: () => latest.get(site),
    structuralSharing: false,
  });
}
