import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { noteIfSlow, useSlowWork } from "./slowWork";

const after = (ms: number): Promise<number> => new Promise((resolve) => setTimeout(() => resolve(ms), ms));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("quick work is never noted", async () => {
  const seen = new Set<number>();
  const stop = useSlowWork.subscribe((running) => seen.add(running));
  const work = noteIfSlow(after(100));
  await vi.advanceTimersByTimeAsync(2000);
  stop();
  expect(await work).toBe(100);
  expect([...seen]).toEqual([]);
});

test("slow work is noted until the last of it ends or fails", async () => {
  void noteIfSlow(after(1000));
  const failing = noteIfSlow(after(3000).then(() => Promise.reject(new Error("busy"))));
  const failure = expect(failing).rejects.toThrow("busy");
  const counts: number[] = [];
  for (const ms of [600, 1000, 2000]) {
    await vi.advanceTimersByTimeAsync(ms);
    counts.push(useSlowWork.getState());
  }
  await failure;
  expect(counts).toEqual([2, 1, 0]);
});
