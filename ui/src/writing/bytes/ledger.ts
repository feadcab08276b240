// Writes a tree of blocks back to text, with the stored bytes of everything that the user did not change.

import { around } from "./spans";
import type { Span } from "./spans";

export interface Tree<Block> {
  clientId: string;
  name: string;
  innerBlocks: Block[];
}

/** What the ledger needs of an editor. */
export interface Writer<Block> {
  /** The markup of a block with all that is in it. */
  whole: (block: Block, nested: boolean) => string;
  /** The markup before and after its children. Null if it has no place for them. */
  shell: (block: Block) => [string, string] | null;
  /** True only if the two surely have the same markup of their own. It spares writing them. */
  same: (one: Block, other: Block) => boolean;
}

/** A block as it was read. Without `children`, its inner blocks are not blocks in the text, as in an old list. */
export interface Reading<Block> {
  block: Block;
  span: Span;
  children: Reading<Block>[];
}

interface Origin<Block> {
  /** As it was read, then as the editor normalised it. Each of these stands for the stored bytes. */
  forms: Block[];
  bytes: string;
  /** Text without delimiters, which is a block only at the top. */
  isText: boolean;
  layout: Layout;
}

/** `pieces` has the text before, between and after the `children`. */
interface Layout {
  children: string[];
  pieces: string[];
}

const GAP = "\n\n";

export class Ledger<Block extends Tree<Block>> {
  private readonly origins = new Map<string, Origin<Block>>();
  private readonly top: Layout;
  private readonly written = new WeakMap<Block, { nested: boolean; text: string }>();
  private readonly twins = new Map<string, Map<string, string>>();

  constructor(
    text: string,
    readings: Reading<Block>[],
    private readonly writer: Writer<Block>,
  ) {
    const layoutOf = (start: number, end: number, inner: Reading<Block>[]): Layout => {
      for (const { block, span, children } of inner) {
        this.origins.set(block.clientId, {
          forms: [block],
          bytes: text.slice(span.start, span.end),
          isText: span.kind === "text",
          layout: layoutOf(span.start, span.end, children),
        });
      }
      const spans = inner.map(({ span }) => span);
      return { children: inner.map(({ block }) => block.clientId), pieces: around(text, start, end, spans) };
    };
    this.top = layoutOf(0, text.length, readings);
  }

  write(blocks: Block[]): string {
    const { children, pieces } = this.top;
    if (blocks.length === 0) return children.length === 0 ? pieces.join("") : "";
    const [before, after] = children.length === 0 ? [] : [pieces[0], pieces.at(-1)];
    return (before ?? "") + this.join(blocks, this.top, false) + (after ?? "");
  }

  has(block: Block): boolean {
    return this.origins.has(block.clientId);
  }

  bytesOf(block: Block, nested: boolean): string {
    const known = this.written.get(block);
    if (known?.nested === nested) return known.text;
    const text = this.spell(block, nested);
    this.written.set(block, { nested, text });
    return text;
  }

  /**
   * Takes the step from `before` to `after` for the editor's own doing: a block that stood for its stored bytes
   * still does.
   */
  settle(before: Block[], after: Block[]): void {
    const earlier = new Map(before.map((block) => [block.clientId, block]));
    for (const block of after) {
      const was = earlier.get(block.clientId);
      if (!was || was === block) continue;
      this.written.delete(block);
      this.settle(was.innerBlocks, block.innerBlocks);
      const origin = this.origins.get(block.clientId);
      if (origin && this.standsFor(origin, was)) origin.forms.push(block);
    }
  }

  private spell(block: Block, nested: boolean): string {
    const origin = this.origins.get(block.clientId);
    const layout = origin?.layout;
    const isKept = origin && !(nested && origin.isText) && this.standsFor(origin, block);
    if (isKept && origin.layout.children.length === 0) return origin.bytes;
    const twin = origin ? undefined : this.twinOf(block, nested);
    if (twin !== undefined) return twin;
    if (block.innerBlocks.length === 0) return this.writer.whole(block, nested);
    const shell = isKept ? [layout?.pieces[0], layout?.pieces.at(-1)] : this.writer.shell(block);
    if (!shell) return this.writer.whole(block, nested);
    return (shell[0] ?? "") + this.join(block.innerBlocks, layout, true) + (shell[1] ?? "");
  }

  /** Whether its own bytes still hold. Children that have bytes of their own answer for themselves. */
  private standsFor({ forms, layout }: Origin<Block>, block: Block): boolean {
    const { same, shell, whole } = this.writer;
    const isLeaf = layout.children.length === 0;
    const alike = (one: Block, other: Block | undefined): boolean =>
      other !== undefined &&
      same(one, other) &&
      (!isLeaf ||
        (one.innerBlocks.length === other.innerBlocks.length &&
          one.innerBlocks.every((child, at) => alike(child, other.innerBlocks[at]))));
    if (forms.some((form) => alike(form, block))) return true;
    const markup = (one: Block): string => (isLeaf ? whole(one, false) : JSON.stringify(shell(one)));
    const now = markup(block);
    return forms.some((form) => markup(form) === now);
  }

  /** Grouping, duplicating and pasting make new blocks out of old ones, whose bytes they may keep. */
  private twinOf(block: Block, nested: boolean): string | undefined {
    let known = this.twins.get(block.name);
    if (!known) {
      known = new Map();
      for (const { forms, bytes, isText } of this.origins.values()) {
        if (isText || forms[0]?.name !== block.name) continue;
        for (const form of forms) known.set(this.writer.whole(form, true), bytes);
      }
      this.twins.set(block.name, known);
    }
    return known.size === 0 ? undefined : known.get(this.writer.whole(block, nested));
  }

  /** Two blocks that were neighbours keep the gap between them, and more than white space goes with its block. */
  private join(blocks: Block[], layout: Layout | undefined, nested: boolean): string {
    const places = new Map(layout?.children.map((id, at) => [id, at]));
    const gapBefore = (block: Block, previous: Block): string => {
      const at = places.get(block.clientId) ?? 0;
      const gap = at > 0 ? layout?.pieces[at] : undefined;
      const stays = layout?.children[at - 1] === previous.clientId || gap?.trim();
      return gap !== undefined && stays ? gap : GAP;
    };
    return blocks
      .map((block, at) => {
        const previous = blocks[at - 1];
        return (previous ? gapBefore(block, previous) : "") + this.bytesOf(block, nested);
      })
      .join("");
  }
}
