import { expect, test } from "vitest";
import type { Effect, MapPage } from "../shell";
import { columnsOf, matching, pagesBelow } from "./effects";

/** Each title is indented by its depth. */
function tree(...lines: string[]): MapPage[] {
  return lines.map((line) => {
    const title = line.trim();
    return { key: title, title, depth: line.length - title.length, effects: [] } as unknown as MapPage;
  });
}

const pages = tree("Docs", " Guide", "  Café", "  Setup", " Help", "Shop", " Cafe hours");
const titles = (found: MapPage[]): string[] => found.map(({ title }) => title);

test("a search keeps the way to each match, whatever its accents", () => {
  expect(titles(matching(pages, " CAFE"))).toEqual(["Docs", "Guide", "Café", "Shop", "Cafe hours"]);
  expect(titles(matching(pages, "help"))).toEqual(["Docs", "Help"]);
});

test("a branch ends at the next page of its level", () => {
  expect(titles(pagesBelow(pages, new Set(["Guide"])))).toEqual(["Café", "Setup"]);
  expect(titles(pagesBelow(pages, new Set(["Docs", "Guide"])))).toEqual(["Café", "Setup", "Help"]);
  expect(titles(pagesBelow(pages, new Set(["Setup", "Shop"])))).toEqual(["Cafe hours"]);
});

test("of many slots, those in use have a column", () => {
  const names = ["menu", "menu_position", "location.a", "location.b", "location.c", "sidebar.a", "sidebar.b"];
  const slots = names.map((name) => ({ name, label: name, choices: [] }));
  const effects = names.map((name) => ({ by: name === "location.c" ? "own" : "theme" }) as Effect);
  const used = pages.map((page) => ({ ...page, effects }));
  expect(columnsOf(slots, used)).toEqual([0, 4, 5, 6]);
});
