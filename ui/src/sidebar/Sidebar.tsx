import { Blocks, ListTree, Network, PencilRuler, Plug, Send } from "lucide-react";
import type { LucideIcon } from "lucide-react";
import { useEffect, useRef } from "react";
import type { ReactNode } from "react";
import { show, showRecord, useNavigation } from "../app/navigation";
import { useActions } from "../app/registry";
import { shortcutLabel } from "../app/shortcuts";
import { shownType, unsent, useSite } from "../app/site";
import { DEFAULTS_TYPE } from "../assignment/effects";
import { Dashicon } from "../form/Dashicon";
import { iconOf } from "../kit/kinds";
import type { Kind } from "../shell";
import { SyncState } from "./SyncState";
import { useDesignedIcons } from "./useDesignedIcons";

const GROUPS: { label: string; kinds: Kind[] }[] = [
  { label: "Content", kinds: ["post"] },
  { label: "Taxonomies", kinds: ["term"] },
  { label: "Manage", kinds: ["comment", "user", "settings", "options"] },
];

export function Sidebar(): ReactNode {
  const { schema, summary } = useSite();
  const view = useNavigation((navigation) => navigation.view);
  const dashicons = useDesignedIcons();
  const openType = view.screen === "records" ? shownType(schema, view.type)?.name : undefined;
  const groups = GROUPS.map(({ label, kinds }) => ({
    label,
    types: kinds.flatMap((kind) =>
      schema.types.filter(
        (type) => type.kind === kind && !["wp_navigation", DEFAULTS_TYPE].includes(type.name),
      ),
    ),
  })).filter(({ types }) => types.length > 0);
  const listed = groups.flatMap(({ types }) => types);
  const numbered = listed.slice(0, 9);
  // Actions are listed in the order in which they were mounted, so a new type mounts them all again.
  const order = listed.map(({ name }) => name).join();

  return (
    <>
      <nav aria-label="Screens">
        <Item
          icon={Send}
          label="Changes"
          shortcut="0"
          badge={unsent(summary) + summary.notices}
          current={view.screen === "changes" || view.screen === "conflict"}
          onOpen={() => show({ screen: "changes" })}
        />
        <Item
          icon={ListTree}
          label="Menus"
          shortcut="Shift+M"
          current={view.screen === "menus"}
          onOpen={() => show({ screen: "menus" })}
        />
        <Item
          icon={Blocks}
          label="Widgets"
          shortcut="Shift+W"
          current={view.screen === "widgets"}
          onOpen={() => show({ screen: "widgets" })}
        />
        <Item
          icon={Network}
          label="Site map"
          shortcut="Shift+P"
          current={view.screen === "map"}
          onOpen={() => show({ screen: "map" })}
        />
        <Item
          icon={PencilRuler}
          label="Design"
          shortcut="E"
          current={view.screen === "design"}
          onOpen={() => show({ screen: "design" })}
        />
        <Item
          icon={Plug}
          label="Connection"
          shortcut=","
          current={view.screen === "site"}
          onOpen={() => show({ screen: "site" })}
        />
        {groups.map(({ label, types }) => (
          <div key={`${label} ${order}`} role="group" aria-label={label}>
            <h2>{label}</h2>
            {types.map((type) => (
              <Item
                key={type.name}
                id={`type ${type.name}`}
                icon={iconOf(type)}
                dashicon={dashicons?.get(type.name)}
                label={type.label}
                shortcut={numbered.includes(type) ? String(numbered.indexOf(type) + 1) : undefined}
                total={type.kind === "settings" || type.kind === "options" ? undefined : type.count}
                current={type.name === openType}
                onOpen={() => showRecord(type.name, null)}
              />
            ))}
          </div>
        ))}
      </nav>
      <SyncState />
    </>
  );
}

interface ItemProps {
  /** Tells apart two items with one label. */
  id?: string;
  icon: LucideIcon;
  /** Shown in place of `icon`. */
  dashicon?: string | null;
  label: string;
  shortcut?: string;
  total?: number;
  /** A number that asks for attention, where `total` only informs. */
  badge?: number;
  current: boolean;
  onOpen: () => void;
}

function Item({
  id,
  icon: Icon,
  dashicon,
  label,
  shortcut,
  total,
  badge,
  current,
  onOpen,
}: ItemProps): ReactNode {
  useActions([{ id: `go ${id ?? label}`, label, icon: Icon, shortcut, menu: "go", run: onOpen }], "app");
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (current) button.current?.scrollIntoView({ block: "nearest" });
  }, [current]);
  return (
    <button
      ref={button}
      type="button"
      className="nav-item"
      aria-current={current ? "page" : undefined}
      title={shortcut && shortcutLabel(shortcut)}
      onClick={onOpen}
    >
      {dashicon ? <Dashicon name={dashicon} /> : <Icon aria-hidden />}
      <span className="clip spacer">{label}</span>
      {total !== undefined && <span className="total">{total.toLocaleString()}</span>}
      {badge ? <span className="badge">{badge.toLocaleString()}</span> : null}
    </button>
  );
}
