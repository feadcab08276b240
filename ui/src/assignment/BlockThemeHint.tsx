import type { ReactNode } from "react";
import { useRead } from "../app/data";
import { useSite } from "../app/site";

/** Under a block theme a choice shows nowhere until a template has the plugin's blocks. */
export function BlockThemeHint(): ReactNode {
  const { site } = useSite();
  const { data: navigation } = useRead("navigation", { site });
  if (!navigation?.block_theme) return null;
  return (
    <p className="muted small">
      {navigation.theme} shows these where a template has the Assigned menu and Assigned sidebar blocks. They
      are added in WordPress’s site editor.
    </p>
  );
}
