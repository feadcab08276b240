// Running and timing things, and the table of results.

import { execFile } from "node:child_process";
import { resolve } from "node:path";
import { promisify } from "node:util";

export const repo = resolve(import.meta.dirname, "../..");

export async function run(program: string, words: string[], env: NodeJS.ProcessEnv = {}): Promise<string> {
  const options = { env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
  return (await promisify(execFile)(program, words, options)).stdout;
}

export interface Timing {
  seconds: number;
  /** Scaled up from a sample. */
  estimate?: boolean;
}

export async function timed(job: () => Promise<unknown>): Promise<Timing> {
  const start = performance.now();
  await job();
  return { seconds: (performance.now() - start) / 1000 };
}

/** Of five runs, after one that warms the caches. */
export async function median(measure: () => Promise<Timing>): Promise<Timing> {
  const runs: number[] = [];
  while (runs.length < 6) runs.push((await measure()).seconds);
  return { seconds: runs.slice(1).sort((one, other) => one - other)[2] ?? NaN };
}

/** Does `count` steps in turn, or only `most` of them, evenly spread. */
export async function sampled(
  count: number,
  most: number,
  step: (at: number) => Promise<void>,
): Promise<Timing> {
  const taken = Math.min(count, most);
  const { seconds } = await timed(async () => {
    for (let at = 0; at < taken; at++) await step(Math.floor(((at + 0.5) * count) / taken));
  });
  return { seconds: (seconds * count) / taken, estimate: taken < count };
}

export function thousands(count: number): string {
  return count.toLocaleString("en");
}

function shown({ seconds, estimate }: Timing): string {
  const time = seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(1)} s`;
  return estimate ? `${time} (estimate)` : time;
}

export class Table {
  private readonly rows = [["Work", "Fieldwork", "Baseline", "Ratio", "Target", "Holds"]];

  faster(work: string, own: Timing, baseline: Timing, target: number): void {
    const ratio = baseline.seconds / own.seconds;
    this.add(
      [work, shown(own), shown(baseline), `${ratio.toFixed(1)}× faster`, `${target}× faster`],
      ratio >= target,
    );
  }

  within(work: string, own: Timing, baseline: Timing, target: number): void {
    const ratio = own.seconds / baseline.seconds;
    this.add(
      [work, shown(own), shown(baseline), `${ratio.toFixed(2)}× the time`, `at most ${target}×`],
      ratio <= target,
    );
  }

  amount(work: string, amount: number, unit: string, most?: number): void {
    const target = most === undefined ? "" : `at most ${most}`;
    this.add(
      [work, `${Math.round(amount)} ${unit}`, "", "", target],
      most === undefined ? most : amount <= most,
    );
  }

  private add(cells: string[], holds?: boolean): void {
    const row = [...cells, holds === undefined ? "" : holds ? "yes" : "NO"];
    this.rows.push(row);
    console.error(row.filter(Boolean).join(" | "));
  }

  toMarkdown(): string {
    const width = (column: number): number => Math.max(...this.rows.map((row) => row[column]?.length ?? 0));
    const lines = this.rows.map(
      (row) => `| ${row.map((cell, column) => cell.padEnd(width(column))).join(" | ")} |`,
    );
    lines.splice(1, 0, lines[0]?.replace(/[^|]/g, "-") ?? "");
    return lines.join("\n");
  }
}
