// The order of the rows. It is read when the query changes and then kept, so that an edit moves no row.

import { useEffect, useState } from "react";
import { useSite } from "../../app/site";
import { saves } from "../../editing/saves";
import { useLatest } from "../../fields/hooks";
import { call } from "../../shell";
import type { SheetQuery, TypeInfo } from "../../shell";
import { isNarrowed } from "./layout";
import { withArrivals } from "./order";

export interface Order {
  /** None until the first answer. */
  keys: string[] | undefined;
  /** What `keys` answer. It changes whenever they are sorted and filtered afresh. */
  question: string | undefined;
  waiting: boolean;
  error: unknown;
  refresh: () => void;
  /** Shows a new record first, whatever the query says. */
  add: (key: string) => void;
  remove: (keys: string[]) => void;
}

export function useKeys(type: TypeInfo, query: SheetQuery): Order {
  const { site, summary } = useSite();
  const [round, setRound] = useState(0);
  const [answer, setAnswer] = useState<{ question: string; keys?: string[]; error?: unknown }>();
  const [reading, setReading] = useState(false);
  const question = JSON.stringify([query, round]);
  const occasion = JSON.stringify([question, type.count, summary.last_sync]);
  const [answered, setAnswered] = useState<string>();
  const latest = useLatest({ query, question });

  // One read at a time: a sort of a large type takes longer than a keystroke, or a step of a pull.
  useEffect(() => {
    if (reading || answered === occasion) return;
    const { query, question } = latest.current;
    const settle = (found?: string[], error?: unknown): void => {
      setAnswer((before) => {
        const kept = before?.question === question ? before.keys : undefined;
        return {
          question,
          error,
          keys: kept && found ? withArrivals(kept, found, isNarrowed(query)) : found,
        };
      });
      setAnswered(occasion);
      setReading(false);
    };
    setReading(true);
    saves
      .flush()
      .then(() => call("sheet_keys", { site, type: type.name, query }))
      .then(settle, (error: unknown) => settle(undefined, error));
  }, [site, type.name, occasion, answered, reading, latest]);

  const edit = (change: (keys: string[]) => string[]): void =>
    setAnswer((before) => (before?.keys ? { ...before, keys: change(before.keys) } : before));
  return {
    keys: answer?.keys,
    question: answer?.question,
    waiting: answer?.question !== question,
    error: answer?.error,
    refresh: () => setRound(round + 1),
    add: (key) => edit((keys) => [key, ...keys.filter((other) => other !== key)]),
    remove: (gone) => {
      const leaving = new Set(gone);
      edit((keys) => keys.filter((key) => !leaving.has(key)));
    },
  };
}
