import { useEffect, useLayoutEffect, useRef, useState } from "react";
import type { ChangeEvent, MutableRefObject, RefObject } from "react";
import { editStored, movedCaret, shownText } from "./exactText";

let lastId = 0;

/** React 17, which older WordPress has, lacks useId. */
export function useElementId(): string {
  return useState(() => `fw-${++lastId}`)[0];
}

export function useLatest<Value>(value: Value): MutableRefObject<Value> {
  const latest = useRef(value);
  useLayoutEffect(() => {
    latest.current = value;
  });
  return latest;
}

const PAUSE_MS = 700;

/** True from each call of the function until there is a pause in them. */
export function usePause(): [boolean, () => void] {
  const [calls, setCalls] = useState(0);
  useEffect(() => {
    if (calls === 0) return;
    const timer = setTimeout(() => setCalls(0), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [calls]);
  return [calls > 0, () => setCalls((count) => count + 1)];
}

export interface Answer<Value> {
  /** The last that came, which while `waiting` is for an earlier question. */
  value?: Value;
  failure?: string;
  waiting: boolean;
}

/** Asks again whenever `question` changes, and drops answers that come too late. Null asks nothing. */
export function useAnswer<Value>(question: string | null, ask: () => Promise<Value>): Answer<Value> {
  const [answer, setAnswer] = useState<{ question: string; value?: Value; failure?: string }>();
  const latest = useLatest(ask);
  useEffect(() => {
    if (question === null) return;
    let wanted = true;
    latest.current().then(
      (value) => {
        if (wanted) setAnswer({ question, value });
      },
      (error: unknown) => {
        const failure = (error as { message?: string } | null)?.message ?? "There was no answer.";
        if (wanted) setAnswer({ question, failure });
      },
    );
    return () => {
      wanted = false;
    };
  }, [question, latest]);
  return { ...answer, waiting: question !== null && answer?.question !== question };
}

type TextElement = HTMLInputElement | HTMLTextAreaElement;

/** Props for an input or textarea that edit `value` without touching the bytes around the edit. */
export function useExactText<Element extends TextElement>(
  value: string,
  multiline: boolean,
  onChange: (value: string) => void,
): { ref: RefObject<Element>; onChange: (event: ChangeEvent<Element>) => void } {
  const ref = useRef<Element>(null);
  const shown = shownText(value, multiline);

  // Set by hand, since React would move the caret to the end whenever a sync changed the text.
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element || element.value === shown) return;
    const { value: before, selectionStart, selectionEnd } = element;
    element.value = shown;
    if (document.activeElement !== element) return;
    element.setSelectionRange(
      movedCaret(before, shown, selectionStart ?? 0),
      movedCaret(before, shown, selectionEnd ?? 0),
    );
  });

  return {
    ref,
    onChange: ({ target }) => {
      const edited = multiline ? target.value : target.value.replaceAll("\n", " ");
      onChange(editStored(value, edited, target.selectionEnd ?? edited.length, multiline));
    },
  };
}
