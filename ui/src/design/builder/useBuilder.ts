// Which part of a box or field set is selected, and what can be done to it.

import { useState } from "react";
import { step } from "../../app/actions";
import { useNavigation } from "../../app/navigation";
import type { View } from "../../app/navigation";
import { useSite } from "../../app/site";
import { toast } from "../../kit/Toasts";
import type { Field, FieldType, RowLayout } from "../../shell";
import { useModel } from "../model";
import type { Scope } from "../model";
import { added, dropped, moved, renamed, surroundingsOf } from "../rules/changes";
import type { Surroundings } from "../rules/changes";
import { FIELD_TYPES, newField } from "../rules/fieldTypes";
import type { EntryRef } from "../rules/sections";
import {
  endOf,
  indexOf,
  isField,
  landing,
  listOf,
  parentOf,
  partAt,
  partsIn,
  replaced,
  samePath,
  startsWith,
  trailOf,
  walk,
} from "../rules/tree";
import type { Part, Path } from "../rules/tree";
import { ownFlaws } from "./ownFlaws";

export interface Root {
  fields: Field[];
}

export interface Builder {
  entry: EntryRef;
  root: Scope<Root>;
  around: Surroundings;
  /** Empty for the box itself. */
  selected: Path;
  /** Where the keyboard goes after the last action. Each action makes a new object. */
  focus: { on: "label" | "outline" } | undefined;
  select: (path: Path, focus?: "outline") => void;
  /** Whether the part's key still follows its label. */
  isNew: (path: Path) => boolean;
  change: (path: Path, part: Part) => void;
  relabel: (path: Path, label: string) => void;
  addField: (list: Path, type: FieldType) => void;
  addLayout: (repeater: Path) => void;
  duplicate: (path: Path) => void;
  remove: (path: Path) => void;
  move: (from: Path, gap: Path) => void;
}

export function partName(part: Part): string {
  if (isField(part) && part.type === "set") return part.set || "Field set";
  return part.label || part.key || (isField(part) ? FIELD_TYPES[part.type].name : "Layout");
}

export function useBuilder(entry: EntryRef, root: Scope<Root>): Builder {
  const { site, summary } = useSite();
  const { design } = useModel();
  const around = {
    ...surroundingsOf(design, entry.section === "boxes" ? entry.key : undefined),
    unstored: entry.section === "shortcodes",
  };
  const tree = root.value;
  const [chosen, setChosen] = useState<Path>([]);
  // Whatever opens a box that has flaws, again too, leads to the first of them.
  const view = useNavigation((navigation) => navigation.view);
  const [opened, setOpened] = useState<View>();
  if (opened !== view) {
    setOpened(view);
    const flawed = walk(tree).find(({ path }) => ownFlaws(root.flaws, path).length > 0);
    setChosen(flawed && ownFlaws(root.flaws, []).length === 0 ? flawed.path : []);
  }
  const [focus, setFocus] = useState<Builder["focus"]>();
  // A field may be in use once this screen has been left, or once the site has had it.
  const [recent, setRecent] = useState({ since: summary.last_sync, trails: [] as Path[] });
  const fresh = recent.since === summary.last_sync ? recent.trails : [];
  const setFresh = (trails: Path[]): void => setRecent({ since: summary.last_sync, trails });

  const select = (path: Path, on?: "label" | "outline"): void => {
    setChosen(path);
    setFocus(on && { on });
  };
  const put = ({ fields }: Root): void => root.set({ fields });
  const isNew = (path: Path): boolean => fresh.some((trail) => samePath(trail, trailOf(tree, path)));
  const add = (to: Root, path: Path, part: Part): void => {
    const next = added(to, path, part, around);
    put(next);
    setFresh([...fresh, trailOf(next, path)]);
    select(path, "label");
  };

  return {
    entry,
    root,
    around,
    selected: partAt(tree, chosen) ? chosen : [],
    focus,
    select(path, on) {
      // A key that a new field has given up may later be given to an old one.
      const present = walk(tree).map((found) => trailOf(tree, found.path));
      setFresh(fresh.filter((trail) => present.some((other) => samePath(other, trail))));
      select(path, on);
    },
    isNew,
    change: (path, part) => put(replaced(tree, path, part)),
    relabel(path, label) {
      if (!isNew(path)) {
        put(replaced(tree, [...path, "label"], label));
        return;
      }
      const next = renamed(tree, path, label, around);
      const [before, after] = [trailOf(tree, path), trailOf(next, path)];
      put(next);
      setFresh(
        fresh.map((trail) => (startsWith(trail, before) ? [...after, ...trail.slice(after.length)] : trail)),
      );
    },
    addField(list, type) {
      const set = Object.keys(design.field_sets).find(
        (key) => entry.section !== "field_sets" || key !== entry.key,
      );
      add(tree, endOf(tree, list), type === "set" ? { ...newField(type), set } : newField(type));
    },
    addLayout(path) {
      const repeater = partAt(tree, path);
      if (!repeater || !isField(repeater)) return;
      const { fields = [], row_title, layouts = [], ...rest } = repeater;
      // A repeater has fields or layouts, so the fields that it has become its first layout.
      const first: RowLayout[] = fields.length > 0 ? [{ key: "row", label: "Row", row_title, fields }] : [];
      const next = replaced(tree, path, { ...rest, layouts: [...first, ...layouts] });
      add(next, endOf(next, [...path, "layouts"]), { key: "", label: "Layout", fields: [] });
    },
    duplicate(path) {
      const part = partAt(tree, path);
      if (!part) return;
      const named = part.label ? { ...part, label: `${part.label} copy` } : part;
      const copy = isField(named) ? { ...named, reverse: undefined } : named;
      add(tree, [...listOf(path), String(indexOf(path) + 1)], copy);
    },
    remove(path) {
      const part = partAt(tree, path);
      if (!part) return;
      const next = dropped(tree, path);
      const neighbour = Math.min(indexOf(path), partsIn(next, listOf(path)).length - 1);
      put(next);
      select(neighbour < 0 ? parentOf(path) : [...listOf(path), String(neighbour)], "outline");
      toast(`Removed “${partName(part)}”. What was entered in it stays.`, {
        label: "Undo",
        run: () => step(site, "undo"),
      });
    },
    move(from, gap) {
      const to = landing(tree, from, gap);
      if (!to) return;
      const next = moved(tree, from, to, around);
      put(next);
      select(to, "outline");
      if (isNew(from)) setFresh([...fresh, trailOf(next, to)]);
      else if (!samePath(listOf(from), listOf(to))) {
        toast("Moved. What was entered in it stays at its old place.", {
          label: "Undo",
          run: () => step(site, "undo"),
        });
      }
    },
  };
}
