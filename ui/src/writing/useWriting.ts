import type { UseQueryResult } from "@tanstack/react-query";
import { useRead } from "../app/data";
import type { Writing } from "../shell";

/** What the site's own editor has. The data keeps its identity for as long as it is the same. */
export function useWriting(site: string): UseQueryResult<Writing> {
  return useRead("writing", { site });
}
