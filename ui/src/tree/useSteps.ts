import { useRef } from "react";
import { attempt } from "../app/actions";

/** A step is worked out from the rows on screen, so one is let through only once they show the one before. */
export function useSteps(rows: readonly unknown[]): (step: () => Promise<unknown>) => void {
  const changing = useRef<readonly unknown[]>();
  return (step) => {
    if (changing.current === rows) return;
    changing.current = rows;
    attempt(
      step().finally(() => {
        if (changing.current === rows) changing.current = undefined;
      }),
    );
  };
}
