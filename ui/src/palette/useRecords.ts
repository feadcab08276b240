// The records that the palette lists: what each site finds, or the recent ones.

import { useQueries } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { read } from "../app/data";
import { call } from "../shell";
import type { Hit, RecordRef, Row } from "../shell";
import { recentRecords } from "./recent";

export interface Found extends RecordRef, Pick<Row, "id" | "title" | "status"> {
  rank: number;
}

const MOST = 30;
const MOST_RECENT = 6;
/** Keeps a quick typist's first letters from each starting a search. */
const PAUSE_MS = 40;

interface Answer {
  text: string;
  /** Null if the site's local copy cannot be read. */
  hits: Hit[] | null;
}

interface Search {
  found: Found[];
  /** The sites that have not answered for this text yet. Their last answer stands in. */
  awaited: string[];
  failed: string[];
}

/** Each site answers by itself, so a slow or broken one holds up no other. Ties go to the earlier site. */
export function useSearch(sites: string[], text: string): Search {
  const [answers, setAnswers] = useState(new Map<string, Answer>());
  const names = JSON.stringify(sites);
  useEffect(() => {
    let isCurrent = true;
    const ask = async (site: string): Promise<void> => {
      const hits = await call("find", { site, text, limit: MOST }).catch(() => null);
      if (isCurrent) setAnswers((known) => new Map(known).set(site, { text, hits }));
    };
    const timer = setTimeout(
      () => (JSON.parse(names) as string[]).forEach((site) => void ask(site)),
      PAUSE_MS,
    );
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [names, text]);

  const found = sites.flatMap(
    (site) => answers.get(site)?.hits?.map(({ type, row, rank }) => ({ ...row, site, type, rank })) ?? [],
  );
  return {
    found: found.sort((one, other) => one.rank - other.rank).slice(0, MOST),
    awaited: sites.filter((site) => answers.get(site)?.text !== text),
    failed: sites.filter((site) => answers.get(site)?.hits === null),
  };
}

/** Less the one that is open, and those that are gone. Undefined while they are read. */
export function useRecent(isOpen: (record: RecordRef) => boolean): Found[] | undefined {
  const [recent] = useState(() => recentRecords().filter((record) => !isOpen(record)));
  const reads = useQueries({ queries: recent.map((record) => read("get", record)) });
  if (reads.some(({ isPending }) => isPending)) return undefined;
  const found = recent.flatMap((record, at) => {
    const data = reads[at]?.data;
    if (!data) return [];
    const { status } = data.values;
    return {
      ...record,
      id: data.id,
      title: data.title,
      status: typeof status === "string" ? status : null,
      rank: 0,
    };
  });
  return found.slice(0, MOST_RECENT);
}
