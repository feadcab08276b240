import { CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import { sync } from "../app/actions";
import { show } from "../app/navigation";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { count } from "../kit/words";
import type { SyncReport } from "../shell";

/** How the last sync ended, and the question it stopped at if it did. */
export function LastSync(): ReactNode {
  const { site, outcome, progress } = useSite();
  if (!outcome || progress) return null;
  const { request, problem, report } = outcome;
  if (report) return <Report report={report} pullOnly={request.pull_only} />;
  switch (problem?.kind) {
    case "offline":
      return (
        <Callout icon={CloudOff} detail={problem.message}>
          You are offline. Your work is safe on this computer, and can be sent later.
        </Callout>
      );
    case "cancelled":
      return <Callout>The sync was stopped. The next one carries on from there.</Callout>;
    case "removals":
      return (
        <Callout
          tone="warning"
          detail="If the site really lost them, go on. If not, look at the site first: nothing has been removed here."
          actions={
            <Button tone="danger" onClick={() => sync(site, { ...request, allow_removals: true })}>
              Remove them here too
            </Button>
          }
        >
          {problem.message}
        </Callout>
      );
    default:
      return (
        <Failure
          error={problem}
          actions={<Button onClick={() => show({ screen: "site" })}>Check the connection</Button>}
        />
      );
  }
}

function Report({
  report: { sent, received, removed, warnings },
  pullOnly,
}: {
  report: SyncReport;
  pullOnly: boolean;
}): ReactNode {
  const facts = [
    sent > 0 && `sent ${count(sent, "change")}`,
    received > 0 && `received ${count(received, "record")}`,
    removed > 0 && `removed ${count(removed, "record")} that the site has deleted`,
  ].filter((fact) => fact !== false);
  return (
    <>
      {!pullOnly && facts.length > 0 && (
        <Callout tone="good">The last sync {new Intl.ListFormat("en").format(facts)}.</Callout>
      )}
      {warnings.map((warning, at) => (
        <Callout key={at} tone="warning">
          {warning}
        </Callout>
      ))}
    </>
  );
}
