import type { Flaw, JsonValue } from "../shell/generated";
import type { Edits, Outcome, Page, Values } from "./server";

const PAUSE_BEFORE_CHECK_MS = 400;

function differs({ value, seen }: Edits[string]): boolean {
  return JSON.stringify(value) !== JSON.stringify(seen);
}

/** The values of all boxes on the page, and which of them the user has changed. */
export class Draft {
  private stored: Values;
  private edits: Edits;
  private allFlaws: Flaw[];
  private showsMissing: boolean;
  private readonly listeners = new Set<() => void>();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    page: Pick<Page, "values" | "edits" | "flaws" | "wasRefused">,
    private readonly check: (edits: Edits) => Promise<Flaw[]>,
  ) {
    this.stored = page.values;
    this.edits = page.edits;
    this.allFlaws = page.flaws;
    this.showsMissing = page.wasRefused;
  }

  get values(): Values {
    const entered = Object.entries(this.edits).map(([key, edit]) => [key, edit.value] as const);
    return { ...this.stored, ...Object.fromEntries(entered) };
  }

  /** A required field that the user has not come to yet is no mistake. */
  get flaws(): Flaw[] {
    return this.allFlaws.filter(
      ({ code, path }) =>
        code !== "required" || this.showsMissing || Object.hasOwn(this.edits, path[0] ?? ""),
    );
  }

  /** What a save sends: only the fields that differ from what the user was shown. */
  get changes(): Edits {
    return Object.fromEntries(Object.entries(this.edits).filter(([, edit]) => differs(edit)));
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  change(key: string, value: JsonValue): void {
    const earlier = Object.hasOwn(this.edits, key) ? this.edits[key] : undefined;
    this.edits = {
      ...this.edits,
      [key]: { value, seen: earlier ? earlier.seen : (this.stored[key] ?? null) },
    };
    this.announce();
    this.checkSoon();
  }

  /** Takes in a save of `sent`. The user may have typed on meanwhile. */
  settle(sent: Edits, { values, flaws, refused }: Pick<Outcome, "values" | "flaws" | "refused">): void {
    if (!refused) return;
    const kept: Edits = {};
    for (const [key, edit] of Object.entries(this.edits)) {
      const before = Object.hasOwn(sent, key) ? sent[key] : undefined;
      const back = Object.hasOwn(refused, key) ? refused[key] : undefined;
      if (edit !== before) {
        // Measured against what was sent, it changes only what the user has changed since.
        const seen = before && !back ? before.value : edit.seen;
        if (before || differs(edit)) kept[key] = { value: edit.value, seen };
      } else if (back) kept[key] = back;
    }
    this.stored = { ...this.stored, ...values };
    this.edits = kept;
    this.allFlaws = flaws;
    this.announce();
    if (Object.keys(kept).some((key) => kept[key] !== refused[key])) this.checkSoon();
  }

  /** Shows every flaw from now on, those of untouched fields too. */
  insist(): void {
    this.showsMissing = true;
    this.announce();
    this.checkSoon();
  }

  clear(): void {
    this.edits = {};
    this.allFlaws = [];
    this.showsMissing = false;
    this.announce();
  }

  private checkSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.checkNow(), PAUSE_BEFORE_CHECK_MS);
  }

  private async checkNow(): Promise<void> {
    const asked = this.edits;
    // The save checks again, so a failure here only delays a message.
    const flaws = await this.check(this.changes).catch(() => null);
    if (flaws && asked === this.edits) {
      this.allFlaws = flaws;
      this.announce();
    }
  }

  private announce(): void {
    for (const listener of this.listeners) listener();
  }
}
