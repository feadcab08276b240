import { useQuery } from "@tanstack/react-query";
import { useSite, useType } from "../../app/site";
import { call } from "../../shell";
import type { RecordId } from "../../shell";

export const PATTERN = "wp_block";
const MOST_OFFERED = 200;
const NONE: Pattern[] = [];

/** As WordPress's REST API gives one. */
export interface Pattern {
  id: RecordId;
  title: { raw: string };
  content: { raw: string };
  wp_pattern_sync_status: string;
}

async function patternsOf(site: string): Promise<Pattern[]> {
  const query = { status: "publish", limit: MOST_OFFERED };
  const { rows } = await call("list", { site, type: PATTERN, query });
  const records = await Promise.all(rows.map(({ key }) => call("get", { site, type: PATTERN, key })));
  return records.map(({ id, title, values, meta }) => {
    const [row] = meta.find(({ key }) => key === "wp_pattern_sync_status")?.rows ?? [];
    const isCopied =
      values.wp_pattern_sync_status === "unsynced" || (row?.kind === "text" && row.value === "unsynced");
    return {
      id,
      title: { raw: title },
      content: { raw: typeof values.content === "string" ? values.content : "" },
      wp_pattern_sync_status: isCopied ? "unsynced" : "",
    };
  });
}

/** The site's own patterns, for the inserter. They are read when a post opens and after a sync, not at each edit. */
export function usePatterns(): Pattern[] {
  const { site, summary } = useSite();
  const count = useType(PATTERN)?.count ?? 0;
  const { data } = useQuery({
    queryKey: ["patterns", site, count, summary.last_sync],
    queryFn: () => patternsOf(site),
    enabled: count > 0,
    gcTime: 0,
  });
  return data ?? NONE;
}
