import { useSyncExternalStore } from "react";
import type { ReactNode } from "react";
import { showSite } from "../app/navigation";
import { asText } from "../controls/input";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import type { Draft } from "./saveQueue";
import { saves } from "./saves";

/** The edits that are only in this window. Their text can be copied here even if their record has gone. */
export function Unsaved({ onLeave }: { onLeave: () => void }): ReactNode {
  useSyncExternalStore(saves.subscribe, () => saves.failures().length);
  const open = ({ site, type, key }: Draft["slot"]): void => {
    onLeave();
    showSite(site, { screen: "records", type, key });
  };
  const failures = saves.failures();
  if (failures.length === 0) return <p>Everything is saved on this computer.</p>;
  return failures.map(({ slot, value, problem }) => (
    <div key={JSON.stringify(slot)} className="stack unsaved">
      <Failure error={problem} />
      <pre>{"rows" in value ? JSON.stringify(value.rows) : asText(value)}</pre>
      <div className="row">
        <span className="muted clip spacer">{slot.name}</span>
        <Button onClick={() => open(slot)}>Show</Button>
        <Button onClick={() => saves.retry(slot)}>Try again</Button>
        <Button onClick={() => saves.discard(slot)}>Discard</Button>
      </div>
    </div>
  ));
}
