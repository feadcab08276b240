// Where each block lies in a post's text, read as WordPress's parser reads it.

/** A block, or at the top a stretch of text between blocks. */
export interface Span {
  kind: "block" | "text" | "broken";
  /** As written, so without `core/`. Empty for text. */
  name: string;
  start: number;
  end: number;
  /** The end of the opening comment and the start of the closing one. */
  inside: [number, number];
  children: Span[];
}

export const DEEPEST = 100;

const DELIMITER = /<!--\s+(\/)?wp:((?:[a-z][a-z0-9_-]*\/)?[a-z][a-z0-9_-]*)\s+(?:\{[^]*?\}\s+)?(\/)?-->/g;

function leaf(kind: Span["kind"], name: string, start: number, end: number): Span {
  return { kind, name, start, end, inside: [start, end], children: [] };
}

/** The white space between the spans belongs to none. A block that never closes, or nests too deep, is broken. */
export function spansOf(text: string): Span[] {
  const top: Span[] = [];
  const open: Span[] = [];
  const addText = (end: number): void => {
    const from = top.at(-1)?.end ?? 0;
    const stretch = text.slice(from, end);
    const start = end - stretch.trimStart().length;
    if (start < end) top.push(leaf("text", "", start, from + stretch.trimEnd().length));
  };
  const add = (span: Span): void => {
    const parent = open.at(-1);
    if (!parent) addText(span.start);
    (parent?.children ?? top).push(span);
  };

  for (const { 0: whole, 1: closes, 2: name = "", 3: isEmpty, index } of text.matchAll(DELIMITER)) {
    const end = index + whole.length;
    const span: Span = { ...leaf("block", name, index, end), inside: [end, end] };
    if (isEmpty) add(span);
    else if (!closes) {
      if (open.push(span) > DEEPEST && open[0]) open[0].kind = "broken";
    } else {
      const closed = open.pop();
      // After a stray closer, WordPress reads no more blocks.
      if (!closed) break;
      closed.inside[1] = index;
      closed.end = end;
      add(closed);
    }
  }
  const [unclosed] = open.splice(0);
  if (unclosed) add(leaf("broken", unclosed.name, unclosed.start, text.trimEnd().length));
  addText(text.length);
  return top;
}

/** What lies before, between and after `spans`, from `start` to `end`. */
export function around(text: string, start: number, end: number, spans: Span[]): string[] {
  return [...spans, undefined].map((span, at) => text.slice(spans[at - 1]?.end ?? start, span?.start ?? end));
}
