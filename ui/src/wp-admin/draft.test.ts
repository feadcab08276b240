import { expect, test } from "vitest";
import { Draft } from "./draft";

function open(): Draft {
  const page = { values: { isbn: "1", pages: "10" }, edits: {}, flaws: [], wasRefused: false };
  return new Draft(page, () => Promise.resolve([]));
}

test("a field that is changed back is not sent", () => {
  const draft = open();
  draft.change("isbn", "2");
  draft.change("pages", "11");
  draft.change("isbn", "1");
  expect(draft.changes).toEqual({ pages: { value: "11", seen: "10" } });
});

test("a saved field is not sent again, and a refused one is", () => {
  const draft = open();
  draft.change("isbn", "x");
  draft.change("pages", " 11");
  draft.settle(draft.changes, {
    values: { isbn: "1", pages: "11" },
    flaws: [],
    refused: { isbn: { value: "x", seen: "1" } },
  });
  expect(draft.values).toEqual({ isbn: "x", pages: "11" });
  expect(draft.changes).toEqual({ isbn: { value: "x", seen: "1" } });
});

test("what is typed during a save is kept, even if it is the old value", () => {
  const draft = open();
  draft.change("isbn", "2");
  const sent = draft.changes;
  draft.change("isbn", "1");
  draft.change("pages", "12");
  draft.settle(sent, { values: { isbn: "2", pages: "10" }, flaws: [], refused: {} });
  expect(draft.changes).toEqual({ isbn: { value: "1", seen: "2" }, pages: { value: "12", seen: "10" } });
});

test("a save that never reached the fields drops nothing", () => {
  const draft = open();
  draft.change("isbn", "2");
  draft.settle(draft.changes, { values: { isbn: "1", pages: "10" }, flaws: [], refused: null });
  expect(draft.changes).toEqual({ isbn: { value: "2", seen: "1" } });
});
