import "./widgets.css";
import { Blocks, PanelRight, Plus } from "lucide-react";
import { useMemo, useState } from "react";
import type { ReactNode } from "react";
import { write } from "../app/actions";
import { showRecord } from "../app/navigation";
import { useSite, useType } from "../app/site";
import { Button } from "../kit/Button";
import { Empty } from "../kit/Empty";
import { StateMark } from "../kit/StateMark";
import { count } from "../kit/words";
import { Gate, MoveHint, NameDialog } from "../menus/parts";
import { call } from "../shell";
import type { Navigation } from "../shell";
import { Tree } from "../tree/Tree";
import type { Move } from "../tree/Tree";
import { useSteps } from "../tree/useSteps";
import { AddWidget } from "./AddWidget";
import { SidebarPanel, WidgetPanel } from "./Panels";
import { deleteWidget, INACTIVE, rowsOf } from "./rows";
import type { Row } from "./rows";

interface Props {
  open?: { type: string; key: string };
}

export function WidgetsScreen({ open }: Props): ReactNode {
  return <Gate title="Widgets">{(navigation) => <Widgets navigation={navigation} open={open} />}</Gate>;
}

function Widgets({ navigation, open }: Props & { navigation: Navigation }): ReactNode {
  const { site } = useSite();
  const canAddSidebar = useType("sidebar")?.can_create === true;
  const [dialog, setDialog] = useState<"sidebar" | "widget">();
  const rows = useMemo(() => rowsOf(navigation), [navigation]);
  const row = rows.find(({ record }) => record.type === open?.type && record.key === open.key);
  const oneAtATime = useSteps(rows);
  const active = navigation.sidebars.filter(({ id }) => id !== INACTIVE);
  const find = (key: string | null | undefined): Row | undefined => rows.find((one) => one.key === key);

  const move = ({ key, parent, after }: Move): void => {
    const [widget, sidebar] = [find(key)?.record.key, find(parent)?.sidebar.id];
    if (widget === undefined || sidebar === undefined) return;
    const to = { sidebar, after: find(after)?.record.key ?? null };
    showRecord("widget", widget);
    oneAtATime(() => write(site, () => call("move_widget", { site, widget, ...to })));
  };
  const createSidebar = async (text: string): Promise<void> => {
    const edits = [{ name: "name", value: { text } }];
    showRecord("sidebar", (await write(site, () => call("create", { site, type: "sidebar", edits }))).key);
  };

  return (
    <div className="screen">
      <header className="toolbar">
        <h1 className="spacer">Widgets</h1>
        {canAddSidebar && (
          <Button icon={PanelRight} onClick={() => setDialog("sidebar")}>
            New sidebar
          </Button>
        )}
        <Button
          icon={Plus}
          tone="primary"
          shortcut="N"
          disabled={rows.length === 0}
          onClick={() => setDialog("widget")}
        >
          Add a widget
        </Button>
      </header>
      <div className="panes">
        <div className="tree-pane">
          <Tree
            label="Sidebars"
            rows={rows}
            leastDepth={1}
            selected={row ? [row.key] : []}
            onSelect={([key]) =>
              showRecord(find(key)?.record.type ?? "widget", find(key)?.record.key ?? null)
            }
            onMove={move}
            onRemove={({ widget }) => widget && deleteWidget(site, widget)}
            renderRow={({ label, detail, widget, sidebar }) => (
              <>
                <span className={`clip spacer ${widget ? "" : "sidebar-name"}`}>{label}</span>
                {!widget && sidebar.custom && <span className="tag">Custom</span>}
                <span className="muted small nowrap">
                  {widget ? detail : count(sidebar.widgets.length, "widget")}
                </span>
                <span className="icon-space">
                  <StateMark state={(widget ?? sidebar).state} />
                </span>
              </>
            )}
          />
          <MoveHint />
        </div>
        <aside className="side-form wide" aria-label={row?.widget ? "Widget" : "Sidebar"}>
          {row?.widget && (
            <WidgetPanel key={row.key} row={row} widget={row.widget} sidebars={navigation.sidebars} />
          )}
          {row && !row.widget && (
            <SidebarPanel key={row.key} sidebar={row.sidebar} theme={navigation.theme} />
          )}
          {!row && (
            <Empty
              icon={Blocks}
              title={active.length > 0 ? "Choose a widget" : `${navigation.theme} has no sidebars`}
            >
              <p>
                {canAddSidebar
                  ? "Make a sidebar of your own to show other widgets on some pages."
                  : "With the Fieldwork plugin you can also make sidebars of your own."}
              </p>
            </Empty>
          )}
        </aside>
      </div>
      {dialog === "sidebar" && (
        <NameDialog title="New sidebar" onCreate={createSidebar} onClose={() => setDialog(undefined)} />
      )}
      {dialog === "widget" && (
        <AddWidget
          navigation={navigation}
          sidebar={(row?.sidebar ?? active[0])?.id ?? INACTIVE}
          onClose={() => setDialog(undefined)}
        />
      )}
    </div>
  );
}
