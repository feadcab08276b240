import { expect, test } from "vitest";
import vectors from "../../../tests/vectors/conditions.json";
import siteVectors from "../../../tests/vectors/site-conditions.json";
import type { Condition } from "../shell/generated";
import { isShown } from "./conditions";
import type { Values } from "./types";

const cases = vectors as { name: string; when: Condition[]; scopes: Values[]; shown: boolean }[];

test.each(cases)("$name", ({ when, scopes, shown }) => {
  expect(isShown({ key: "field", type: "text", when }, scopes.toReversed())).toBe(shown);
});

const siteCases = siteVectors as { name: string; when_any: Condition[][]; values: Values; shown: boolean }[];

test.each(siteCases)("$name", ({ when_any, values, shown }) => {
  expect(isShown({ key: "field", type: "text", site: { when_any } }, [values])).toBe(shown);
});
