import { expect, test, vi } from "vitest";
import { register, registered } from "./registry";
import { shortcutsOf } from "./shortcuts";

vi.hoisted(() => vi.stubGlobal("navigator", { userAgent: "Linux" }));

const run = (): void => undefined;

test("a screen takes a key from the app for as long as it is open", () => {
  const holder = (): string[] => registered().flatMap(({ id, shortcut }) => (shortcut === "D" ? [id] : []));
  const closeRecord = register([{ id: "duplicate", shortcut: "D", run }], "screen");
  register([{ id: "design", shortcut: "D", run }], "app");
  const closeSheet = register([{ id: "fill", shortcut: "D", run }], "screen");
  register([{ id: "greyed", shortcut: "D", disabled: true, run }], "screen");
  expect(holder()).toEqual(["fill"]);
  closeSheet();
  expect(holder()).toEqual(["duplicate"]);
  closeRecord();
  expect(holder()).toEqual(["design"]);
});

test.each([
  ["Caps Lock", { key: "D", code: "KeyD", shiftKey: false }, "D"],
  ["Russian", { key: "я", code: "KeyZ", shiftKey: false }, "Z"],
  ["French digits", { key: "&", code: "Digit1", shiftKey: false }, "1"],
  ["a German slash", { key: "/", code: "Digit7", shiftKey: true }, "/"],
])("a shortcut is recognised with %s", (_layout, press, keys) => {
  expect(shortcutsOf(press)).toContain(keys);
});

test("a Latin letter means itself, wherever its key is", () => {
  expect(shortcutsOf({ key: "a", code: "KeyQ", shiftKey: false })).toEqual(["A"]);
  expect(shortcutsOf({ key: "'", code: "KeyQ", shiftKey: false })).not.toContain("Q");
});
