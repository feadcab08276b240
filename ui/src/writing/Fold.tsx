// Folds the list of records away, for room to write.

import { PanelLeftClose, PanelLeftOpen } from "lucide-react";
import { useLayoutEffect } from "react";
import type { ReactNode } from "react";
import { Button } from "../kit/Button";
import { setWide, useView } from "./view";

/** An attribute of the page, since `:has()` would be matched again at each key. */
export function useFold(mayFold: boolean): void {
  const isFolded = useView((view) => view.wide) && mayFold;
  useLayoutEffect(() => {
    document.body.toggleAttribute("data-folded", isFolded);
    return () => document.body.removeAttribute("data-folded");
  }, [isFolded]);
}

export function FoldButton(): ReactNode {
  const wide = useView((view) => view.wide);
  return (
    <Button
      icon={wide ? PanelLeftOpen : PanelLeftClose}
      label={wide ? "Show the list" : "Hide the list"}
      shortcut={"\\"}
      action={{ menu: "view" }}
      onClick={() => setWide(!wide)}
    />
  );
}
