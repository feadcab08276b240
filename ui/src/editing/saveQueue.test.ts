import { expect, test, vi } from "vitest";
import type { Edit } from "../shell";
import { SaveQueue } from "./saveQueue";

const title = { site: "s", type: "post", key: "k", name: "title" };
const slug = { ...title, name: "slug" };
const text = (text: string) => ({ text });
const full = { kind: "disk_full", message: "The disk is full.", remedy: null };

function slowDisk() {
  const writes: { edit: Edit; finish: () => void; fail: (error: unknown) => void }[] = [];
  const queue = new SaveQueue(
    (_, edit) => new Promise<void>((finish, fail) => writes.push({ edit, finish, fail })),
  );
  const write = (number: number) => vi.waitUntil(() => writes[number], { interval: 1 });
  return { queue, writes, write };
}

test("typing during a write is sent next, as one write based on the first", async () => {
  const { queue, writes, write } = slowDisk();
  queue.edit(title, text(""), text("a"), true);
  const first = await write(0);
  queue.edit(title, text(""), text("ab"), true);
  queue.edit(title, text(""), text("abc"), true);
  await Promise.resolve();
  expect(writes).toHaveLength(1);
  first.finish();
  (await write(1)).finish();
  await queue.flush();
  expect(writes.map(({ edit }) => [edit.seen, edit.value])).toEqual([
    [text(""), text("a")],
    [text("a"), text("abc")],
  ]);
});

test("a value that a sync stored underneath is never claimed as seen", async () => {
  const { queue, write } = slowDisk();
  queue.edit(title, text("old"), text("old!"), true);
  (await write(0)).finish();
  await queue.flush();
  queue.edit(title, text("from the site"), text("old!!"), true);
  expect((await write(1)).edit.seen).toEqual(text("old!"));
});

test("the draft stays until it is both saved and left", async () => {
  const { queue, write } = slowDisk();
  queue.edit(title, text(""), text("a"), true);
  queue.edit(slug, text(""), text("b"), true);
  queue.leave(slug);
  (await write(0)).finish();
  expect(queue.draft(slug)?.value).toEqual(text("b"));
  (await write(1)).finish();
  await queue.flush();
  expect(queue.draft(slug)).toBeUndefined();
  expect(queue.draft(title)?.value).toEqual(text("a"));
  queue.leave(title);
  expect(queue.draft(title)).toBeUndefined();
});

test("a failed write keeps its text, holds up no other, and can be tried again", async () => {
  const { queue, write } = slowDisk();
  queue.edit(title, text("old"), text("new"), true);
  queue.edit(slug, text(""), text("b"), false);
  (await write(0)).fail(full);
  (await write(1)).finish();
  await queue.flush();
  queue.leave(title);
  expect(queue.failures()).toMatchObject([{ value: text("new"), problem: full }]);
  queue.retry(title);
  const again = await write(2);
  expect(again.edit).toEqual({ name: "title", value: text("new"), seen: text("old") });
  again.finish();
  await queue.flush();
  expect(queue.draft(title)).toBeUndefined();
});

test("flush waits for an edit made while it was waiting", async () => {
  const { queue, write } = slowDisk();
  const flushed = vi.fn();
  queue.edit(title, text(""), text("a"), true);
  const flush = queue.flush().then(flushed);
  const first = await write(0);
  queue.edit(title, text(""), text("ab"), true);
  first.finish();
  const last = await write(1);
  expect(flushed).not.toHaveBeenCalled();
  last.finish();
  await flush;
  expect(flushed).toHaveBeenCalled();
});

test("what a write leaves for later runs once, when the typing stops, and the draft waits for it", async () => {
  const finish = vi.fn(() => {
    expect(queue.draft(title)?.value).toEqual(text("ab"));
    return Promise.resolve();
  });
  const queue = new SaveQueue(() => Promise.resolve(finish));
  for (const typed of ["a", "ab"]) {
    queue.edit(title, text(""), text(typed), true);
    await queue.flush();
  }
  expect(finish).not.toHaveBeenCalled();
  queue.leave(title);
  expect(queue.isEmpty()).toBe(false);
  await queue.flush();
  expect(finish).toHaveResolvedTimes(1);
  expect(queue.isEmpty()).toBe(true);
});
