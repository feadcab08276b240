import { create } from "zustand";

/** Work that ends sooner would only make the note flash. */
const SLOW_AFTER_MS = 500;

/** How many pieces of work are taking long. */
export const useSlowWork = create<number>(() => 0);

export async function noteIfSlow<Result>(work: Promise<Result>): Promise<Result> {
  let counted = 0;
  const timer = setTimeout(() => {
    counted = 1;
    useSlowWork.setState((running) => running + 1);
  }, SLOW_AFTER_MS);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
    useSlowWork.setState((running) => running - counted);
  }
}
