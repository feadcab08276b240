// One post open in the block editor: its text, its blocks, and the steps that can be undone.

import { inheritIds } from "./identity";
import { Ledger } from "./ledger";
import type { Reading, Tree, Writer } from "./ledger";

export interface Format<Block> extends Writer<Block> {
  read: (text: string) => Reading<Block>[];
  /** The empty paragraph that the editor puts in an empty post. */
  isBlank: (block: Block) => boolean;
}

export interface Shown<Block, Selection> {
  blocks: Block[];
  selection?: Selection;
}

const MOST_STEPS = 500;
/** A change this soon after a key or a click is taken for its effect. */
const EFFECT_MS = 400;
/** Typing after a pause of this length is a new step. */
const PAUSE_MS = 1000;

export class Session<Block extends Tree<Block>, Selection> {
  shown: Shown<Block, Selection>;
  private ledger: Ledger<Block>;
  private past: Shown<Block, Selection>[] = [];
  private future: Shown<Block, Selection>[] = [];
  /** Since the text was read. Until then, whatever changes is the editor's own doing. */
  private touched = false;
  private actedAt = -Infinity;
  private changedAt = -Infinity;
  /** The last change was the user's, so a passing one may continue it. */
  private inRun = false;
  private readonly listeners = new Set<() => void>();

  constructor(
    private text: string,
    private readonly format: Format<Block>,
    private readonly save: (text: string) => void,
    private readonly now: () => number = () => performance.now(),
  ) {
    const readings = format.read(text);
    this.ledger = new Ledger(text, readings, format);
    this.shown = { blocks: readings.map(({ block }) => block) };
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  can(direction: "undo" | "redo"): boolean {
    return (direction === "undo" ? this.past : this.future).length > 0;
  }

  /** Takes a text that was changed elsewhere. The steps go, since undoing one would take that change back too. */
  load(
    text: string,
    follow: (before: Shown<Block, Selection>, blocks: Block[]) => Selection | undefined,
  ): void {
    if (text === this.text) return;
    const { ledger, shown, format } = this;
    const readings = format.read(text);
    inheritIds(text, readings, shown.blocks, (block, nested) => ledger.bytesOf(block, nested));
    const blocks = readings.map(({ block }) => block);
    this.text = text;
    this.ledger = new Ledger(text, readings, format);
    [this.past, this.future, this.touched, this.inRun] = [[], [], false, false];
    this.show({ blocks, selection: follow(shown, blocks) });
  }

  /** The user did something. It `acts` unless it can only have moved the selection. */
  touch(acts: boolean): void {
    this.touched = true;
    if (acts) this.actedAt = this.now();
  }

  select(selection: Selection): void {
    this.shown.selection = selection;
  }

  /**
   * A `passing` change continues the one before it, as a letter continues a word, or else is a block normalising
   * itself. Gives false if the change was not the user's.
   */
  change(next: Shown<Block, Selection>, passing: boolean): boolean {
    const isEffect = this.now() - this.actedAt < EFFECT_MS;
    if (!this.touched || (passing && !isEffect && !this.inRun)) {
      this.ledger.settle(this.shown.blocks, next.blocks);
      this.show(next);
      return false;
    }
    const text = this.textOf(next.blocks);
    if (text !== this.text) {
      const hasPaused = isEffect && this.actedAt - this.changedAt > PAUSE_MS;
      this.changedAt = this.now();
      if (!passing || !this.inRun || hasPaused) this.past = [...this.past.slice(1 - MOST_STEPS), this.shown];
      this.future = [];
    }
    this.inRun = text !== this.text || (passing && this.inRun);
    this.show(next);
    this.keep(text);
    return true;
  }

  step(direction: "undo" | "redo"): void {
    const [from, to] = direction === "undo" ? [this.past, this.future] : [this.future, this.past];
    const state = from.pop();
    if (!state) return;
    to.push(this.shown);
    // Blocks that come back normalise themselves again.
    [this.touched, this.inRun] = [false, false];
    // Gutenberg takes a list that it has given out for an echo, so these are copies.
    this.show({ blocks: [...state.blocks], selection: state.selection && { ...state.selection } });
    this.keep(this.textOf(state.blocks));
  }

  private textOf(blocks: Block[]): string {
    const [first] = blocks;
    const isEmpty = blocks.length === 1 && first && this.format.isBlank(first) && !this.ledger.has(first);
    return this.ledger.write(isEmpty ? [] : blocks);
  }

  private show(shown: Shown<Block, Selection>): void {
    this.shown = shown;
    for (const listener of this.listeners) listener();
  }

  private keep(text: string): void {
    if (text === this.text) return;
    this.text = text;
    this.save(text);
  }
}
