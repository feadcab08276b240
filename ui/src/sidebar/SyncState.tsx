import { CircleAlert, CircleCheck, CircleDot, CloudOff, Redo2, RefreshCw, Undo2, X } from "lucide-react";
import { useEffect, useState } from "react";
import type { ReactNode } from "react";
import { attempt, step, sync } from "../app/actions";
import { show, showDialog } from "../app/navigation";
import { useSite } from "../app/site";
import { useNeedsSignIn } from "../connect/SignIn";
import { useHasUnsaved } from "../editing/saves";
import { Unsaved } from "../editing/Unsaved";
import { Button } from "../kit/Button";
import { Dialog } from "../kit/Dialog";
import { call } from "../shell";
import type { SyncProgress } from "../shell";
import { sampleWords, syncWords } from "./syncWords";

const ICONS = { calm: CircleCheck, waiting: CircleDot, offline: CloudOff, problem: CircleAlert };

function useNow(): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 30_000);
    return () => clearInterval(timer);
  }, []);
  return now;
}

export function SyncState(): ReactNode {
  const { site, info, summary, progress, outcome } = useSite();
  const needsSignIn = useNeedsSignIn();
  const unsaved = useHasUnsaved();
  const [listingUnsaved, setListingUnsaved] = useState(false);
  const closeList = (): void => setListingUnsaved(false);
  const words = syncWords(summary, outcome?.problem ?? undefined, needsSignIn, useNow());
  const { tone, headline, detail } = info.sample ? sampleWords(summary) : words;
  const Icon = ICONS[tone];

  return (
    <section className="sync-state" aria-label="Sync state">
      {unsaved && (
        <button type="button" className="sync-words problem" onClick={() => setListingUnsaved(true)}>
          <CircleAlert aria-hidden />
          <strong>An edit is not saved</strong>
        </button>
      )}
      {listingUnsaved && (
        <Dialog title="Edits that are not saved" onClose={closeList}>
          <Unsaved onLeave={closeList} />
        </Dialog>
      )}
      <div role="status">
        {progress ? (
          <Running progress={progress} />
        ) : (
          <button type="button" className={`sync-words ${tone}`} onClick={() => show({ screen: "changes" })}>
            <Icon aria-hidden />
            <strong>{headline}</strong>
            <span className="muted small">{detail}</span>
          </button>
        )}
      </div>
      <div className="row tight">
        <Button
          icon={Undo2}
          label={`Undo ${summary.undo ?? ""}`.trim()}
          disabled={summary.undo === null}
          onClick={() => step(site, "undo")}
        />
        <Button
          icon={Redo2}
          label={`Redo ${summary.redo ?? ""}`.trim()}
          disabled={summary.redo === null}
          onClick={() => step(site, "redo")}
        />
        <span className="spacer" />
        {progress ? (
          <Button
            tone="quiet"
            icon={X}
            label="Stop syncing"
            action={{ id: "stop-sync" }}
            onClick={() => attempt(call("cancel_sync", { site }))}
          >
            Stop
          </Button>
        ) : (
          <Button
            tone="quiet"
            icon={RefreshCw}
            label="Refresh from the site, sending nothing"
            shortcut="R"
            action={{ id: "refresh", label: "Refresh from the site", keywords: "pull reload" }}
            disabled={info.sample}
            onClick={() => (needsSignIn ? showDialog("sign-in") : sync(site, { pull_only: true }))}
          >
            Refresh
          </Button>
        )}
      </div>
    </section>
  );
}

function Running({ progress: { label, done, total } }: { progress: SyncProgress }): ReactNode {
  return (
    <div className="sync-words">
      <RefreshCw className="spin" aria-hidden />
      <strong className="clip">{label}</strong>
      {total > 0 && (
        <span className="muted small">
          {done.toLocaleString()} of {total.toLocaleString()}
        </span>
      )}
      <progress aria-label={label} max={Math.max(total, 1)} value={total > 0 ? done : 0} />
    </div>
  );
}
