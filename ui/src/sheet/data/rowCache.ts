// The rows in and near the window. One read runs at a time, and it asks for what is wanted by then.

import type { SheetCell, SheetRow } from "../../shell";

export interface Line extends Omit<SheetRow, "cells"> {
  cells: Map<string, SheetCell>;
}

export type ReadRows = (keys: string[], columns: string[]) => Promise<(SheetRow | null)[]>;

export const MOST_ROWS = 2000;
/** Between reads, so that dragging the scrollbar makes about ten a second. */
const REST_MS = 80;

export class RowCache {
  /** The longest unused comes first. */
  private readonly lines = new Map<string, { line: Line | null; edition: number }>();
  private readonly listeners = new Set<() => void>();
  private wanted: string[] = [];
  private columns: string[] = [];
  /** Lines of an earlier edition are shown until they have been read again. */
  private edition = 0;
  private reading = false;
  private waiting: (() => void)[] = [];
  private changes = 0;
  error: unknown;

  constructor(private readonly read: ReadRows) {}

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  version = (): number => this.changes;

  /** Null for a record that has gone, and nothing for one that has not been read. */
  get(key: string | undefined): Line | null | undefined {
    return key === undefined ? undefined : this.lines.get(key)?.line;
  }

  /** As `get`, but nothing if the store has changed since it was read. */
  current(key: string | undefined): Line | null | undefined {
    return key === undefined || this.isStale(key) ? undefined : this.get(key);
  }

  want(keys: string[], columns: string[]): void {
    if (columns.some((id) => !this.columns.includes(id))) this.edition++;
    this.wanted = keys;
    this.columns = columns;
    for (const key of keys) {
      const kept = this.lines.get(key);
      if (kept && this.lines.delete(key)) this.lines.set(key, kept);
    }
    void this.readWanted();
  }

  /** Settles once the wanted rows show what the store now holds. */
  refresh(): Promise<void> {
    this.edition++;
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      void this.readWanted();
    });
  }

  private isStale(key: string): boolean {
    return this.lines.get(key)?.edition !== this.edition;
  }

  private async readWanted(): Promise<void> {
    if (this.reading) return;
    this.reading = true;
    for (let more = true; more;) {
      const waiting = this.waiting.splice(0);
      const keys = this.wanted.filter((key) => this.isStale(key));
      if (keys.length > 0) await this.readRows(keys);
      for (const resolve of waiting) resolve();
      if (keys.length > 0) await new Promise((resolve) => setTimeout(resolve, REST_MS));
      more = (keys.length > 0 && this.error === undefined) || this.waiting.length > 0;
    }
    this.reading = false;
  }

  private async readRows(keys: string[]): Promise<void> {
    const { columns, edition } = this;
    try {
      const rows = await this.read(keys, columns);
      keys.forEach((key, at) => this.lines.set(key, { line: asLine(rows[at], columns), edition }));
      for (const key of this.lines.keys()) {
        if (this.lines.size <= MOST_ROWS) break;
        this.lines.delete(key);
      }
      this.error = undefined;
    } catch (error) {
      this.error = error;
    }
    this.changes++;
    for (const listener of this.listeners) listener();
  }
}

function asLine(row: SheetRow | null | undefined, columns: string[]): Line | null {
  return row ? { ...row, cells: new Map(row.cells.map((cell, at) => [columns[at] ?? "", cell])) } : null;
}
