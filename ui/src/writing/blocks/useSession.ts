// Joins the open post's session to React, and to what the user does.

import { useLayoutEffect, useMemo, useState, useSyncExternalStore } from "react";
import type { DOMAttributes, KeyboardEvent, SyntheticEvent } from "react";
import { movedCaret } from "../../fields/exactText";
import { useLatest } from "../../fields/hooks";
import { Session } from "../bytes/session";
import type { Shown } from "../bytes/session";
import { blockFormat } from "./format";
import type { Block, Point, Selection } from "./store";

export type PostSession = Session<Block, Selection>;

const MOVES = /^(Arrow|Page|Home|End|Tab|Escape|Shift|Control|Alt|Meta)/;
const CONTROLS = "button, input, label, select, [role=button], [role^=menuitem], [role=option]";

function textAt(blocks: Block[], point: Point): string | undefined {
  for (const { clientId, attributes, innerBlocks } of blocks) {
    if (clientId === point.clientId)
      return (attributes[point.attributeKey ?? ""] as { text?: string } | undefined)?.text ?? "";
    const text = textAt(innerBlocks, point);
    if (text !== undefined) return text;
  }
  return undefined;
}

/** The selection in `blocks` that goes on from the one before. */
function follow(
  { blocks: before, selection }: Shown<Block, Selection>,
  blocks: Block[],
): Selection | undefined {
  const moved = (point: Point): Point | undefined => {
    const [was, is] = [textAt(before, point), textAt(blocks, point)];
    if (was === undefined || is === undefined) return undefined;
    return point.offset === undefined ? point : { ...point, offset: movedCaret(was, is, point.offset) };
  };
  const selectionStart = selection && moved(selection.selectionStart);
  const selectionEnd = selection && moved(selection.selectionEnd);
  // Without a position, the block does not take the focus from wherever the user is.
  return selectionStart && selectionEnd && { selectionStart, selectionEnd, initialPosition: null };
}

export function useSession(
  value: string,
  onChange: (text: string) => void,
): [PostSession, Shown<Block, Selection>] {
  const save = useLatest(onChange);
  const [session] = useState<PostSession>(
    () => new Session(value, blockFormat, (text) => save.current(text)),
  );
  // Before the next key can land on the old blocks.
  useLayoutEffect(() => session.load(value, follow), [session, value]);
  return [session, useSyncExternalStore(session.subscribe, () => session.shown)];
}

/** Handlers that tell the session of keys and clicks. As React's, they also hear the popovers and the side panel. */
export function useGestures(session: PostSession): DOMAttributes<HTMLElement> {
  return useMemo(() => {
    const act = (): void => session.touch(true);
    const press = ({ target }: SyntheticEvent): void =>
      session.touch(target instanceof Element && target.closest(CONTROLS) !== null);
    return {
      onKeyDownCapture: ({ key, target }: KeyboardEvent) =>
        session.touch(!MOVES.test(key) || target instanceof HTMLInputElement),
      onPointerDownCapture: press,
      onClickCapture: press,
      onPointerMoveCapture: ({ buttons }) => buttons > 0 && act(),
      onInputCapture: act,
      onPasteCapture: act,
      onCutCapture: act,
      onDropCapture: act,
      onCompositionEndCapture: act,
    };
  }, [session]);
}
