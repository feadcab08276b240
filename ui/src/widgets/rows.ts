import { apply, attempt } from "../app/actions";
import type { Navigation, SidebarContents, WidgetLine } from "../shell";
import type { TreeRow } from "../tree/Tree";
import { readBlock } from "./blocks";
import type { Settings } from "./catalog";

export const INACTIVE = "wp_inactive_widgets";

/** A sidebar, or a widget in it. */
export interface Row extends TreeRow {
  record: { type: string; key: string };
  detail: string;
  sidebar: SidebarContents;
  widget?: WidgetLine;
}

export function rowsOf({ sidebars, widget_types: types }: Navigation): Row[] {
  const kindOf = ({ id_base: base, settings }: WidgetLine): string => {
    const content = (settings as Settings | null)?.content;
    const block = base === "block" && typeof content === "string" ? readBlock(content) : undefined;
    return block?.label ?? types.find(({ value }) => value === base)?.label ?? base;
  };
  const named = (type: string, key: string): Pick<Row, "key" | "record"> => ({
    key: `${type} ${key}`,
    record: { type, key },
  });
  return sidebars.flatMap((sidebar) => [
    { ...named("sidebar", sidebar.key), depth: 0, label: sidebar.name, detail: "", sidebar },
    ...sidebar.widgets.map((widget) => ({
      ...named("widget", widget.key),
      depth: 1,
      canNest: false,
      label: widget.title,
      detail: kindOf(widget),
      sidebar,
      widget,
    })),
  ]);
}

export function deleteWidget(site: string, { key, title }: WidgetLine): void {
  attempt(apply(site, "widget", [key], { action: "delete" }, `Deleted “${title.slice(0, 40)}”`));
}
