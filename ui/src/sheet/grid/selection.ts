// Which cells are selected, and how keys move among them.

export interface Spot {
  row: number;
  column: number;
}

export interface Size {
  rows: number;
  columns: number;
}

/** All four edges are inside it. */
export interface Area {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Selection {
  anchor: Spot;
  /** The corner that Shift and dragging move. */
  end: Spot;
  /** Where typing goes. It is always inside the area. */
  active: Spot;
  /** The column in which a run of Tabs began, to which Enter returns. */
  tabbedFrom?: number;
}

const between = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

export function inside({ row, column }: Spot, { rows, columns }: Size): Spot {
  return { row: between(row, 0, rows - 1), column: between(column, 0, columns - 1) };
}

export function only(spot: Spot): Selection {
  return { anchor: spot, end: spot, active: spot };
}

export function areaOf({ anchor, end }: Selection): Area {
  return {
    top: Math.min(anchor.row, end.row),
    bottom: Math.max(anchor.row, end.row),
    left: Math.min(anchor.column, end.column),
    right: Math.max(anchor.column, end.column),
  };
}

export function sizeOf({ top, bottom, left, right }: Area): Size {
  return { rows: bottom - top + 1, columns: right - left + 1 };
}

export function isSingle({ anchor, end }: Selection): boolean {
  return anchor.row === end.row && anchor.column === end.column;
}

export function holds({ top, bottom, left, right }: Area, { row, column }: Spot): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

export function spanning(anchor: Spot, end: Spot, active = anchor): Selection {
  const selection = { anchor, end, active };
  return holds(areaOf(selection), active) ? selection : { anchor, end, active: anchor };
}

export function extended({ anchor, active }: Selection, end: Spot): Selection {
  return spanning(anchor, end, active);
}

/** What is left of a selection once rows or columns have gone. */
export function fitted(selection: Selection, size: Size): Selection {
  const { anchor, end, active } = selection;
  if ([anchor, end].every(({ row, column }) => row < size.rows && column < size.columns)) return selection;
  return spanning(inside(anchor, size), inside(end, size), inside(active, size));
}

export function wholeRows({ anchor, end, active }: Selection, size: Size): Selection {
  return spanning({ ...anchor, column: 0 }, { ...end, column: size.columns - 1 }, active);
}

export function wholeColumns({ anchor, end, active }: Selection, size: Size): Selection {
  return spanning({ ...anchor, row: 0 }, { ...end, row: Math.max(0, size.rows - 1) }, active);
}

export function everything(selection: Selection, size: Size): Selection {
  return wholeRows(wholeColumns(selection, size), size);
}

/** The next cell of an area in reading order, or in the order of columns. After the last comes the first. */
function cycled(area: Area, { row, column }: Spot, along: "row" | "column", step: number): Spot {
  const { rows, columns } = sizeOf(area);
  const [down, across] = [row - area.top, column - area.left];
  const place = along === "row" ? down * columns + across : across * rows + down;
  const next = (place + step + rows * columns) % (rows * columns);
  return along === "row"
    ? { row: area.top + Math.floor(next / columns), column: area.left + (next % columns) }
    : { row: area.top + (next % rows), column: area.left + Math.floor(next / rows) };
}

/** After Tab. None at either end of the sheet, where the focus leaves it. */
export function tabbed(selection: Selection, size: Size, step: 1 | -1): Selection | undefined {
  const { active } = selection;
  if (!isSingle(selection)) return { ...selection, active: cycled(areaOf(selection), active, "row", step) };
  const place = active.row * size.columns + active.column + step;
  if (place < 0 || place >= size.rows * size.columns) return undefined;
  const next = { row: Math.floor(place / size.columns), column: place % size.columns };
  const tabbedFrom = next.row === active.row ? (selection.tabbedFrom ?? active.column) : undefined;
  return { ...only(next), tabbedFrom };
}

/** After Enter. */
export function entered(selection: Selection, size: Size, step: 1 | -1): Selection {
  const { active, tabbedFrom } = selection;
  if (!isSingle(selection))
    return { ...selection, active: cycled(areaOf(selection), active, "column", step) };
  return only(inside({ row: active.row + step, column: tabbedFrom ?? active.column }, size));
}

/** Where Ctrl with an arrow lands: on the last filled cell of this run, else on the next filled one, else at the end. */
export function edgeOfData(
  from: number,
  step: number,
  length: number,
  filled: (at: number) => boolean,
): number {
  const exists = (at: number): boolean => at >= 0 && at < length;
  if (!exists(from + step)) return from;
  let at = from + step;
  if (filled(from) && filled(at)) while (exists(at + step) && filled(at + step)) at += step;
  else while (exists(at + step) && !filled(at)) at += step;
  return at;
}
