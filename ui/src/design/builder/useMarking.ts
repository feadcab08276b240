// Keeps the preview and the outline pointing at the same field.

import { useEffect, useState } from "react";
import type { RefObject } from "react";
import type { Form } from "../../shell";
import { indexOf, partAt, walk } from "../rules/tree";
import type { Holder, Path } from "../rules/tree";
import type { Builder } from "./useBuilder";

/** The keys down to a field, as in the renderer's `data-field` without its row numbers. */
function nameIn(root: Holder, path: Path): string {
  const parts = path.map((_, at) =>
    path[at - 1] === "fields" ? partAt(root, path.slice(0, at + 1)) : undefined,
  );
  return parts.flatMap((part) => (part ? [part.key] : [])).join(".");
}

const nameOf = ({ dataset }: HTMLElement): string => dataset.field?.replace(/\.\d+(?=\.|$)/g, "") ?? "";

/** Gives whether the selected field is in the preview. `drawn` lags a moment behind the outline. */
export function useMarking(
  canvas: RefObject<HTMLElement>,
  builder: Builder,
  drawn: Form | undefined,
): boolean {
  const { root, selected, select } = builder;
  const name = nameIn(root.value, selected);
  const above = selected.length > 0 ? root.value.fields.slice(0, indexOf(selected.slice(0, 2)) + 1) : [];
  const [missing, setMissing] = useState<string>();
  const tab = above.findLast(({ type }) => type === "heading")?.label;

  useEffect(() => {
    const element = canvas.current;
    if (!element) return;
    const inUse = element.contains(document.activeElement);
    const tabs = [...element.querySelectorAll<HTMLElement>("[role=tab]")];
    if (!inUse) tabs.find(({ textContent }) => textContent === tab)?.click();
    let marked: HTMLElement | undefined;
    // The tab's fields are drawn after the click. A field in a row that is not there is marked by its repeater.
    const timer = setTimeout(() => {
      const around = [...element.querySelectorAll<HTMLElement>("[data-field][data-type]")].filter((wrapper) =>
        `${name}.`.startsWith(`${nameOf(wrapper)}.`),
      );
      [marked] = around.sort((one, other) => nameOf(other).length - nameOf(one).length);
      setMissing(marked && nameOf(marked) === name ? undefined : name);
      marked?.setAttribute("data-selected", "");
      if (!inUse) marked?.scrollIntoView({ block: "nearest" });
    });
    return () => {
      clearTimeout(timer);
      marked?.removeAttribute("data-selected");
    };
  }, [canvas, name, tab, drawn]);

  useEffect(() => {
    const element = canvas.current;
    const follow = ({ target }: MouseEvent): void => {
      const wrapper = (target as Element).closest(".fw-label")?.closest<HTMLElement>("[data-field]");
      const found =
        wrapper && walk(root.value).find(({ path }) => nameIn(root.value, path) === nameOf(wrapper));
      if (found) select(found.path);
    };
    element?.addEventListener("click", follow);
    return () => element?.removeEventListener("click", follow);
  });
  return missing !== name;
}
