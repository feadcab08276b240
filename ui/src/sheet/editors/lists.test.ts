import { expect, test } from "vitest";
import { splitLast, withItem } from "./lists";

test("the last item is the one after the last comma outside quotes", () => {
  expect(splitLast("News, Ev")).toEqual(["News,", "Ev"]);
  expect(splitLast('News, "Salt, pep')).toEqual(["News,", "Salt, pep"]);
  expect(splitLast("News, ")).toEqual(["News,", ""]);
});

test("an item with a comma or a quote stays one item", () => {
  const list = withItem("News,", '12", blue');
  expect([list, splitLast(list)[1]]).toEqual(['News, "12"", blue"', '12", blue']);
});
