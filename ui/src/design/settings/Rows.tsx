import { ArrowUp, Plus, X } from "lucide-react";
import { useRef } from "react";
import type { ReactNode } from "react";
import { Button } from "../../kit/Button";

interface Props<Item> {
  /** What one item is called. */
  noun: string;
  items: Item[];
  /** Nothing can be added without one. */
  blank: Item | undefined;
  ordered?: boolean;
  onChange: (items: Item[]) => void;
  children: (item: Item, set: (item: Item) => void, name: string) => ReactNode;
}

/** A short list of choices, conditions or filters. */
export function Rows<Item>({ noun, items, blank, ordered, onChange, children }: Props<Item>): ReactNode {
  const awaited = useRef<number>();
  const focusIfNew = (row: HTMLElement | null, at: number): void => {
    if (!row || awaited.current !== at) return;
    awaited.current = undefined;
    row.querySelector<HTMLElement>("textarea, select")?.focus();
  };
  const add = (item: Item): void => {
    awaited.current = items.length;
    onChange([...items, item]);
  };
  return (
    <>
      {items.map((item, at) => (
        <div key={at} ref={(row) => focusIfNew(row, at)} className="setting-row">
          <div className="setting-cells">
            {children(item, (next) => onChange(items.with(at, next)), `${noun} ${at + 1}`)}
          </div>
          {ordered && items.length > 1 && (
            <Button
              icon={ArrowUp}
              label={`Move ${noun} ${at + 1} up`}
              disabled={at === 0}
              onClick={() => onChange(items.toSpliced(at, 1).toSpliced(at - 1, 0, item))}
            />
          )}
          <Button
            icon={X}
            label={`Remove ${noun} ${at + 1}`}
            onClick={() => onChange(items.toSpliced(at, 1))}
          />
        </div>
      ))}
      {blank !== undefined && (
        <Button tone="quiet" icon={Plus} onClick={() => add(blank)}>
          Add {noun}
        </Button>
      )}
    </>
  );
}
