// Each key in a post changes the store. Reading the lists and counts again each time would slow the typing.

import { refreshStore } from "../app/data";
import { saves } from "../editing/saves";

const LONGEST_WAIT_MS = 3000;

const waiting = new Set<string>();

/** Reads a site's store again: at once, unless content is being typed. */
export function refreshAtPause(site: string): void {
  if (waiting.has(site)) return;
  if (!saves.isTyping("content")) {
    void refreshStore(site);
    return;
  }
  const refresh = (): void => {
    clearTimeout(timer);
    unsubscribe();
    waiting.delete(site);
    void refreshStore(site);
  };
  const timer = setTimeout(refresh, LONGEST_WAIT_MS);
  const unsubscribe = saves.subscribe(() => {
    if (!saves.isTyping("content")) refresh();
  });
  waiting.add(site);
}
