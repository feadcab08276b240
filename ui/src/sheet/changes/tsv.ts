// Cells on the clipboard, as spreadsheets put them there: tabs between columns, and a line for each row.

function quoted(cell: string): string {
  return /[\t\r\n"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

export function toClipboard(table: string[][]): string {
  const lines = table.map((row) => row.map(quoted).join("\t"));
  // One line ending at the end closes the last row, so an empty last row needs its own.
  return lines.join("\r\n") + (lines.at(-1) === "" ? "\r\n" : "");
}

const endsCell = (letter: string | undefined): boolean => letter === undefined || "\t\r\n".includes(letter);

/** Where the quoted cell at `start` ends. None if its quote is only text, as in `"Emma" by Austen`. */
function endOfQuoted(text: string, start: number): number | undefined {
  if (text[start] !== '"') return undefined;
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 2)) {
    if (text[at + 1] !== '"') return endsCell(text[at + 1]) ? at + 1 : undefined;
  }
  return undefined;
}

/** Any text is a table of at least one cell. Rows may differ in length. */
export function fromClipboard(text: string): string[][] {
  const table: string[][] = [];
  let row: string[] = [];
  for (let at = 0; ;) {
    let end = endOfQuoted(text, at);
    if (end === undefined) {
      for (end = at; !endsCell(text[end]);) end++;
      row.push(text.slice(at, end));
    } else row.push(text.slice(at + 1, end - 1).replaceAll('""', '"'));
    at = end + (text.startsWith("\r\n", end) ? 2 : 1);
    if (text[end] === "\t") continue;
    table.push(row);
    if (at >= text.length) return table;
    row = [];
  }
}
