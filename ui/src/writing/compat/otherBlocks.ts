// Blocks that are registered without Gutenberg's own code for them.

import { useInnerBlocksProps } from "@wordpress/block-editor";
import { registerBlockType } from "@wordpress/blocks";
import { useDispatch } from "@wordpress/data";
import { useEffect } from "react";
import type { ReactNode } from "react";
import type { SiteBlock } from "../../shell";
import { MATH, paragraphOf } from "./storing";
import { isObject } from "./values";
import type { Values } from "./values";

const register = registerBlockType as unknown as (name: string, settings: Values) => unknown;

const CATEGORIES = ["text", "media", "design", "widgets", "theme", "embed"];

/** A plugin's block that keeps everything in its comment, as far as the site's server knows. */
export function isDrawnBySite({ name, dynamic, attributes }: SiteBlock): boolean {
  const isInComment = Object.values(attributes).every((schema) => isObject(schema) && !schema.source);
  return dynamic && isInComment && /^(?!core\/)[a-z][a-z0-9-]*\/[a-z][a-z0-9-]*$/.test(name);
}

/**
 * One that turns out to have markup of its own reads as invalid, and is kept as it is. For the same reason it can be
 * inserted only if it has no script at all, or is our plugin's.
 */
export function registerDrawnBySite(block: SiteBlock): void {
  register(block.name, {
    apiVersion: 3,
    title: block.title || block.name,
    description: block.description,
    category: CATEGORIES.includes(block.category) ? block.category : "widgets",
    supports: {
      html: false,
      inserter: block.supports.autoRegister === true || block.name.startsWith("fieldwork/"),
    },
    ...(block.parent.length > 0 && { parent: block.parent }),
    ...(block.ancestor.length > 0 && { ancestor: block.ancestor }),
    save: (): ReactNode => useInnerBlocksProps.save().children,
  });
}

function PastedFormula({ clientId, attributes }: { clientId: string; attributes: Values }): null {
  const editor = useDispatch("core/block-editor") as unknown as {
    replaceBlocks: (clientId: string, blocks: unknown[]) => void;
    __unstableMarkNextChangeAsNotPersistent: () => void;
  };
  useEffect(() => {
    editor.__unstableMarkNextChangeAsNotPersistent();
    editor.replaceBlocks(clientId, [paragraphOf(attributes.latex)]);
  }, [editor, clientId, attributes.latex]);
  return null;
}

/** Pasted text that looks like a formula becomes this block even where there is none, and would be lost. */
export function registerPastedFormula(): void {
  register(MATH, {
    apiVersion: 3,
    title: "Math",
    category: "text",
    attributes: { latex: { type: "string" } },
    supports: { inserter: false },
    edit: PastedFormula,
    // No stored block matches this, so those are kept as they are.
    save: () => MATH,
  });
}
