// The places that take dropped and pasted files. The shell sees the files; the page says only where they go.

import { useEffect } from "react";
import type { RefObject } from "react";
import { isTextField } from "../app/shortcuts";
import { useSite } from "../app/site";
import { useLatest } from "../fields/hooks";
import type { Drag, MediaSource } from "../shell";
import { addMedia } from "./adding";
import type { Destination } from "./adding";
import { isOfFiles } from "./clipboard";

type Take = (source: MediaSource) => void;

const zones = new Map<Element, Take>();
let marked: Element | undefined;
let isDragging = false;

/** Until the function that it returns is called. `hint` shows while files are held over the element. */
export function addZone(element: HTMLElement, hint: string, take: Take): () => void {
  element.dataset.dropHint = hint;
  zones.set(element, take);
  return () => void zones.delete(element);
}

export function useZone(element: RefObject<HTMLElement>, hint: string, destination: Destination): void {
  const { site } = useSite();
  const latest = useLatest(destination);
  useEffect(() => {
    if (!element.current) return;
    return addZone(element.current, hint, (source) => void addMedia(site, source, latest.current));
  }, [element, hint, site, latest]);
}

/** The innermost. Behind a dialog there is none. */
function zoneAround(inner: Element | null): Element | undefined {
  for (let element = inner; element; element = element.parentElement) {
    if (zones.has(element)) return element;
    if (element instanceof HTMLDialogElement)
      return [...zones.keys()].find((zone) => zone.parentElement === element);
  }
  return undefined;
}

export function followDrag(drag: Drag): void {
  // Text and links are dragged too, and enter without files.
  if (drag.phase === "enter") isDragging = true;
  const isOver = drag.phase === "drop" || (isDragging && drag.phase !== "leave");
  const zone = isOver && "x" in drag ? zoneAround(document.elementFromPoint(drag.x, drag.y)) : undefined;
  if (drag.phase === "leave" || drag.phase === "drop") isDragging = false;
  marked?.removeAttribute("data-drop-here");
  marked = isDragging ? zone : undefined;
  marked?.setAttribute("data-drop-here", "");
  if (drag.phase === "drop" && zone) zones.get(zone)?.("drop");
}

function pasteInto(event: Event): void {
  const zone = zoneAround(document.activeElement);
  if (!zone) return;
  event.preventDefault();
  zones.get(zone)?.("clipboard");
}

const isEditable = (target: EventTarget | null): boolean =>
  isTextField(target) || (target instanceof HTMLElement && target.isContentEditable);

/** Outside text, the web view sends no paste event. */
export function listenForPaste(): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  const onKey = (event: KeyboardEvent): void => {
    const isPaste = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "v" && !event.repeat;
    if (isPaste && !isEditable(event.target)) pasteInto(event);
  };
  const onPaste = (event: ClipboardEvent): void => {
    if (event.clipboardData && isOfFiles(event.clipboardData)) pasteInto(event);
  };
  window.addEventListener("keydown", onKey, { signal });
  window.addEventListener("paste", onPaste, { signal });
  return () => listening.abort();
}
