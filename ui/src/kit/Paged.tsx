import { useState } from "react";
import type { ReactNode } from "react";
import { Button } from "./Button";

const AT_ONCE = 40;

/** A long run of costly items, drawn a screenful at a time. */
export function Paged<Item>({
  items,
  children,
}: {
  items: Item[];
  children: (item: Item) => ReactNode;
}): ReactNode {
  const [shown, setShown] = useState(AT_ONCE);
  return (
    <>
      {items.slice(0, shown).map(children)}
      {shown < items.length && (
        <Button onClick={() => setShown(shown * 2)}>
          Show more ({(items.length - shown).toLocaleString()} left)
        </Button>
      )}
    </>
  );
}
