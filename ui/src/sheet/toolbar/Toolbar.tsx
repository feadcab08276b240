import { Layers, ListFilter, Plus, Replace } from "lucide-react";
import { useRef } from "react";
import type { ReactNode } from "react";
import { attempt, write } from "../../app/actions";
import { useShortcut } from "../../app/shortcuts";
import { FileButtons } from "../../files/FileButtons";
import { Button } from "../../kit/Button";
import { SearchBox, StatusFilter } from "../../list/narrowing";
import { AddButtons } from "../../media/AddButtons";
import { ATTACHMENT } from "../../media/pictures";
import { call } from "../../shell";
import type { SheetView } from "../../shell";
import type { DialogName } from "../commands";
import { isNarrowed } from "../data/layout";
import { ModeSwitch } from "../ModeSwitch";
import type { Sheet } from "../sheet";
import { ColumnChooser } from "./ColumnChooser";
import { addFilter, Filters } from "./Filters";
import { Views } from "./Views";

interface Props {
  sheet: Sheet;
  views: SheetView[];
  /** False while a record covers the sheet, which then has no shortcuts. */
  offered: boolean;
  onDialog: (dialog: DialogName) => void;
  focusGrid: () => void;
}

export function Toolbar({ sheet, views, offered, onDialog, focusGrid }: Props): ReactNode {
  const { site, type, layout, order, size } = sheet;
  const tools = useRef<HTMLDivElement>(null);
  useShortcut(offered ? "F" : undefined, () => tools.current?.querySelector("input")?.focus());
  useShortcut(offered ? "L" : undefined, focusGrid);
  const create = async (): Promise<void> => {
    const { key } = await write(site, () => call("create", { site, type: type.name, edits: [] }));
    sheet.addRow(key);
    focusGrid();
  };
  const column = layout.columns[sheet.selection.active.column];
  const total = order.keys?.length.toLocaleString();

  return (
    <>
      <header className="toolbar">
        <h1 className="clip">{type.label}</h1>
        <span className="muted nowrap">{total && isNarrowed(layout.query) ? `${total} found` : total}</span>
        <Views sheet={sheet} saved={views} offered={offered} />
        <span className="spacer" />
        {offered && (
          <FileButtons
            type={type.name}
            view={{ columns: layout.columns, query: layout.query }}
            shown={size.rows}
          />
        )}
        <ModeSwitch type={type} />
        {offered && type.name === ATTACHMENT && <AddButtons to={{ options: {} }} many />}
        {offered && type.can_create && type.name !== ATTACHMENT && (
          <Button
            icon={Plus}
            label={`New ${type.singular.toLowerCase()}`}
            shortcut="N"
            onClick={() => attempt(create())}
          >
            New
          </Button>
        )}
      </header>
      <div ref={tools} className="sheet-tools">
        <SearchBox
          label={`Search ${type.label.toLowerCase()}`}
          value={layout.view.query.search ?? ""}
          onChange={(search) => layout.ask({ search })}
          onLeave={focusGrid}
        />
        <StatusFilter
          type={type}
          value={layout.view.query.status ?? ""}
          onChange={(status) => layout.ask({ status })}
        />
        <Button tone="quiet" icon={ListFilter} onClick={() => column && addFilter(layout, column)}>
          Filter
        </Button>
        <ColumnChooser layout={layout} offered={offered} />
        <span className="spacer" />
        <Button tone="quiet" icon={Layers} disabled={size.rows === 0} onClick={() => onDialog("bulk")}>
          Change in bulk
        </Button>
        <Button tone="quiet" icon={Replace} disabled={size.rows === 0} onClick={() => onDialog("replace")}>
          Replace
        </Button>
      </div>
      <Filters layout={layout} onLeave={focusGrid} />
    </>
  );
}
