import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Design, Field } from "../../shell";
import { added, dropped, moved, renamed, surroundingsOf, visibleFrom, writtenOut } from "./changes";
import { usersOf } from "./describe";
import { FIELD_TYPES, fitted, newField, retyped, settingsOf } from "./fieldTypes";
import { freeKey, keyFrom, keyProblem, singularOf } from "./keys";
import { DEEPEST, depthOf, gapFor, landing, partAt, trailOf, walk } from "./tree";
import type { Holder, Nudge } from "./tree";

const text = (key: string, more: Partial<Field> = {}): Field => ({ key, type: "text", ...more });
const group = (key: string, ...fields: Field[]): Field => ({ key, type: "group", fields });
const on = (field: string): Partial<Field> => ({ when: [{ field, op: "not_empty" }] });
const at = (path: string): string[] => path.split(".");
const trails = (root: Holder): string[] => walk(root).map(({ path }) => trailOf(root, path).join("."));
const ALONE = { sets: {}, reserved: [] };
const BLANK: Design = {
  post_types: {},
  taxonomies: {},
  options_pages: {},
  screens: {},
  field_sets: {},
  shortcodes: {},
  boxes: {},
};

describe("keys", () => {
  test.each([
    ["Writer’s café (2nd)", "writers_cafe_2nd"],
    ["  Straße ", "strasse"],
    ["书名", "field"],
    ["2026", "field_2026"],
  ])("%s gives %s", (name, key) => expect(keyFrom(name, "field")).toBe(key));

  test("a proposed key is always acceptable", () => {
    const acceptable = fc.property(fc.string({ unit: "grapheme", maxLength: 60 }), (name) => {
      const taken: string[] = [];
      for (let round = 0; round < 11; round++) {
        const key = freeKey(keyFrom(name, "post_type", 20), taken, 20);
        expect(keyProblem(key, taken, 20)).toBeUndefined();
        taken.push(key);
      }
    });
    fc.assert(acceptable, { seed: 4 });
  });

  test("singulars", () => {
    const plurals = ["Books", "Stories", "Boxes", "Classes", "Series", "Movies", "Staff"];
    expect(plurals.map(singularOf)).toEqual(["Book", "Story", "Box", "Class", "Series", "Movie", "Staff"]);
  });

  test("a new field avoids its neighbours, their sets and other boxes on its screen", () => {
    const design: Design = {
      ...BLANK,
      field_sets: { money: { fields: [text("price_2")] } },
      boxes: {
        mine: { title: "", show: { on: "post", types: ["book"] }, fields: [] },
        beside: { title: "", show: { on: "post", types: ["book", "page"] }, fields: [text("price_3")] },
        elsewhere: { title: "", show: { on: "post", types: ["page"] }, fields: [text("price_4")] },
      },
    };
    const root = { fields: [text("price"), { key: "", type: "set", set: "money" } as const, group("g")] };
    const keyAt = (path: string): unknown =>
      partAt(added(root, at(path), text("", { label: "Price" }), surroundingsOf(design, "mine")), at(path))
        ?.key;
    expect([keyAt("fields.0"), keyAt("fields.2.fields.0")]).toEqual(["price_4", "price"]);
  });
});

describe("references", () => {
  const root = {
    fields: [
      text("a"),
      text("b", on("a")),
      { key: "r", type: "repeater", row_title: "a", fields: [text("a"), text("c", on("a"))] } satisfies Field,
      group("g", text("d", on("a"))),
    ],
  };
  const named = (tree: Holder): unknown[] =>
    walk(tree).flatMap(
      ({ part }) => part.row_title ?? ("when" in part ? (part.when?.map(({ field }) => field) ?? []) : []),
    );

  test("follow a key, but not those that mean a nearer field", () => {
    expect(named(renamed(root, at("fields.0"), "X", ALONE))).toEqual(["x", "a", "a", "x"]);
    expect(named(renamed(root, at("fields.2.fields.0"), "X", ALONE))).toEqual(["a", "x", "x", "a"]);
  });

  test("go with their field", () => {
    expect(named(dropped(root, at("fields.0")))).toEqual(["a", "a"]);
    expect(named(dropped(root, at("fields.2.fields.0")))).toEqual(["a", "a"]);
  });

  test("a condition is offered the row, then the box", () => {
    const offered = (path: string): string[] => visibleFrom(root, at(path), {}).map(({ key }) => key);
    expect(offered("fields.2.fields.1")).toEqual(["a", "b", "g"]);
    expect(offered("fields.2.fields.0")).toEqual(["c", "b", "g"]);
  });

  test("a set that contains itself is written out once", () => {
    const use: Field = { key: "p_", type: "set", set: "loop" };
    expect(writtenOut([use], { loop: { fields: [text("a"), use] } }).map(({ key }) => key)).toEqual(["p_a"]);
  });

  test("deleting a post type names the boxes on it and those that point at it", () => {
    const box = (title: string, type: string, field: Field): Design["boxes"][string] => ({
      title,
      show: { on: "post", types: [type] },
      fields: [group("g", field)],
    });
    const boxes = {
      a: box("On it", "book", text("t")),
      b: box("Points", "page", { key: "k", type: "relationship", types: ["book"] }),
      c: box("A taxonomy of that name", "page", { key: "k", type: "term", types: ["book"] }),
    };
    expect(usersOf({ ...BLANK, boxes }, { section: "post_types", key: "book" })).toEqual(["On it", "Points"]);
  });
});

