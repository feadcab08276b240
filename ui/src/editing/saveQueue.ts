// Puts each edit on disk as it is made: one write in flight, and the newest text of each value behind it.

import { asProblem } from "../shell";
import type { Edit, Input, Problem, RecordRef } from "../shell";

/** One value of one record. */
export interface Slot extends RecordRef {
  name: string;
}

/** What a control shows in place of the stored value, until the store has it and the user has moved on. */
export interface Draft {
  slot: Slot;
  value: Input;
  /** What the next write replaces, as far as the user knows. The core merges if the store holds something else. */
  seen: Input;
  /** Still being typed in, so the stored value must not replace it. */
  typing: boolean;
  /** Joins the undo step before it. */
  joins: boolean;
  state: "dirty" | "writing" | "saved" | "failed";
  problem?: Problem;
  finish?: Finish;
}

/** What a write leaves until the typing stops. The draft stays until it has run. */
export type Finish = () => Promise<void>;

export type Write = (slot: Slot, edit: Edit, joins: boolean) => Promise<Finish | undefined> | Promise<void>;

const awaitsFinish = ({ state, typing, finish }: Draft): boolean =>
  state === "saved" && !typing && finish !== undefined;

const idOf = ({ site, type, key, name }: Slot): string => JSON.stringify([site, type, key, name]);

/** Raw custom fields have the same names, but are given as rows. */
export const isFieldEdit = (name: string, value: Input): boolean =>
  name.startsWith("meta.") && "json" in value;

export class SaveQueue {
  private readonly drafts = new Map<string, Draft>();
  private readonly listeners = new Set<() => void>();
  private draining: Promise<void> | undefined;

  constructor(private readonly write: Write) {}

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  draft(slot: Slot): Draft | undefined {
    return this.drafts.get(idOf(slot));
  }

  isEmpty(): boolean {
    return this.drafts.size === 0;
  }

  /** Whether some value of this name is being typed in. */
  isTyping(name: string): boolean {
    return [...this.drafts.values()].some(({ slot, typing }) => typing && slot.name === name);
  }

  failures(): Draft[] {
    return [...this.drafts.values()].filter((draft) => draft.state === "failed");
  }

  /** `stored` is what the control shows when it has no draft. */
  edit(slot: Slot, stored: Input, value: Input, typing: boolean): void {
    const { seen = stored, problem } = this.draft(slot) ?? {};
    this.put({ slot, value, seen, typing, joins: typing, state: "dirty", problem });
  }

  /** The user has left the control. */
  leave(slot: Slot): void {
    const draft = this.draft(slot);
    if (draft?.typing) this.put({ ...draft, typing: false });
  }

  /** The user has left whichever of a record's designed fields they were in. */
  leaveFields(record: RecordRef): void {
    for (const { slot, value } of [...this.drafts.values()]) {
      if (isFieldEdit(slot.name, value) && idOf({ ...record, name: slot.name }) === idOf(slot))
        this.leave(slot);
    }
  }

  retry(slot: Slot): void {
    const draft = this.draft(slot);
    if (draft?.state === "failed") this.put({ ...draft, state: "dirty" });
  }

  discard(slot: Slot): void {
    if (this.draft(slot)?.state !== "failed") return;
    this.drafts.delete(idOf(slot));
    this.notify();
  }

  /** Settles once every edit is on disk or has failed. */
  async flush(): Promise<void> {
    while (this.draining) await this.draining;
  }

  private put(draft: Draft): void {
    if (draft.state === "saved" && !draft.typing && !draft.finish) this.drafts.delete(idOf(draft.slot));
    else this.drafts.set(idOf(draft.slot), draft);
    this.notify();
    if (draft.state === "dirty" || awaitsFinish(draft))
      this.draining ??= Promise.resolve().then(() => this.drain());
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }

  private async drain(): Promise<void> {
    for (;;) {
      const sent = [...this.drafts.values()].find((draft) => draft.state === "dirty" || awaitsFinish(draft));
      if (!sent) break;
      await (sent.state === "dirty" ? this.send(sent) : this.finish(sent));
    }
    this.draining = undefined;
  }

  private async send(sent: Draft): Promise<void> {
    const { slot, value, seen } = sent;
    this.put({ ...sent, state: "writing" });
    let finish: Finish | undefined;
    let problem: Problem | undefined;
    try {
      finish = (await this.write(slot, { name: slot.name, value, seen }, sent.joins)) ?? undefined;
    } catch (error) {
      problem = asProblem(error);
    }
    const now = this.draft(slot) ?? sent;
    const outcome = problem ? "failed" : "saved";
    const state = now.state === "dirty" ? "dirty" : outcome;
    this.put({ ...now, seen: problem ? seen : value, problem, finish, state });
  }

  private async finish(saved: Draft): Promise<void> {
    await saved.finish?.().catch(() => undefined);
    this.put({ ...(this.draft(saved.slot) ?? saved), finish: undefined });
  }
}
