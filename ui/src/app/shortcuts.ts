// The one listener for shortcuts. It hears a key last, so an editor keeps any key that it has handled.

import { isAvailable, registered, useActions } from "./registry";
import type { Registered } from "./registry";

export const MAC = navigator.userAgent.includes("Mac");

/** Bold, italic, underline and link, which belong to rich text even where its editor lets them pass. */
const FORMATTING = ["B", "I", "U", "K"];
const NOT_TYPED_IN = ["button", "checkbox", "color", "file", "radio", "range", "submit"];

export function isTextField(target: EventTarget | null): boolean {
  return (
    target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && !NOT_TYPED_IN.includes(target.type))
  );
}

function isRichText(target: EventTarget | null): boolean {
  return target instanceof HTMLElement && target.isContentEditable;
}

export function isText(target: EventTarget | null): boolean {
  return isTextField(target) || isRichText(target);
}

export function isDialogOpen(): boolean {
  return document.querySelector("dialog[open]") !== null;
}

/** How a shortcut such as "Shift+Z" is written on this computer. */
export function shortcutLabel(keys: string): string {
  return MAC ? `⌘${keys.replace("Shift+", "⇧")}` : `Ctrl+${keys}`;
}

type Press = Pick<KeyboardEvent, "key" | "code" | "shiftKey">;

/** The shortcuts that a press with Ctrl or ⌘ may mean, the likeliest first. */
export function shortcutsOf({ key, code, shiftKey }: Press): string[] {
  const shift = shiftKey ? "Shift+" : "";
  const typed = key.length === 1 ? key.toUpperCase() : key;
  if (/^[A-Z]/.test(typed)) return [shift + typed];
  // Layouts in other scripts have no Latin letters, and on some a digit or a slash needs Shift.
  const place = /^(?:Key|Digit)(.)$/.exec(code)?.[1];
  const byPlace = place && (/\d/.test(place) || /\p{L}/u.test(key)) ? [shift + place] : [];
  return [shift + typed, typed, ...byPlace];
}

export function onShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing) return;
  if (!(MAC ? event.metaKey : event.ctrlKey) || event.altKey) return;
  const meant = shortcutsOf(event);
  if (isRichText(event.target) && meant.some((keys) => FORMATTING.includes(keys))) return;
  const actions = meant.flatMap((keys) => registered().filter(({ shortcut }) => shortcut === keys));
  if (actions.length === 0) return;
  // Also when nothing runs: a key that the page leaves unhandled goes on to the native menu.
  event.preventDefault();
  const action = actions.find((one) => isAvailable(one, isDialogOpen()));
  if (action && (action.inText !== false || !isText(event.target))) action.run();
}

/** Keys that an editor or a list with the focus answers in its own way. */
const EDITING = ["undo", "redo", "select-all"];

/** Runs an action that was picked from a menu or the palette. */
export function choose({ id, shortcut, run }: Registered): void {
  if (!EDITING.includes(id) || isLeftUnhandled(shortcut ?? "A")) run();
}

function isLeftUnhandled(keys: string): boolean {
  const letter = keys.slice(-1);
  const press = new KeyboardEvent("keydown", {
    key: letter.toLowerCase(),
    code: `Key${letter}`,
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- TinyMCE reads nothing else
    keyCode: letter.charCodeAt(0),
    ctrlKey: !MAC,
    metaKey: MAC,
    shiftKey: keys.startsWith("Shift+"),
    bubbles: true,
    cancelable: true,
  });
  return (document.activeElement ?? document.body).dispatchEvent(press);
}

/** A shortcut that neither the palette nor the menus list. `useActions` gives all three. */
export function useShortcut(keys: string | undefined, run: () => void, inText = true): void {
  useActions([keys !== undefined && { shortcut: keys, run, inText }]);
}
