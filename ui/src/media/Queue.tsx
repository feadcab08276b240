// The files that wait to be uploaded.

import { useQuery } from "@tanstack/react-query";
import { useVirtualizer } from "@tanstack/react-virtual";
import { Pause, Play, RotateCw, X } from "lucide-react";
import { useRef } from "react";
import type { ReactNode } from "react";
import { apply, attempt, sync } from "../app/actions";
import { read } from "../app/data";
import { show, showDialog } from "../app/navigation";
import { useSite } from "../app/site";
import { useNeedsSignIn } from "../connect/SignIn";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import type { Upload } from "../shell";
import { openDialog } from "./dialogs";
import { Picture } from "./Picture";
import { ATTACHMENT, nameOf, sizeWords } from "./pictures";
import { ResizeOffer } from "./ResizeOffer";

const POLL_MS = 400;

function hold(site: string, uploads: Upload[], action: "hold" | "release"): void {
  const keys = uploads.map(({ item }) => item.key);
  attempt(apply(site, ATTACHMENT, keys, { action }));
}

export function Queue({ onOpen }: { onOpen: (key: string) => void }): ReactNode {
  const { site, progress } = useSite();
  const { data: uploads = [], error } = useQuery({
    ...read("uploads", { site }),
    refetchInterval: progress ? POLL_MS : false,
  });
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: uploads.length,
    getScrollElement: () => scroller.current,
    getItemKey: (index) => uploads[index]?.item.key ?? index,
    estimateSize: () => 52,
    overscan: 6,
  });
  const running = uploads.filter(({ state }) => state !== "paused");
  const left = uploads.reduce(
    (sum, { item, sent_bytes }) => sum + Math.max(0, (item.bytes ?? 0) - sent_bytes),
    0,
  );

  return (
    <section className="media-queue" aria-label="Uploads">
      <header className="toolbar">
        <h2>Uploads</h2>
        <span className="muted spacer clip">{sizeWords(left)} to go</span>
        {running.length > 0 ? (
          <Button tone="quiet" icon={Pause} onClick={() => hold(site, running, "hold")}>
            Pause all
          </Button>
        ) : (
          <Button tone="quiet" icon={Play} onClick={() => hold(site, uploads, "release")}>
            Resume all
          </Button>
        )}
      </header>
      <Failure error={error} />
      <ResizeOffer />
      {!progress && running.length > 0 && (
        <p className="media-queue-note muted small">
          These go with the next sync.{" "}
          <button type="button" className="link" onClick={() => show({ screen: "changes" })}>
            Review and sync
          </button>
        </p>
      )}
      <div ref={scroller} className="media-uploads">
        <div role="list" style={{ height: virtual.getTotalSize() }}>
          {virtual.getVirtualItems().map(({ index, key, start }) => {
            const upload = uploads[index];
            return (
              upload && (
                <div
                  key={key}
                  ref={virtual.measureElement}
                  className="media-upload"
                  role="listitem"
                  aria-label={nameOf(upload.item)}
                  data-index={index}
                  style={{ top: start }}
                >
                  <Line upload={upload} onOpen={() => onOpen(upload.item.key)} />
                </div>
              )
            );
          })}
        </div>
      </div>
    </section>
  );
}

function Line({ upload, onOpen }: { upload: Upload; onOpen: () => void }): ReactNode {
  const { site, progress } = useSite();
  const needsSignIn = useNeedsSignIn();
  const { item, state, sent_bytes: sent, problem } = upload;
  const name = nameOf(item);
  const size = sizeWords(item.bytes ?? 0);
  const words = { waiting: "Waiting", uploading: "Uploading", paused: "Paused", refused: "Not sent" }[state];
  return (
    <>
      <span className="media-frame">
        <Picture item={item} />
      </span>
      <span className="media-words">
        <button type="button" className="link plain clip row-title" onClick={onOpen}>
          {name}
        </button>
        <span className={`small ${state === "refused" ? "bad" : "muted"}`}>
          {state === "refused" && problem
            ? problem
            : `${words} · ${sent > 0 ? `${sizeWords(sent)} of ` : ""}${size}`}
        </span>
        {(state === "uploading" || (sent > 0 && state !== "refused")) && (
          <progress aria-label={`Upload of ${name}`} max={item.bytes ?? 1} value={sent} />
        )}
      </span>
      <span className="row tight">
        {state === "refused" && (
          <Button
            icon={RotateCw}
            label={`Try ${name} again`}
            disabled={progress !== null}
            onClick={() => (needsSignIn ? showDialog("sign-in") : sync(site, { only_upload: item.key }))}
          />
        )}
        <Button
          icon={state === "paused" ? Play : Pause}
          label={`${state === "paused" ? "Resume" : "Pause"} ${name}`}
          onClick={() => hold(site, [upload], state === "paused" ? "release" : "hold")}
        />
        <Button
          icon={X}
          label={`Cancel ${name}`}
          onClick={() => openDialog({ deletion: { keys: [item.key] } })}
        />
      </span>
    </>
  );
}
