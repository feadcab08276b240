import { useQuery } from "@tanstack/react-query";
import { ArrowLeft, SearchX } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import { read, useRead } from "../app/data";
import { showRecord } from "../app/navigation";
import { useActions } from "../app/registry";
import { shortcutsOf } from "../app/shortcuts";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { Empty } from "../kit/Empty";
import { iconOf } from "../kit/kinds";
import { Details } from "../media/Details";
import { ATTACHMENT } from "../media/pictures";
import { RecordPane } from "../record/RecordPane";
import type { SheetColumn, SheetView, TypeInfo } from "../shell";
import { CellMenu } from "./CellMenu";
import { BulkDialog } from "./changes/BulkDialog";
import { ChangeDialog } from "./changes/ChangeDialog";
import { ReplaceDialog } from "./changes/ReplaceDialog";
import { useChanges } from "./changes/useChanges";
import { useClipboard } from "./changes/useClipboard";
import { commandsOf } from "./commands";
import type { DialogName } from "./commands";
import { isNarrowed, useLayout } from "./data/layout";
import { CellDialog } from "./editors/CellDialog";
import { CellEditor } from "./editors/CellEditor";
import { useEditing } from "./editors/useEditing";
import { Grid } from "./grid/Grid";
import type { MenuRequest } from "./grid/Grid";
import { ModeSwitch } from "./ModeSwitch";
import { useSheet } from "./sheet";
import type { Sheet } from "./sheet";
import { StatusBar } from "./StatusBar";
import { Toolbar } from "./toolbar/Toolbar";

/** A record opens over the sheet, which keeps its place and selection meanwhile. */
export function SheetScreen({ type, openKey }: { type: TypeInfo; openKey: string | null }): ReactNode {
  const { site } = useSite();
  const target = { site, type: type.name };
  const { data: columns, error } = useRead("sheet_columns", target);
  // Not kept after leaving, when the last layout is saved.
  const { data: views, error: viewsError } = useQuery({ ...read("sheet_views", target), gcTime: 0 });
  const back = (): void => showRecord(type.name, null);
  return (
    <div className="sheet-screen">
      {columns && (views ?? viewsError) ? (
        <OpenSheet type={type} columns={columns} views={views ?? []} covered={openKey !== null} />
      ) : (
        <Failure error={error} actions={<ModeSwitch type={type} />} />
      )}
      {openKey !== null && (
        <div className="detail sheet-record">
          <div className="sheet-tools">
            <Button tone="quiet" icon={ArrowLeft} shortcut="L" autoFocus onClick={back}>
              Back to the sheet
            </Button>
          </div>
          {type.name === ATTACHMENT ? (
            <div className="media-panel">
              <Details key={openKey} itemKey={openKey} onDeleted={back} />
            </div>
          ) : (
            <RecordPane key={openKey} type={type} recordKey={openKey} />
          )}
        </div>
      )}
    </div>
  );
}

interface Props {
  type: TypeInfo;
  columns: SheetColumn[];
  views: SheetView[];
  covered: boolean;
}

function OpenSheet({ type, columns, views, covered }: Props): ReactNode {
  const layout = useLayout(
    type,
    columns,
    views.find(({ name }) => name === ""),
  );
  const sheet = useSheet(type, layout);
  const editing = useEditing(sheet);
  const changes = useChanges(sheet);
  const grid = useRef<HTMLDivElement>(null);
  const [dialog, setDialog] = useState<DialogName>();
  const [menu, setMenu] = useState<MenuRequest>();
  const commands = commandsOf(sheet, editing, changes, setDialog);
  useActions(covered ? [] : Object.values(commands).flat());
  const clipboard = useClipboard(grid, changes);
  const { open } = editing;
  const { proposal } = changes;
  const focusGrid = (): void => grid.current?.focus();
  const inFront = !covered && !dialog && !proposal && open?.where !== "dialog";
  useEffect(() => {
    if (inFront) grid.current?.focus();
  }, [inFront]);

  const onKey = (event: KeyboardEvent): boolean => {
    const pressed = (keys: string): boolean =>
      (event.ctrlKey || event.metaKey) && shortcutsOf(event)[0] === keys;
    if (clipboard.onKey(event)) return false;
    if (event.key === "Delete" || event.key === "Backspace") changes.clear();
    else if (changes.busy && (pressed("Z") || pressed("Shift+Z")))
      changes.step(event.shiftKey ? "redo" : "undo");
    else if (pressed("H") && event.ctrlKey) setDialog("replace");
    else return editing.onKey(event);
    return true;
  };
  const closeDialog = (): void => setDialog(undefined);

  return (
    <section
      className={`sheet ${covered ? "covered" : ""}`}
      aria-label={`Sheet of ${type.label.toLowerCase()}`}
    >
      <Toolbar
        sheet={sheet}
        views={views.filter(({ name }) => name !== "")}
        offered={!covered}
        onDialog={setDialog}
        focusGrid={focusGrid}
      />
      <div className="sheet-frame">
        <Grid element={grid} sheet={sheet} editing={editing} onKey={onKey} onMenu={setMenu} />
        {clipboard.catcher}
        {sheet.size.rows === 0 && <NoRows sheet={sheet} />}
        {open?.where === "cell" && grid.current && (
          <CellEditor
            grid={grid.current}
            sheet={sheet}
            open={open}
            onClose={editing.close}
            onFill={changes.fillWith}
          />
        )}
      </div>
      <StatusBar sheet={sheet} busy={changes.busy} />
      {menu && (
        <CellMenu
          at={menu}
          groups={menu.header ? [commands.sort, commands.columns] : Object.values(commands)}
          onClose={() => {
            setMenu(undefined);
            focusGrid();
          }}
        />
      )}
      {open?.where === "dialog" && <CellDialog open={open} onClose={editing.close} />}
      {dialog === "bulk" && <BulkDialog sheet={sheet} onClose={closeDialog} />}
      {dialog === "replace" && <ReplaceDialog sheet={sheet} onClose={closeDialog} />}
      {proposal && (
        <ChangeDialog sheet={sheet} title={proposal.title} change={proposal.change} onClose={changes.dismiss}>
          {proposal.warning && <Callout tone="warning">{proposal.warning}</Callout>}
        </ChangeDialog>
      )}
    </section>
  );
}

function NoRows({ sheet: { type, order, layout } }: { sheet: Sheet }): ReactNode {
  const { progress } = useSite();
  if (order.error) return <Failure error={order.error} />;
  if (order.waiting) return null;
  if (!isNarrowed(layout.query))
    return (
      <Empty
        icon={iconOf(type)}
        title={progress ? "Reading the site…" : `No ${type.label.toLowerCase()} yet`}
      />
    );
  return (
    <Empty icon={SearchX} title="Nothing found">
      <div className="row">
        <Button onClick={() => layout.ask({ search: undefined, status: undefined, filters: [] })}>
          Remove the search and filters
        </Button>
      </div>
    </Empty>
  );
}
