import { EyeOff, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { apply, attempt, write } from "../app/actions";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Select } from "../kit/Select";
import { HistoryButton, Labelled, RecordPart } from "../menus/parts";
import { call } from "../shell";
import type { SidebarContents, WidgetLine } from "../shell";
import { deleteWidget, INACTIVE } from "./rows";
import type { Row } from "./rows";
import { WidgetForm } from "./WidgetForm";

interface WidgetProps {
  row: Row;
  widget: WidgetLine;
  sidebars: SidebarContents[];
}

export function WidgetPanel({ row, widget, sidebars }: WidgetProps): ReactNode {
  const { site } = useSite();
  const target = { site, ...row.record };
  const moveTo = (sidebar: string): void => {
    const after = sidebars.find(({ id }) => id === sidebar)?.widgets.at(-1)?.key ?? null;
    attempt(write(site, () => call("move_widget", { site, widget: widget.key, sidebar, after })));
  };
  const choices = sidebars.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <>
      <h3>{row.detail}</h3>
      <RecordPart target={target} />
      <WidgetForm target={target} idBase={widget.id_base} />
      <Labelled label="Shown in">
        {(id) => <Select id={id} value={row.sidebar.id} choices={choices} onChange={moveTo} />}
      </Labelled>
      <footer>
        {row.sidebar.id !== INACTIVE && (
          <Button icon={EyeOff} onClick={() => moveTo(INACTIVE)}>
            Deactivate
          </Button>
        )}
        <Button tone="danger" icon={Trash2} onClick={() => deleteWidget(site, widget)}>
          Delete widget
        </Button>
        <HistoryButton target={target} />
      </footer>
    </>
  );
}

export function SidebarPanel({ sidebar, theme }: { sidebar: SidebarContents; theme: string }): ReactNode {
  const { site } = useSite();
  const { key, custom, description } = sidebar;
  const target = { site, type: "sidebar", key };
  const remove = (): void =>
    attempt(apply(site, "sidebar", [key], { action: "delete" }, "Sidebar deleted. Its widgets are inactive"));
  if (!custom) {
    return (
      <>
        <h3>{sidebar.name}</h3>
        <RecordPart target={target} />
        <p className="muted">
          {sidebar.id === INACTIVE
            ? "These widgets are shown nowhere, and keep their settings."
            : description || `A sidebar of ${theme}.`}
        </p>
      </>
    );
  }
  return (
    <>
      <h3>Custom sidebar</h3>
      <RecordPart target={target} names={["name", "description"]} />
      <p className="muted small">It is shown on the pages that it is assigned to.</p>
      <footer>
        <Button tone="danger" icon={Trash2} onClick={remove}>
          Delete sidebar
        </Button>
        <HistoryButton target={target} />
      </footer>
    </>
  );
}
