// The half of the proof that runs in the site's own editor.

import type * as Blocks from "@wordpress/blocks";

interface Stored {
  blockName: string | null;
  attrs: Record<string, unknown> | null;
  innerBlocks: Stored[];
}

export interface Site {
  blocks: typeof Blocks;
  blockSerializationDefaultParser: { parse: (text: string) => Stored[] };
}

export interface Verdict {
  flaws: string[];
  /** As the site's editor writes the same blocks. */
  saved: string;
}

export function judge({ blocks, blockSerializationDefaultParser: parser }: Site, markup: string): Verdict {
  const flawsOf = (stored: Stored, block: Blocks.Block | undefined): string[] => {
    if (block?.name !== stored.blockName) return [`the site has no ${stored.blockName}`];
    // A block that is valid only as a deprecation has been changed by its migration.
    // Custom HTML, which has inner content from 7.1 on, has nothing to be compared with.
    if (!block.isValid || !(block.innerContent ?? blocks.validateBlock(block)[0]))
      return [
        `${block.name} is invalid: the site writes ${blocks.getSaveContent(block.name, block.attributes)}`,
      ];
    const written = { className: undefined, ...stored.attrs };
    const changed = Object.entries(written).filter(
      ([key, value]) => JSON.stringify(block.attributes[key]) !== JSON.stringify(value),
    );
    return [
      ...changed.map(([key]) => `${key} of ${block.name} becomes ${JSON.stringify(block.attributes[key])}`),
      ...stored.innerBlocks.flatMap((inner, index) => flawsOf(inner, block.innerBlocks[index])),
    ];
  };
  const parsed = blocks.parse(markup);
  const stored = parser.parse(markup).filter(({ blockName }) => blockName);
  return {
    flaws: stored.flatMap((one, index) => flawsOf(one, parsed[index])),
    saved: blocks.serialize(parsed),
  };
}
