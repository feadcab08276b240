import { ago, count } from "../kit/words";
import type { Problem, Summary } from "../shell";

export interface SyncWords {
  tone: "calm" | "waiting" | "offline" | "problem";
  headline: string;
  detail: string;
}

function obstacle(problem: Problem | undefined, needsSignIn: boolean): Omit<SyncWords, "detail"> | undefined {
  if (problem?.kind === "offline") return { tone: "offline", headline: "Offline" };
  if (needsSignIn) return { tone: "offline", headline: "Not signed in" };
  if (problem?.kind === "removals") return { tone: "problem", headline: "Sync needs an answer" };
  if (problem?.kind === "cancelled") return { tone: "waiting", headline: "Sync stopped" };
  return problem && { tone: "problem", headline: "Sync failed" };
}

export function sampleWords({ waiting, held }: Summary): SyncWords {
  const headline = waiting + held > 0 ? `${count(waiting + held, "change")} made` : "Sample site";
  return { tone: "offline", headline, detail: "No server to sync with" };
}

/** The state of a site in two short lines, the most pressing fact first. */
export function syncWords(
  summary: Summary,
  problem: Problem | undefined,
  needsSignIn: boolean,
  now: number,
): SyncWords {
  const work = [
    summary.conflicts > 0 && count(summary.conflicts, "conflict"),
    summary.refused > 0 && `${count(summary.refused, "change")} not sent`,
    summary.waiting > 0 && `${count(summary.waiting, "change")} waiting`,
    summary.held > 0 && `${summary.held.toLocaleString()} held back`,
    summary.notices > 0 && count(summary.notices, "notice"),
  ].filter((words) => words !== false);
  const synced = summary.last_sync === null ? "Not synced yet" : `Synced ${ago(summary.last_sync, now)}`;
  const blocked = obstacle(problem, needsSignIn);
  if (blocked) return { ...blocked, detail: work.join(", ") || synced };
  const [headline, ...rest] = work;
  if (headline === undefined) return { tone: "calm", headline: "Nothing to send", detail: synced };
  return {
    tone: summary.conflicts + summary.refused > 0 ? "problem" : "waiting",
    headline,
    detail: rest.join(", ") || synced,
  };
}