describe("moving", () => {
  const rows: Field = {
    key: "r",
    type: "repeater",
    layouts: [
      { key: "l", fields: [text("d")] },
      { key: "m", fields: [] },
    ],
  };
  const root = {
    fields: [
      text("a", { capability: "edit_posts", help: "Kept" }),
      group("g", text("b"), group("h", text("c"))),
      rows,
      text("e"),
    ],
  };
  const nudged = (path: string, nudge: Nudge): string[] | undefined => {
    const gap = gapFor(root, at(path), nudge);
    const to = gap && landing(root, at(path), gap);
    return to && trails(moved(root, at(path), to, ALONE));
  };

  test("by keyboard", () => {
    expect(nudged("fields.0", "up")).toBeUndefined();
    expect(nudged("fields.0", "down")?.slice(3, 6)).toEqual(["g.h.c", "a", "r"]);
    expect(nudged("fields.3", "in")?.at(-1)).toBe("r.m.e");
    expect(nudged("fields.2.layouts.0.fields.0", "out")?.slice(-2)).toEqual(["d", "e"]);
    expect(nudged("fields.2.layouts.0", "out")).toBeUndefined();
  });

  test("into a later group drops what does not apply there", () => {
    const to = landing(root, at("fields.0"), at("fields.1.fields.0")) ?? [];
    expect(partAt(moved(root, at("fields.0"), to, ALONE), at("fields.0.fields.0"))).toEqual(
      text("a", { help: "Kept" }),
    );
  });

  test("no drop loses or doubles a field", () => {
    const keys = (tree: Holder): string[] =>
      walk(tree)
        .map(({ part }) => part.key)
        .sort();
    const drops = walk(root).flatMap((from) =>
      walk(root).map(({ path }) => ({ from, to: landing(root, from.path, path) })),
    );
    const allowed = drops.flatMap(({ from, to }) => (to ? [{ from, to }] : []));
    expect(allowed.length).toBeGreaterThan(30);
    for (const { from, to } of allowed) {
      const next = moved(root, from.path, to, ALONE);
      expect(keys(next)).toEqual(keys(root));
      expect(partAt(next, to)?.key).toBe(from.part.key);
    }
  });

  test("not past the deepest level", () => {
    const tower = Array.from({ length: DEEPEST - 1 }).reduce<Field>(
      (inner) => group("g", inner),
      text("leaf"),
    );
    const deep = { fields: [tower, text("one"), group("two", text("x"))] };
    const bottom = walk(deep).find(({ path }) => depthOf(path) === DEEPEST)?.path ?? [];
    expect(landing(deep, at("fields.1"), bottom)).toEqual(bottom);
    expect(landing(deep, at("fields.2"), bottom)).toBeUndefined();
  });
});

describe("settings", () => {
  const top = { nested: false, screen: "post" } as const;

  test("a new field of any type has only settings that show", () => {
    for (const type of Object.keys(FIELD_TYPES) as Field["type"][])
      expect(fitted(newField(type), top)).toEqual(newField(type));
  });

  test("pipes and storage depend on the place", () => {
    const has = (field: Field, place: Parameters<typeof settingsOf>[1]): boolean[] =>
      (["pipe", "storage", "in"] as const).map((member) => settingsOf(field, place).has(member));
    expect(has(text("a"), top)).toEqual([true, false, true]);
    expect(has(text("a"), { nested: false, screen: "user" })).toEqual([false, false, true]);
    expect(has({ key: "a", type: "term" }, top)).toEqual([false, true, true]);
    expect(has({ key: "a", type: "term" }, { ...top, nested: true })).toEqual([false, false, false]);
  });

  test("a change of type keeps only what still has its meaning", () => {
    const field = text("a", {
      label: "A",
      max: 9,
      default: "x",
      required: true,
      pipe: { to: "title", direction: "both" },
    });
    expect(retyped(field, "textarea", top)).toEqual({ ...field, type: "textarea" });
    expect(retyped(field, "number", top)).toEqual({ key: "a", type: "number", label: "A", required: true });
  });
});
