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
}

export type Write = (slot: Slot, edit: Edit, joins: boolean) => Promise<void>;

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
    if (draft.state === "saved" && !draft.typing) this.drafts.delete(idOf(draft.slot));
    else this.drafts.set(idOf(draft.slot), draft);
    this.notify();
    if (draft.state === "dirty") this.draining ??= Promise.resolve().then(() => this.drain());
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }

  private async drain(): Promise<void> {
    for (;;) {
      const sent = [...this.drafts.values()].find((draft) => draft.state === "dirty");
      if (!sent) break;
      const { slot, value, seen } = sent;
      this.put({ ...sent, state: "writing" });
      const problem = await this.write(slot, { name: slot.name, value, seen }, sent.joins).then(
        () => undefined,
        asProblem,
      );
      const now = this.draft(slot) ?? sent;
      const outcome = problem ? "failed" : "saved";
      this.put({
        ...now,
        seen: problem ? seen : value,
        problem,
        state: now.state === "dirty" ? "dirty" : outcome,
      });
    }
    this.draining = undefined;
  }
}
