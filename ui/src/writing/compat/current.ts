// Gutenberg has one set of block types, so one site is current at a time.

import type { Dialect } from "./definitions";
import { OLDEST } from "./releases";

export const current = {
  release: OLDEST,
  /** Whether the site told its blocks. If not, it may be of any release. */
  isKnown: false,
  dialects: new Map<string, Dialect>(),
};

export const lacks = (block: string, attribute: string): boolean =>
  current.dialects.get(block)?.lacking.includes(attribute) ?? false;
