import { useEffect, useRef } from "react";
import type { RefObject } from "react";

/** Focuses the first control inside the element, once it is there. */
export function useFirstFocus<Holder extends HTMLElement>(): RefObject<Holder> {
  const holder = useRef<Holder>(null);
  useEffect(() => holder.current?.querySelector<HTMLElement>("input, textarea, select, button")?.focus(), []);
  return holder;
}
