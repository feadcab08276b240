// Where a record's boxes go. An arrangement is for a whole type, so it also names boxes that this record lacks.

import type { Arrangement, FormBox } from "../shell";

export type Column = "main" | "side";

/** Every box has a place in the result: those that the user has not moved go where their design says. */
function completed(arrangement: Arrangement, boxes: FormBox[]): Arrangement {
  const { main, side } = arrangement;
  const unplaced = boxes.filter(({ key }) => !main.includes(key) && !side.includes(key));
  const keys = (onSide: boolean): string[] =>
    unplaced.filter(({ design }) => (design.context === "side") === onSide).map(({ key }) => key);
  return { ...arrangement, main: [...main, ...keys(false)], side: [...side, ...keys(true)] };
}

export function columnsOf(arrangement: Arrangement, boxes: FormBox[]): Record<Column, FormBox[]> {
  const { main, side, hidden, one_column } = completed(arrangement, boxes);
  const shown = (keys: string[]): FormBox[] =>
    keys.flatMap((key) => boxes.filter((box) => box.key === key && !hidden.includes(key)));
  return one_column
    ? { main: shown([...main, ...side]), side: [] }
    : { main: shown(main), side: shown(side) };
}

/** `index` counts the other boxes that show in `column`. */
export function withBoxMoved(
  arrangement: Arrangement,
  boxes: FormBox[],
  key: string,
  column: Column,
  index: number,
): Arrangement {
  const others = columnsOf(arrangement, boxes)[column].filter((box) => box.key !== key);
  const whole = completed(arrangement, boxes);
  const lists = {
    main: whole.main.filter((other) => other !== key),
    side: whole.side.filter((other) => other !== key),
  };
  const neighbour = (others[index] ?? others.at(-1))?.key;
  if (neighbour === undefined) {
    lists[column].push(key);
  } else {
    const list = lists.main.includes(neighbour) ? lists.main : lists.side;
    list.splice(list.indexOf(neighbour) + (others[index] ? 0 : 1), 0, key);
  }
  return { ...whole, ...lists };
}

export function toggled(arrangement: Arrangement, list: "collapsed" | "hidden", key: string): Arrangement {
  const keys = arrangement[list];
  return {
    ...arrangement,
    [list]: keys.includes(key) ? keys.filter((other) => other !== key) : [...keys, key],
  };
}

export const AS_DESIGNED: Arrangement = { main: [], side: [], collapsed: [], hidden: [], one_column: false };
