import { expect, test } from "vitest";
import type { Registered } from "../app/registry";
import { matching, offered } from "./matching";

const actions = offered(
  [
    { label: "New page", keywords: "add create" },
    { label: "New page" },
    { label: "Page numbers", disabled: true },
    { label: "Pages", menu: "go" as const },
    { label: "Événements", menu: "go" as const },
    { shortcut: "K" },
  ].map((action, at): Registered => ({ id: `${at}`, scope: "app", run: () => undefined, ...action })),
);

test.each([
  ["page", ["Go to Pages", "New page"]],
  ["add pa", ["New page"]],
  ["go even", ["Go to Événements"]],
  ["age", []],
  ["#", []],
])("“%s” finds %j", (text, labels) => {
  expect(matching(actions, text).map(({ action }) => action.label)).toEqual(labels);
});
