import { GitCompareArrows, Lock, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { apply, attempt } from "../app/actions";
import { show } from "../app/navigation";
import { useSite } from "../app/site";
import { conflictWords } from "../changes/conflictWords";
import { Button } from "../kit/Button";
import { Callout } from "../kit/Callout";
import type { SiteRecord, TypeInfo } from "../shell";

/** What the user should know before editing a record. */
export function RecordNotes({ record, type }: { record: SiteRecord; type: TypeInfo }): ReactNode {
  const { site } = useSite();
  const { key, pending, notices } = record;
  const deleting = pending?.intent === "delete";
  const review = <Button onClick={() => show({ screen: "changes" })}>Review</Button>;
  return (
    <>
      {record.read_only !== null && <Callout icon={Lock}>{record.read_only}</Callout>}
      {!type.offered && (
        <Callout tone="warning">
          The site no longer offers {type.label.toLowerCase()}. Your edits will wait until it does.
        </Callout>
      )}
      {pending?.conflict && (
        <Callout
          tone="warning"
          icon={GitCompareArrows}
          actions={
            <Button onClick={() => show({ screen: "conflict", type: type.name, key })}>Resolve</Button>
          }
        >
          {conflictWords(pending.conflict).what}
        </Callout>
      )}
      {pending?.reason && (
        <Callout tone="warning" detail={pending.reason}>
          The last sync did not send this.
        </Callout>
      )}
      {(deleting || record.values.status === "trash") && (
        <Callout
          icon={Trash2}
          actions={
            record.can_delete && (
              <Button onClick={() => attempt(apply(site, type.name, [key], { action: "restore" }))}>
                Restore
              </Button>
            )
          }
        >
          {deleting ? "This will be deleted permanently at the next sync." : "This is in the trash."}
        </Callout>
      )}
      {notices.length > 0 && (
        <Callout tone="warning" actions={review}>
          {[...new Set(notices.map(({ message }) => message))].join(" ")}
        </Callout>
      )}
    </>
  );
}
