import { ListTree, Plus } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { useQuery } from "@tanstack/react-query";
import { write } from "../app/actions";
import { read } from "../app/data";
import { showRecord } from "../app/navigation";
import { useSite, useType } from "../app/site";
import { Button } from "../kit/Button";
import { Empty } from "../kit/Empty";
import { Select } from "../kit/Select";
import { StateMark } from "../kit/StateMark";
import { count, titleOf } from "../kit/words";
import { call } from "../shell";
import type { MenuSummary, Navigation } from "../shell";
import { MenuEditor } from "./MenuEditor";
import { Gate, NameDialog } from "./parts";

interface Props {
  /** A menu, a navigation post, or an item whose menu is to open. */
  open?: { type: string; key: string };
}

const KINDS = [
  { value: "wp_navigation", label: "For the theme’s Navigation block" },
  { value: "nav_menu", label: "Classic, to assign to pages" },
];

export function MenusScreen({ open }: Props): ReactNode {
  return <Gate title="Menus">{(navigation) => <Menus navigation={navigation} open={open} />}</Gate>;
}

function Menus({ navigation, open }: Props & { navigation: Navigation }): ReactNode {
  const { site } = useSite();
  const [naming, setNaming] = useState(false);
  const itemKey = open?.type === "nav_menu_item" ? open.key : undefined;
  const { data: item } = useQuery({
    ...read("get", { site, type: "nav_menu_item", key: itemKey ?? "" }),
    enabled: itemKey !== undefined,
  });
  const isOpen = ({ type, key, id }: MenuSummary): boolean =>
    item
      ? type === "nav_menu" && id === item.values.menus
      : type === open?.type && [key, `${id}`].includes(open.key);
  const menu = navigation.menus.find(isOpen) ?? navigation.menus[0];

  const detail = ({ type, locations, items }: MenuSummary): string => {
    const places = navigation.locations.filter(({ value }) => locations.includes(value));
    const kind = type === "wp_navigation" ? "Navigation block" : navigation.block_theme && "Classic";
    return [count(items, "item"), kind, ...places.map(({ label }) => label)].filter(Boolean).join(" · ");
  };

  return (
    <div className="panes">
      <section className="menu-list" aria-label="Menus">
        <header className="toolbar">
          <h1 className="spacer">Menus</h1>
          <Button icon={Plus} label="New menu" shortcut="N" onClick={() => setNaming(true)} />
        </header>
        <ul>
          {navigation.menus.map((one) => (
            <li key={`${one.type} ${one.key}`}>
              <button type="button" aria-current={one === menu} onClick={() => showRecord(one.type, one.key)}>
                <span className="row">
                  <span className="row-title clip spacer">{titleOf({ title: one.name })}</span>
                  <StateMark state={one.state} />
                </span>
                <span className="muted small clip">{detail(one)}</span>
              </button>
            </li>
          ))}
        </ul>
      </section>
      {menu ? (
        <MenuEditor
          key={`${menu.type} ${menu.key}`}
          menu={menu}
          navigation={navigation}
          firstItem={itemKey}
        />
      ) : (
        <Empty icon={ListTree} title="No menus yet">
          <p>A menu links to pages, posts, categories and any address, in the order that you choose.</p>
          <div className="row">
            <Button tone="primary" onClick={() => setNaming(true)}>
              Create a menu
            </Button>
          </div>
        </Empty>
      )}
      {naming && <NewMenu forBlocks={navigation.block_theme} onClose={() => setNaming(false)} />}
    </div>
  );
}

function NewMenu({ forBlocks, onClose }: { forBlocks: boolean; onClose: () => void }): ReactNode {
  const { site } = useSite();
  const hasChoice = useType("wp_navigation")?.can_create === true && forBlocks;
  const [type, setType] = useState(hasChoice ? "wp_navigation" : "nav_menu");
  const create = async (name: string): Promise<void> => {
    const values = type === "nav_menu" ? { name } : { title: name, status: "publish" };
    const edits = Object.entries(values).map(([name, text]: [string, string]) => ({ name, value: { text } }));
    showRecord(type, (await write(site, () => call("create", { site, type, edits }))).key);
  };
  return (
    <NameDialog title="New menu" onCreate={create} onClose={onClose}>
      {hasChoice && <Select aria-label="Kind of menu" value={type} choices={KINDS} onChange={setType} />}
    </NameDialog>
  );
}
