import fc from "fast-check";
import { expect, test } from "vitest";
import { Session } from "./session";
import { posts, replaced, toy, toyFormat } from "./toy";
import type { Toy } from "./toy";

const block = (words: string) => `<!--  wp:a  -->\n<p>${words}</p>\n<!--  /wp:a  -->`;
const every = (blocks: Toy[]): Toy[] => blocks.flatMap((one) => [one, ...every(one.innerBlocks)]);

function open(text: string) {
  const saved: string[] = [];
  const clock = { now: 0 };
  const session = new Session<Toy, never>(
    text,
    toyFormat,
    (next) => saved.push(next),
    () => clock.now,
  );
  const set = (at: number, words: string, passing = false) => {
    const all = every(session.shown.blocks);
    const one = all[at % all.length];
    if (one)
      session.change({ blocks: replaced(session.shown.blocks, one.clientId, { ...one, words }) }, passing);
  };
  const type = (at: number, words: string, passing = false) => {
    session.touch(true);
    set(at, words, passing);
  };
  return { session, saved, clock, set, type };
}

test("undoing every edit gives the original back, and redoing them the result", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom("x", "xy", "z"), fc.boolean()), { minLength: 1 });
  fc.assert(
    fc.property(posts, edits, (text, steps) => {
      const { session, saved, type } = open(text);
      for (const step of steps) type(...step);
      const result = saved.at(-1);
      while (session.can("undo")) session.step("undo");
      expect(saved.at(-1) ?? text).toBe(text);
      while (session.can("redo")) session.step("redo");
      expect(saved.at(-1)).toBe(result);
    }),
    { seed: 8, numRuns: 200 },
  );
});

test("typing is one step until a pause", () => {
  const { session, saved, clock, type } = open(block("a"));
  type(0, "ab");
  type(0, "abc", true);
  clock.now += 5000;
  type(0, "abcd", true);
  session.step("undo");
  expect(saved.at(-1)).toContain("abc<");
  session.step("undo");
  expect([saved.at(-1), session.can("undo")]).toEqual([block("a"), false]);
});

test("a block that normalises itself is not edited, at once or late", () => {
  const { session, saved, clock, set, type } = open(`${block("one")}\n${block("two")}\n${block("three")}`);
  set(0, "normal");
  session.touch(false);
  clock.now += 5000;
  set(1, "normal", true);
  expect(saved).toEqual([]);
  type(2, "edited");
  expect(saved).toEqual([`${block("one")}\n${block("two")}\n<!-- wp:a --><b>edited</b><!-- /wp:a -->`]);
});

test("the empty paragraph of an empty post is no content", () => {
  const { session, saved } = open("");
  session.touch(true);
  session.change({ blocks: [toy("paragraph", "")] }, false);
  expect(saved).toEqual([]);
});

test("a change from elsewhere keeps the blocks' identities, and cannot be undone from here", () => {
  const { session, saved, type } = open([block("one"), block("two"), block("three")].join("\n"));
  const ids = session.shown.blocks.map(({ clientId }) => clientId);
  type(2, "mine");
  session.load(`<!-- wp:new /-->${saved[0]?.replace("two", "theirs") ?? ""}`, () => undefined);
  expect(session.shown.blocks.map(({ words }) => words)).toEqual(["", "one", "theirs", "mine"]);
  expect(session.shown.blocks.slice(1).map(({ clientId }) => clientId)).toEqual(ids);
  expect([saved.length, session.can("undo")]).toEqual([1, false]);
});
