import { X } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { show } from "../app/navigation";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";

/** Says what the plugin would add to a form, until the user has seen enough of it. */
export function StockNote(): ReactNode {
  const { site, schema } = useSite();
  const memo = `stock-note:${site}`;
  const [dismissed, setDismissed] = useState(() => localStorage.getItem(memo) !== null);
  if (schema.plugin || dismissed) return null;
  const dismiss = (): void => {
    localStorage.setItem(memo, "dismissed");
    setDismissed(true);
  };
  return (
    <div className="stock-note" role="note">
      <p className="spacer">
        If wp-admin shows more boxes here, from the theme, ACF or other plugins, the Fieldwork plugin brings
        them into this form and saves them as wp-admin does.{" "}
        <button type="button" className="link" onClick={() => show({ screen: "site" })}>
          About the plugin
        </button>
      </p>
      <Button icon={X} label="Dismiss the note on the plugin" onClick={dismiss} />
    </div>
  );
}
