import { GitCompareArrows, Pause, Play, RotateCcw } from "lucide-react";
import type { ReactNode } from "react";
import { apply, attempt } from "../app/actions";
import { show, showRecord } from "../app/navigation";
import { useSite, useType } from "../app/site";
import { readableChange } from "../design/rules/readable";
import { ChangeList } from "../diff/Difference";
import { Button } from "../kit/Button";
import { Callout } from "../kit/Callout";
import { iconOf } from "../kit/kinds";
import { titleOf } from "../kit/words";
import type { Action, Change, Intent, Pending } from "../shell";
import { conflictWords, shownConflict } from "./conflictWords";

const INTENTS: Record<Intent, string | undefined> = {
  create: "New",
  update: undefined,
  trash: "Move to trash",
  restore: "Restore from trash",
  delete: "Delete permanently",
};

export function RecordName({ record }: { record: { type: string; key: string; title: string } }): ReactNode {
  const type = useType(record.type);
  const Icon = type && iconOf(type);
  return (
    <>
      {Icon && <Icon aria-hidden />}
      <h3 className="clip">
        <button type="button" className="link plain" onClick={() => showRecord(record.type, record.key)}>
          {titleOf(record)}
        </button>
      </h3>
      {type?.singular !== record.title && <span className="muted nowrap">{type?.singular}</span>}
    </>
  );
}

export function PendingCard({ pending }: { pending: Pending }): ReactNode {
  const { site } = useSite();
  const { type, key, conflict, intent } = pending;
  const changes = type === "model" ? pending.changes.map(readableChange) : pending.changes;
  const run = (action: Action, done?: string): void => attempt(apply(site, type, [key], action, done));
  const held = pending.state === "held";
  // Whether to restore is the question that such a conflict asks, and not something the user chose.
  const tag = conflict?.kind === "trashed_there" ? undefined : INTENTS[intent];
  const discardOne = ({ name, label }: Change): ReactNode => (
    <Button
      icon={RotateCcw}
      label={`Discard the change to ${label}`}
      onClick={() => run({ action: "revert", names: [name] }, `Change to ${label} discarded`)}
    />
  );
  return (
    <article className="card" aria-label={titleOf(pending)}>
      <header>
        <RecordName record={pending} />
        {tag && <span className={`tag ${intent}`}>{tag}</span>}
        <span className="spacer" />
        {!conflict && (
          <Button
            tone="quiet"
            icon={held ? Play : Pause}
            onClick={() => run({ action: held ? "release" : "hold" })}
          >
            {held ? "Release" : "Hold back"}
          </Button>
        )}
        <Button
          tone="quiet"
          icon={RotateCcw}
          onClick={() => run({ action: "revert", names: [] }, "Changes discarded")}
        >
          Discard
        </Button>
      </header>
      {pending.reason && <Callout tone="warning">{pending.reason}</Callout>}
      {pending.unconfirmed && (
        <Callout>This was sent, but no answer came. The next sync finds out whether it arrived.</Callout>
      )}
      {conflict ? (
        <Callout
          tone="warning"
          icon={GitCompareArrows}
          actions={<Button onClick={() => show({ screen: "conflict", type, key })}>Resolve</Button>}
        >
          {conflictWords(shownConflict(type, conflict)).what}
        </Callout>
      ) : (
        <ChangeList changes={changes} action={discardOne} />
      )}
    </article>
  );
}
