import { diffArrays } from "diff";
import type { Reading, Tree } from "./ledger";

/** Past this many differences, blocks are paired by their places alone. */
const MOST_DIFFERENCES = 500;

/** Gives newly read blocks the ids of those that they were, so that the caret stays where it is. */
export function inheritIds<Block extends Tree<Block>>(
  text: string,
  readings: Reading<Block>[],
  earlier: Block[],
  bytesOf: (block: Block, nested: boolean) => string,
  nested = false,
): void {
  const inherit = (reading: Reading<Block>, block: Block): void => {
    reading.block.clientId = block.clientId;
    if (reading.children.length > 0) inheritIds(text, reading.children, block.innerBlocks, bytesOf, true);
  };
  const runs = diffArrays(
    earlier.map((block) => bytesOf(block, nested)),
    readings.map(({ span }) => text.slice(span.start, span.end)),
    { maxEditLength: MOST_DIFFERENCES },
  ) ?? [
    { added: false, removed: true, count: earlier.length },
    { added: true, removed: false, count: readings.length },
  ];
  const [old, fresh] = [[...earlier], [...readings]];
  let gone: Block[] = [];
  for (const { added, removed, count } of runs) {
    if (!added) gone = old.splice(0, count);
    if (removed) continue;
    for (const reading of fresh.splice(0, count)) {
      const at = gone.findIndex(({ name }) => name === reading.block.name);
      const block = gone.splice(0, at + 1).at(-1);
      if (block) inherit(reading, block);
    }
    gone = [];
  }
}
