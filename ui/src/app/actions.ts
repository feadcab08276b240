// Commands that change a site's local copy, in order with the typing that came before them.

import { saves } from "../editing/saves";
import { noteIfSlow } from "../kit/slowWork";
import { toast, toastProblem } from "../kit/Toasts";
import { call } from "../shell";
import type { Action, Edit, Link, SyncRequest } from "../shell";
import { refreshSites, refreshStore } from "./data";
import { showRecord } from "./navigation";

export async function write<Result>(site: string, command: () => Promise<Result>): Promise<Result> {
  await saves.flush();
  const result = await command();
  await refreshStore(site);
  return result;
}

/** Runs work that has no place of its own to show a failure. */
export function attempt(work: Promise<unknown>): void {
  work.catch(toastProblem);
}

/** With `done`, says so and offers to undo. */
export async function apply(
  site: string,
  type: string,
  keys: string[],
  action: Action,
  done?: string,
): Promise<void> {
  await noteIfSlow(write(site, () => call("apply", { site, type, keys, action })));
  if (done) toast(done, { label: "Undo", run: () => step(site, "undo") });
}

export function step(site: string, direction: "undo" | "redo"): void {
  attempt(
    noteIfSlow(write(site, () => call(direction, { site }))).then((label) => {
      toast(
        label === null
          ? `Nothing to ${direction}`
          : `${direction === "undo" ? "Undone" : "Redone"}: ${label}`,
      );
    }),
  );
}

export function createAndShow(site: string, type: string, edits: Edit[] = []): void {
  attempt(write(site, () => call("create", { site, type, edits })).then(({ key }) => showRecord(type, key)));
}

export function sync(site: string, request: Partial<SyncRequest> = {}): void {
  const whole = { pull_only: false, full: false, allow_removals: false, only_upload: null, ...request };
  attempt(
    saves
      .flush()
      .then(() => call("sync", { site, request: whole }))
      .then(refreshSites),
  );
}

export function openLink(site: string, link: Link): void {
  attempt(call("open_link", { site, link }));
}
