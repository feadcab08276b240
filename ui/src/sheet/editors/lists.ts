// A list as a cell spells it: commas between items, and quotes around an item that has a comma or a quote.

/** What comes before the item that is being typed, and that item. */
export function splitLast(text: string): [string, string] {
  let start = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') quoted = !quoted;
    else if (text[at] === "," && !quoted) start = at + 1;
  }
  return [text.slice(0, start), text.slice(start).trim().replace(/^"|"$/g, "").replaceAll('""', '"')];
}

/** The list with `item` after `before`, which is empty or ends in a comma. */
export function withItem(before: string, item: string): string {
  const spelled = /[,"]/.test(item) ? `"${item.replaceAll('"', '""')}"` : item;
  return before === "" ? spelled : `${before} ${spelled}`;
}
