// Dragging an item within its list, or into another. Items are the children of a list that have `data-sortable`.

export interface Drop {
  list: Element;
  /** Among the list's items, not counting the dragged one. */
  index: number;
}

/** How far the pointer must go before a press becomes a drag. */
const SLACK = 4;
/** How near to the edge of a scrolling area a drag scrolls it. */
const EDGE = 36;

function scrollerOf(element: Element): Element {
  for (let outer = element.parentElement; outer && outer !== document.body; outer = outer.parentElement) {
    const scrolls = /auto|scroll/.test(getComputedStyle(outer).overflowY);
    if (scrolls && outer.scrollHeight > outer.clientHeight) return outer;
  }
  return document.documentElement;
}

function scrollNearEdge(scroller: Element, y: number): void {
  const isPage = scroller === document.documentElement;
  const { top, bottom } = isPage ? { top: 0, bottom: innerHeight } : scroller.getBoundingClientRect();
  if (y < top + EDGE) scroller.scrollTop -= 10;
  else if (y > bottom - EDGE) scroller.scrollTop += 10;
}

function nearest(lists: Element[], x: number, y: number): Element | undefined {
  const distance = (list: Element): number => {
    const { left, right, top, bottom } = list.getBoundingClientRect();
    return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
  };
  return [...lists].sort((one, other) => distance(one) - distance(other))[0];
}

/** Follows the pointer from a press on an item's handle until it is let go. Escape gives up. */
export function startDrag(press: PointerEvent, onDrop: (drop: Drop) => void, lists?: Element[]): void {
  const item = (press.target as Element).closest<HTMLElement>("[data-sortable]");
  const home = item?.parentElement;
  if (!item || !home || press.button !== 0) return;
  // The items flow in rows.
  const across = home.hasAttribute("data-across");
  const scroller = scrollerOf(item);
  const startTop = home.getBoundingClientRect().top;
  const listening = new AbortController();
  let { clientX: x, clientY: y } = press;
  let drop: Drop | undefined;
  let marked: Element | undefined;
  let frame = 0;

  const follow = (): void => {
    const list = nearest(lists ?? [home], x, y) ?? home;
    const others = [...list.children].filter((child) => child !== item && child.matches("[data-sortable]"));
    const index = others.filter((other) => {
      const { top, height, left, width } = other.getBoundingClientRect();
      return across ? top + height < y || (top < y && left + width / 2 < x) : top + height / 2 < y;
    }).length;
    drop = { list, index };
    marked?.removeAttribute("data-drop");
    marked = others[index] ?? others.at(-1) ?? list;
    marked.setAttribute("data-drop", others[index] ? "before" : others.length > 0 ? "after" : "inside");
    const scrolled = startTop - home.getBoundingClientRect().top;
    item.style.transform = `translate(${lists || across ? x - press.clientX : 0}px, ${y - press.clientY + scrolled}px)`;
  };
  const eachFrame = (): void => {
    scrollNearEdge(scroller, y);
    follow();
    frame = requestAnimationFrame(eachFrame);
  };
  const stop = (): void => {
    listening.abort();
    cancelAnimationFrame(frame);
    marked?.removeAttribute("data-drop");
    item.removeAttribute("data-dragging");
    item.style.transform = "";
  };
  const on = <Name extends keyof WindowEventMap>(
    name: Name,
    run: (event: WindowEventMap[Name]) => void,
  ): void => window.addEventListener(name, run, { signal: listening.signal, capture: true });

  on("pointermove", (event) => {
    ({ clientX: x, clientY: y } = event);
    if (drop) follow();
    else if (Math.hypot(x - press.clientX, y - press.clientY) > SLACK) {
      item.setAttribute("data-dragging", "");
      eachFrame();
    }
  });
  on("pointerup", () => {
    stop();
    if (drop) onDrop(drop);
  });
  on("pointercancel", stop);
  on("selectstart", (event) => event.preventDefault());
  on("keydown", (event) => {
    if (event.key === "Escape") stop();
  });
}
