// A textarea turns every line ending into \n, and a one-line input drops them. These functions carry an edit
// of that shown text back to the stored text, so that the rest of it keeps its bytes.

export function shownText(stored: string, multiline: boolean): string {
  return multiline ? stored.replace(/\r\n?/g, "\n") : stored.replace(/[\r\n]/g, "");
}

/** The lengths of what two texts share at each end. An edit ends at the caret, which settles repeated letters. */
function sharedEnds(before: string, after: string, caret: number): { head: number; tail: number } {
  const most = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  const growTail = (limit: number): void => {
    while (tail < limit && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  };
  growTail(Math.min(most, after.length - caret));
  while (head < most - tail && before[head] === after[head]) head++;
  growTail(most - head);
  return { head, tail };
}

/** The place in `stored` just after its first `length` shown characters. */
function storedOffset(stored: string, length: number, multiline: boolean): number {
  let at = 0;
  for (let passed = 0; passed < length; at++) {
    const dropped = multiline ? stored.startsWith("\r\n", at) : stored[at] === "\r" || stored[at] === "\n";
    if (!dropped) passed++;
  }
  return at;
}

export function editStored(stored: string, edited: string, caret: number, multiline: boolean): string {
  const shown = shownText(stored, multiline);
  if (shown === stored) return edited;
  const { head, tail } = sharedEnds(shown, edited, caret);
  const start = stored.slice(0, storedOffset(stored, head, multiline));
  const end = stored.slice(storedOffset(stored, shown.length - tail, multiline));
  const allCrlf = stored.includes("\r\n") && !/(^|[^\r])\n/.test(stored);
  const typed = edited.slice(head, edited.length - tail);
  const rest = (allCrlf ? typed.replaceAll("\n", "\r\n") : typed) + end;
  // A lone \r that comes to stand before a \n would make one line ending out of two.
  return multiline && start.endsWith("\r") && rest.startsWith("\n") ? `${start}\n${rest}` : start + rest;
}

/** Where a caret in `before` belongs once the text has become `after`. */
export function movedCaret(before: string, after: string, caret: number): number {
  const { head, tail } = sharedEnds(before, after, after.length);
  if (caret <= head) return caret;
  return caret >= before.length - tail
    ? caret + after.length - before.length
    : Math.min(caret, after.length - tail);
}
