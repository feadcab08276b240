// The block editor's store, as far as we use it.

import type { Block as AnyBlock } from "@wordpress/blocks";
import { useRegistry } from "@wordpress/data";

export type Block = AnyBlock;

export interface Point {
  clientId?: string;
  attributeKey?: string;
  offset?: number;
}

export interface Selection {
  selectionStart: Point;
  selectionEnd: Point;
  initialPosition?: number | null;
}

/** What Gutenberg gives a block's `edit`. */
export interface EditProps<Attributes> {
  name: string;
  clientId: string;
  attributes: Attributes;
  isSelected: boolean;
  setAttributes: (attributes: Partial<Attributes>) => void;
}

interface Selectors {
  getBlock: (clientId: string) => Block | null;
  getBlockIndex: (clientId: string) => number;
  getBlockRootClientId: (clientId: string) => string | null;
  getSelectionEnd: () => Point;
  canInsertBlockType: (name: string, root?: string) => boolean;
}

interface Actions {
  insertBlocks: (blocks: Block[], index?: number, root?: string) => void;
  replaceBlocks: (clientId: string, blocks: Block[]) => void;
  updateBlock: (clientId: string, changes: Partial<Block>) => void;
  __unstableMarkLastChangeAsPersistent: () => void;
}

export const STORE = "core/block-editor";

export type Editor = Selectors & Actions;

export function useEditor(): () => Editor {
  const registry = useRegistry();
  return () => ({
    ...(registry.select(STORE) as unknown as Selectors),
    ...(registry.dispatch(STORE) as unknown as Actions),
  });
}
