// Word copies a list as indented paragraphs that start with their bullets. The web view may also drop the
// `mso-list` styles by which editors know them.

const IS_ITEM = /MsoList|mso-list/;
const PARAGRAPH = /^<p([^>]*)>([^]*?)<\/p>([^]*)$/i;
/** A bullet or a number, and the span of spaces that stands for the tab after it. */
const MARKER =
  /^((?:<[^>]*>)*)([^\s<\w]|o|&#?\w+;|\(?\w{1,4}[.)]|[\d.]{1,12})(<span(?![^>]*Apple-conv)[^>]*>(?:\s|&nbsp;)(?:\s|&nbsp;|<[^>]*>)*)/;
const POINTS: Partial<Record<string, number>> = { in: 72, cm: 28.35, pt: 1, px: 0.75 };
/** Word's first indent, which it leaves out. */
const INDENT_POINTS = 36;

interface Item {
  list: "ol" | "ul";
  indent: number;
  html: string;
  /** What stands between it and the next paragraph. */
  after: string;
}

function indentOf(attributes: string): number {
  const [, level] = /mso-list:\s*\w+\s+level(\d)/.exec(attributes) ?? [];
  const [, length, unit = ""] = /margin-left:\s*([\d.]+)([a-z]+)/.exec(attributes) ?? [];
  if (level) return Number(level) * INDENT_POINTS;
  return length ? Math.round(Number(length) * (POINTS[unit] ?? 1)) : INDENT_POINTS;
}

function itemOf(paragraph: string): Item | undefined {
  const [, attributes = "", inside = "", after = ""] = PARAGRAPH.exec(paragraph) ?? [];
  const [whole, before = "", marker = "", gap = ""] = (IS_ITEM.test(attributes) && MARKER.exec(inside)) || [];
  if (whole === undefined) return undefined;
  const tags = (before + gap).match(/<(?!!|\/?span)[^>]*>/g) ?? [];
  // Only the spans that go on past the marker style the text.
  const spans: string[] = [];
  for (const [tag] of (before + gap).matchAll(/<\/?span[^>]*>/g)) {
    if (tag.startsWith("</")) spans.pop();
    else spans.push(tag);
  }
  const opening = tags.join("").replace(/<(\w+)[^>]*><\/\1>/g, "") + spans.join("");
  const list = /^\(?\w[\w.]*[.)]$|^\d/.test(marker) ? "ol" : "ul";
  return { list, indent: indentOf(attributes), html: opening + inside.slice(whole.length), after };
}

export function withWordLists(html: string): string {
  if (!IS_ITEM.test(html)) return html;
  const open: Item[] = [];
  const closeWhile = (isOver: (first: Item) => boolean): string => {
    let closing = "";
    for (let last; (last = open.at(-1)) && isOver(last); open.pop()) closing += `</li></${last.list}>`;
    return closing;
  };
  const closeAll = (): string => closeWhile(() => true);
  const parts = html.split(/(?=<p[\s>])/i).map((part) => {
    const item = itemOf(part);
    if (!item) return closeAll() + part;
    const { indent, list, after } = item;
    const closing = closeWhile((one) => one.indent > indent || (one.indent === indent && one.list !== list));
    const continues = open.at(-1)?.indent === indent;
    if (!continues) open.push(item);
    const written = `${closing}${continues ? "</li>" : `<${list}>`}<li>${item.html}`;
    return after.trim() === "" ? written : written + closeAll() + after;
  });
  return parts.join("") + closeAll();
}
