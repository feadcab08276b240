import { Network } from "lucide-react";
import type { ReactNode } from "react";
import { attempt, write } from "../app/actions";
import { useRead } from "../app/data";
import { show } from "../app/navigation";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { call } from "../shell";
import type { RecordRef, Slot } from "../shell";
import { BlockThemeHint } from "./BlockThemeHint";
import { Choices } from "./Choices";

const TITLE = "Menus and sidebars";

/** What one record shows on the site, and where each choice comes from. */
export function AssignmentBox({ target }: { target: RecordRef }): ReactNode {
  const { site, type, key } = target;
  const { data, error } = useRead("assignments", target);
  if (!data) return <Failure error={error} />;
  const { slots, effects, note } = data;
  if (slots.length === 0 && note === null) return null;
  const choose = (slot: Slot, choice: string): void => {
    const choices = { [slot.name]: choice };
    attempt(write(site, () => call("assign", { site, type, keys: [key], choices, branch: false })));
  };
  return (
    <section className="box assignment" aria-label={TITLE}>
      <header>
        <h3 className="box-title">{TITLE}</h3>
        <Button
          icon={Network}
          label="Show in the site map"
          onClick={() => show({ screen: "map", type, key })}
        />
      </header>
      <div className="assignment-body">
        <Choices slots={slots} effects={[effects]} disabled={!data.can_edit} onChoose={choose} />
        {slots.length > 0 && <BlockThemeHint />}
        {note && <p className="muted small">{note}</p>}
      </div>
    </section>
  );
}
