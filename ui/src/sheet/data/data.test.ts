import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { SheetRow } from "../../shell";
import { withArrivals } from "./order";
import { MOST_ROWS, RowCache } from "./rowCache";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const page = (number: number) => Array.from({ length: 100 }, (_, at) => String(number * 100 + at));

function store() {
  const state = { text: "old", broken: false, asked: [] as string[][] };
  const cache = new RowCache((keys) => {
    state.asked.push(keys);
    const row = (key: string): SheetRow => {
      const cells = [{ text: state.text }];
      return { key, id: key, title: key, state: "synced", reason: null, read_only: null, cells };
    };
    return state.broken ? Promise.reject(new Error("broken")) : Promise.resolve(keys.map(row));
  });
  return { state, cache, textOf: (key: string) => cache.get(key)?.cells.get("title")?.text };
}

test("a drag of the scrollbar reads where it began and where it ended", async () => {
  const { state, cache } = store();
  for (let number = 0; number < 500; number++) cache.want(page(number), ["title"]);
  await vi.runAllTimersAsync();
  expect(state.asked).toEqual([page(0), page(499)]);
});

test("the rows that were longest out of sight are dropped", async () => {
  const { cache, textOf } = store();
  for (let number = 0; number <= MOST_ROWS / 100; number++) {
    cache.want(page(number), ["title"]);
    await vi.runAllTimersAsync();
  }
  expect([textOf("99"), textOf("100")]).toEqual([undefined, "old"]);
});

test("a read that began before a change is made again", async () => {
  const { state, cache, textOf } = store();
  cache.want(page(0), ["title"]);
  state.text = "new";
  const seen = cache.refresh().then(() => textOf("5"));
  await vi.runAllTimersAsync();
  expect(await seen).toBe("new");
});

test("a read that fails is not repeated until something changes", async () => {
  const { state, cache, textOf } = store();
  state.broken = true;
  cache.want(page(0), ["title"]);
  await vi.runAllTimersAsync();
  expect([state.asked.length, cache.error]).toEqual([1, new Error("broken")]);
  state.broken = false;
  await cache.refresh();
  expect([textOf("5"), cache.error]).toEqual(["old", undefined]);
});

test("an arrival takes its place, and an edited row keeps its own", () => {
  expect(withArrivals(["a", "b", "c"], ["new", "c", "a"], true)).toEqual(["new", "a", "b", "c"]);
  expect(withArrivals(["a", "b", "c"], ["c", "new", "a"], false)).toEqual(["a", "new", "c"]);
});

test("rows never change places, and each record shows once", () => {
  const keys = fc.shuffledSubarray(["a", "b", "c", "d", "e", "f"]);
  fc.assert(
    fc.property(keys, keys, fc.boolean(), (shown, found, keep) => {
      const merged = withArrivals(shown, found, keep);
      const staying = shown.filter((key) => keep || found.includes(key));
      expect(merged.filter((key) => shown.includes(key))).toEqual(staying);
      expect(merged.toSorted()).toEqual([...new Set([...staying, ...found])].sort());
    }),
    { seed: 8 },
  );
});
