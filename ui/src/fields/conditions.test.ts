import { expect, test } from "vitest";
import vectors from "../../../tests/vectors/conditions.json";
import type { Condition } from "../shell/generated";
import { isShown } from "./conditions";
import type { Values } from "./types";

const cases = vectors as { name: string; when: Condition[]; scopes: Values[]; shown: boolean }[];

test.each(cases)("$name", ({ when, scopes, shown }) => {
  expect(isShown({ key: "field", type: "text", when }, scopes.toReversed())).toBe(shown);
});
