import { GitFork, ListTree, Plus, Settings2, Trash2, TriangleAlert } from "lucide-react";
import { useMemo, useState } from "react";
import type { ReactNode } from "react";
import { apply, attempt, step, write } from "../app/actions";
import { useRead } from "../app/data";
import { useSite, useType } from "../app/site";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { Empty } from "../kit/Empty";
import { StateMark } from "../kit/StateMark";
import { toast } from "../kit/Toasts";
import { titleOf } from "../kit/words";
import { call } from "../shell";
import type { MenuEdit, MenuLine, MenuSummary, Navigation, RecordRef } from "../shell";
import { Tree } from "../tree/Tree";
import { useSteps } from "../tree/useSteps";
import { AddItems } from "./AddItems";
import { ItemForm } from "./ItemForm";
import { HistoryButton, MoveHint, RecordPart } from "./parts";

interface Props {
  menu: MenuSummary;
  navigation: Navigation;
  /** Selected at first. */
  firstItem?: string;
}

export function MenuEditor({ menu, navigation, firstItem }: Props): ReactNode {
  const { site, schema } = useSite();
  const target = useMemo(() => ({ site, type: menu.type, key: menu.key }), [site, menu.type, menu.key]);
  const { data: lines, error } = useRead("menu_lines", target);
  const [selected, select] = useState(firstItem);
  const [adding, setAdding] = useState<"items" | "children">();
  const rows = useMemo(
    () => lines?.map((line) => ({ ...line, label: titleOf(line), canNest: line.source === null })) ?? [],
    [lines],
  );
  const line = rows.find(({ key }) => key === selected);
  const mayFlatten =
    !schema.plugin && menu.type === "nav_menu" && rows.some(({ values }) => values.description);
  const oneAtATime = useSteps(rows);

  const edit = (edit: MenuEdit): Promise<void> =>
    write(site, async () => {
      const key = await call("edit_menu", { ...target, edit });
      if (key !== null) select(key);
      else if (edit.edit === "add_children") toast("The menu has all of them already");
    });
  const remove = (gone: MenuLine): void =>
    oneAtATime(async () => {
      const at = rows.findIndex(({ key }) => key === gone.key);
      select((rows[at + 1] ?? rows[at - 1])?.key);
      await edit({ edit: "remove", item: gone.key });
      toast(`Removed “${titleOf(gone)}”`, { label: "Undo", run: () => step(site, "undo") });
    });
  const fromPage = (
    <Button icon={GitFork} disabled={!lines} onClick={() => setAdding("children")}>
      Build from a page
    </Button>
  );

  return (
    <div className="screen">
      <header className="toolbar">
        <h2 className="clip spacer">{titleOf({ title: menu.name })}</h2>
        {fromPage}
        <Button icon={Plus} tone="primary" shortcut="I" disabled={!lines} onClick={() => setAdding("items")}>
          Add items
        </Button>
        <Button icon={Settings2} label="Menu settings" onClick={() => select(undefined)} />
      </header>
      <div className="panes">
        <div className="tree-pane">
          <Failure error={error} />
          {lines?.length === 0 && (
            <Empty icon={ListTree} title="This menu is empty">
              <p>Add pages, posts, categories and links, or build it from the pages under one page.</p>
            </Empty>
          )}
          {rows.length > 0 && (
            <>
              <Tree
                label="Items"
                rows={rows}
                selected={line ? [line.key] : []}
                onSelect={([key]) => select(key)}
                onMove={({ key, ...to }) => oneAtATime(() => edit({ edit: "move", item: key, ...to }))}
                onRemove={remove}
                renderRow={(row) => <ItemRow line={row} />}
              />
              {mayFlatten && (
                <Callout detail="The Fieldwork plugin prevents that.">
                  When items move, WordPress removes any markup and line breaks from their descriptions.
                </Callout>
              )}
              <MoveHint nests />
            </>
          )}
        </div>
        <aside className="side-form" aria-label={line ? "Item" : "Menu settings"}>
          {line ? (
            <ItemForm key={line.key} menu={target} line={line} onEdit={edit} onRemove={() => remove(line)} />
          ) : (
            <MenuSettings target={target} navigation={navigation} />
          )}
        </aside>
      </div>
      {adding && <AddItems what={adding} onAdd={edit} onClose={() => setAdding(undefined)} />}
    </div>
  );
}

function ItemRow({ line }: { line: MenuLine }): ReactNode {
  return (
    <>
      <span className="clip spacer">{titleOf(line)}</span>
      {line.flaw === null ? (
        <span className="muted small nowrap">{line.detail}</span>
      ) : (
        <span className="mark nowrap">
          <TriangleAlert aria-hidden />
          {line.flaw}
        </span>
      )}
      <span className="icon-space">{line.state && <StateMark state={line.state} />}</span>
    </>
  );
}

function MenuSettings({ target, navigation }: { target: RecordRef; navigation: Navigation }): ReactNode {
  const action = useType(target.type)?.can_trash ? "trash" : "delete";
  const hasLocations = navigation.locations.length > 0;
  const isClassic = target.type === "nav_menu";
  const remove = (): void =>
    attempt(apply(target.site, target.type, [target.key], { action }, "The menu goes at the next sync"));
  return (
    <>
      <h3>Menu settings</h3>
      <RecordPart target={target} names={["title", "name", "auto_add", hasLocations ? "locations" : ""]} />
      {!isClassic && <p className="muted small">Choose where it is shown in WordPress’s site editor.</p>}
      {isClassic && !hasLocations && (
        <p className="muted small">
          {navigation.theme} has no menu locations. Assign this menu to pages, or show it in a widget.
        </p>
      )}
      <footer>
        <Button tone="danger" icon={Trash2} onClick={remove}>
          Delete menu
        </Button>
        <HistoryButton target={target} />
      </footer>
    </>
  );
}
