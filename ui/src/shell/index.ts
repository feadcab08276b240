// The only module that talks to the desktop shell.

import { Channel, convertFileSrc, invoke } from "@tauri-apps/api/core";
import type { Commands, Problem, Rendition, ShellEvent } from "./generated";

export type * from "./generated";
export type { Record as SiteRecord } from "./generated";

export type Args<Name extends keyof Commands> = Commands[Name]["args"];
export type Reply<Name extends keyof Commands> = Commands[Name]["reply"];

/** Names one record of one site. */
export type RecordRef = Args<"get">;

/** Rejects with something that `asProblem` reads. */
export function call<Name extends keyof Commands>(name: Name, args: Args<Name>): Promise<Reply<Name>> {
  return invoke(name, args);
}

export function subscribe(listener: (event: ShellEvent) => void): Promise<void> {
  return invoke("subscribe", { channel: new Channel(listener) });
}

/** Where the shell serves a picture. The origin differs from system to system. */
export function pictureAddress(
  rendition: Rendition,
  of: { site: string; key: string; version: string },
): string {
  return `${convertFileSrc(rendition, "fieldwork-media")}?${new URLSearchParams(of).toString()}`;
}

export function asProblem(error: unknown): Problem {
  if (typeof error === "object" && error !== null && "kind" in error) return error as Problem;
  return { kind: "system", message: error instanceof Error ? error.message : String(error), remedy: null };
}
