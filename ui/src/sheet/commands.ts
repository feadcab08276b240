// What can be done in the sheet. Its menus, the shortcuts and the command palette all list these.

import {
  ArrowDownToLine,
  ArrowDownWideNarrow,
  ArrowLeft,
  ArrowRight,
  ArrowUpNarrowWide,
  Copy,
  Eraser,
  EyeOff,
  Layers,
  ListFilter,
  MoveHorizontal,
  PanelRightOpen,
  Pencil,
  RefreshCw,
  Replace,
  RotateCcw,
  Scissors,
  Trash2,
  X,
} from "lucide-react";
import { apply, attempt } from "../app/actions";
import { showRecord } from "../app/navigation";
import type { AppAction } from "../app/registry";
import { shortcutLabel } from "../app/shortcuts";
import { nameOfMany } from "../list/Bulk";
import type { Changes } from "./changes/useChanges";
import type { Editing } from "./editors/useEditing";
import { only } from "./grid/selection";
import { selectedColumns, selectedKeys } from "./sheet";
import type { Sheet } from "./sheet";
import { addFilter } from "./toolbar/Filters";

export interface Command extends AppAction {
  label: string;
  /** A key that the grid handles itself, as it is written. */
  key?: string;
}

export type Commands = Record<"cells" | "bulk" | "rows" | "sort" | "columns", Command[]>;
export type DialogName = "bulk" | "replace";

const WIDTH_STEP = 40;

function columnCommands(sheet: Sheet): Pick<Commands, "sort" | "columns"> {
  const { layout, selection, size } = sheet;
  const place = selection.active.column;
  const column = layout.columns[place];
  if (!column) return { sort: [], columns: [] };
  const { id, label, width } = column;
  const sortBy = (descending: boolean): void => {
    layout.ask({ sort: { column: id, descending } });
    if (layout.query.sort?.column === id && layout.query.sort.descending === descending)
      sheet.order.refresh();
  };
  const move = (to: number): void => {
    layout.move(place, to);
    sheet.select(only({ ...selection.active, column: to }), { row: -1, column: to });
  };
  const hide = (): void =>
    layout.show(
      selectedColumns(sheet).map((one) => one.id),
      false,
    );
  return {
    sort: [
      { label: `Sort by ${label}, ascending`, icon: ArrowUpNarrowWide, run: () => sortBy(false) },
      { label: `Sort by ${label}, descending`, icon: ArrowDownWideNarrow, run: () => sortBy(true) },
      {
        label: "Remove the sort",
        icon: X,
        disabled: !layout.query.sort,
        run: () => layout.ask({ sort: undefined }),
      },
      {
        label: `Filter by ${label}`,
        icon: ListFilter,
        shortcut: "Shift+F",
        run: () => addFilter(layout, column),
      },
    ],
    columns: [
      { label: "Move the column left", icon: ArrowLeft, disabled: place < 2, run: () => move(place - 1) },
      {
        label: "Move the column right",
        icon: ArrowRight,
        disabled: place === 0 || place === size.columns - 1,
        run: () => move(place + 1),
      },
      { label: "Widen the column", icon: MoveHorizontal, run: () => layout.resize(id, width + WIDTH_STEP) },
      { label: "Narrow the column", icon: MoveHorizontal, run: () => layout.resize(id, width - WIDTH_STEP) },
      { label: "Hide the column", icon: EyeOff, disabled: place === 0, run: hide },
    ],
  };
}

export function commandsOf(
  sheet: Sheet,
  editing: Editing,
  changes: Changes,
  open: (dialog: DialogName) => void,
): Commands {
  const { site, type, keys, selection, order, layout } = sheet;
  const disabled = keys.length === 0;
  const inTrash = layout.query.status === "trash";
  const moveRows = async (): Promise<void> => {
    const moved = selectedKeys(sheet);
    const done = `${nameOfMany(type, moved.length)} ${inTrash ? "restored" : "moved to the trash"}`;
    await apply(site, type.name, moved, { action: inTrash ? "restore" : "trash" }, done);
    order.remove(moved);
  };
  const onRows = (commands: Command[]): Command[] => commands.map((command) => ({ disabled, ...command }));
  return {
    cells: onRows([
      {
        label: "Edit the cell in a dialog",
        icon: Pencil,
        key: "Shift+F2",
        run: () => editing.start({ where: "dialog" }),
      },
      { label: "Copy cells", icon: Copy, key: shortcutLabel("C"), run: changes.copy },
      { label: "Cut cells", icon: Scissors, key: shortcutLabel("X"), run: changes.cut },
      { label: "Clear cells", icon: Eraser, key: "Delete", run: changes.clear },
      {
        label: "Fill down",
        icon: ArrowDownToLine,
        shortcut: "D",
        inText: false,
        menu: "edit",
        run: changes.fillDown,
      },
    ]),
    bulk: onRows([
      {
        label: "Change in bulk…",
        keywords: "set clear add remove terms",
        icon: Layers,
        shortcut: "Shift+B",
        menu: "edit",
        run: () => open("bulk"),
      },
      {
        label: "Find and replace…",
        icon: Replace,
        shortcut: "Shift+H",
        menu: "edit",
        run: () => open("replace"),
      },
    ]),
    rows: onRows([
      {
        label: `Open the ${type.singular.toLowerCase()}`,
        icon: PanelRightOpen,
        shortcut: "O",
        run: () => showRecord(type.name, keys[selection.active.row] ?? null),
      },
      {
        label: inTrash ? "Restore the rows" : "Move the rows to the trash",
        icon: inTrash ? RotateCcw : Trash2,
        disabled: disabled || !type.can_trash,
        run: () => attempt(moveRows()),
      },
      { label: "Sort and filter again", icon: RefreshCw, disabled: false, menu: "view", run: order.refresh },
    ]),
    ...columnCommands(sheet),
  };
}
