import { Globe, History as HistoryIcon, Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { attempt, step, write } from "../app/actions";
import { useRead } from "../app/data";
import { ChangeList } from "../diff/Difference";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Empty } from "../kit/Empty";
import { Paged } from "../kit/Paged";
import { toast } from "../kit/Toasts";
import { moment } from "../kit/words";
import { call } from "../shell";
import type { Change, RecordRef, Side } from "../shell";

interface Props {
  target: RecordRef;
  readOnly: boolean;
  /** Puts a change in other words than the store's. */
  present?: (change: Change) => Change;
}

export function History({ target, readOnly, present }: Props): ReactNode {
  const { data: entries, error } = useRead("history", target);
  if (!entries) return <Failure error={error} />;
  if (entries.length === 0) {
    return (
      <Empty icon={HistoryIcon} title="No history yet">
        <p>Your edits, and changes that arrive from the site, will be listed here.</p>
      </Empty>
    );
  }
  const restore = async (entry: number, side: Side): Promise<void> => {
    await write(target.site, () => call("restore_version", { ...target, entry, side }));
    toast("Restored as a new edit", { label: "Undo", run: () => step(target.site, "undo") });
  };
  return (
    <div className="stack">
      <Paged items={entries}>
        {({ entry, at, origin, label, changes }) => (
          <article key={entry} className="card" aria-label={label}>
            <header>
              {origin === "site" ? (
                <Globe aria-label="On the site" />
              ) : (
                <Pencil aria-label="On this computer" />
              )}
              <h3 className="clip">{label}</h3>
              <time className="muted spacer nowrap" dateTime={at}>
                {moment(at)}
              </time>
              {!readOnly &&
                changes.length > 0 &&
                (["before", "after"] as const).map((side) => (
                  <Button key={side} tone="quiet" onClick={() => attempt(restore(entry, side))}>
                    Restore {side}
                  </Button>
                ))}
            </header>
            <ChangeList changes={present ? changes.map(present) : changes} />
          </article>
        )}
      </Paged>
    </div>
  );
}
