import { isUnmodifiedBlock } from "@wordpress/blocks";
import type { Block, Editor } from "./store";

/** Puts blocks at the caret: in place of an empty block, else in the nearest place after it that takes them. */
export function insertAtCaret(editor: Editor, blocks: Block[]): void {
  const fits = (root?: string): boolean => blocks.every(({ name }) => editor.canInsertBlockType(name, root));
  let { clientId } = editor.getSelectionEnd();
  const selected = clientId ? editor.getBlock(clientId) : null;
  if (selected?.name === "core/gallery" && fits(clientId)) {
    editor.insertBlocks(blocks, undefined, clientId);
    return;
  }
  while (clientId) {
    const root = editor.getBlockRootClientId(clientId) || undefined;
    if (fits(root)) {
      const isEmpty =
        selected?.clientId === clientId &&
        ["core/paragraph", blocks[0]?.name].includes(selected.name) &&
        isUnmodifiedBlock(selected);
      if (isEmpty) editor.replaceBlocks(clientId, blocks);
      else editor.insertBlocks(blocks, editor.getBlockIndex(clientId) + 1, root);
      return;
    }
    clientId = root;
  }
  editor.insertBlocks(blocks);
}
