// What the three editors of a post's content have in common.

import type { Ref } from "react";

export interface Inserting {
  /** Puts markup at the caret. */
  insert: (markup: string) => void;
}

export interface EditorProps {
  id: string;
  label: string;
  value: string;
  readOnly: boolean;
  onChange: (text: string) => void;
  handle: Ref<Inserting>;
}

export type Kind = "blocks" | "classic";

/** A longer text opens as source, since a visual editor would take minutes over it. */
export const MOST_CHARACTERS = 2_000_000;

/** By WordPress's own test for blocks. An empty text could become either. */
export function kindOf(text: string): Kind | undefined {
  if (text.includes("<!-- wp:")) return "blocks";
  return text.trim() === "" ? undefined : "classic";
}
