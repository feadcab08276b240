import { expect, test } from "vitest";
import { syncWords } from "./syncWords";

const now = Date.parse("2026-03-01T10:05:00Z");
const quiet = {
  waiting: 0,
  held: 0,
  refused: 0,
  conflicts: 0,
  notices: 0,
  last_sync: "2026-03-01T10:00:00Z",
  undo: null,
  redo: null,
};

test("a conflict comes before waiting changes", () => {
  expect(syncWords({ ...quiet, waiting: 3, conflicts: 1 }, undefined, false, now)).toEqual({
    tone: "problem",
    headline: "1 conflict",
    detail: "3 changes waiting",
  });
});

test("being offline is no problem, and does not hide the waiting work", () => {
  const offline = { kind: "offline", message: "", remedy: null } as const;
  expect(syncWords({ ...quiet, waiting: 1 }, offline, true, now)).toEqual({
    tone: "offline",
    headline: "Offline",
    detail: "1 change waiting",
  });
});

test("with nothing to do, it says when the site was last read", () => {
  expect(syncWords(quiet, undefined, false, now).detail).toBe("Synced 5 minutes ago");
});
