import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import type { ReactNode } from "react";
import { attempt, write } from "../app/actions";
import { read, useRead } from "../app/data";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { Select } from "../kit/Select";
import { count } from "../kit/words";
import { call } from "../shell";
import type { Choice, MediaOverview, MediaSettings, Resize, ResizeFormat } from "../shell";
import { sizeWords } from "./pictures";

const POLL_MS = 500;
const FORMATS: Choice[] = [
  { value: "", label: "Keep the format" },
  ...["JPEG", "PNG", "WebP"].map((label) => ({ value: label.toLowerCase(), label })),
];

export function Settings({ onClose }: { onClose: () => void }): ReactNode {
  const { site } = useSite();
  const { data: overview, error } = useRead("media_overview", { site });
  return (
    <Dialog title="Media settings" onClose={onClose}>
      {overview ? <SettingsForm overview={overview} onClose={onClose} /> : <Failure error={error} />}
    </Dialog>
  );
}

function SettingsForm({ overview, onClose }: { overview: MediaOverview; onClose: () => void }): ReactNode {
  const { site } = useSite();
  const [settings, setSettings] = useState(overview.settings);
  const set = (members: Partial<MediaSettings>): void => setSettings({ ...settings, ...members });
  const resize = settings.resize ?? {};
  const setResize = (members: Resize): void => {
    const kept = Object.entries({ ...resize, ...members }).filter(([, value]) => value);
    set({ resize: kept.length > 0 ? Object.fromEntries(kept) : null });
  };
  const saving = useMutation({
    mutationFn: () => write(site, () => call("set_media_settings", { site, settings })),
    onSuccess: onClose,
  });
  const toggle = (name: "strip_location" | "keep_originals", label: string): ReactNode => (
    <label className="row">
      <span className="spacer">{label}</span>
      <input
        type="checkbox"
        role="switch"
        checked={settings[name]}
        onChange={({ target }) => set({ [name]: target.checked })}
      />
    </label>
  );

  return (
    <form
      className="stack media-settings"
      onSubmit={(event) => {
        event.preventDefault();
        saving.mutate();
      }}
    >
      <h3>When an image is added</h3>
      <div className="row end">
        <Amount
          label="Width limit, in pixels"
          none="Any"
          most={65_535}
          value={resize.width}
          onChange={(width) => setResize({ width })}
        />
        <Amount
          label="Height limit, in pixels"
          none="Any"
          most={65_535}
          value={resize.height}
          onChange={(height) => setResize({ height })}
        />
      </div>
      <div className="row end">
        <div className="labelled spacer">
          Format
          <Select
            aria-label="Format"
            value={resize.format ?? ""}
            choices={FORMATS}
            onChange={(format) => setResize({ format: (format || undefined) as ResizeFormat | undefined })}
          />
        </div>
        <Amount
          label="Quality, 1 to 100"
          none="Usual"
          most={100}
          value={resize.quality}
          onChange={(quality) => setResize({ quality })}
        />
      </div>
      {toggle("strip_location", "Remove where the photo was taken")}
      <p className="muted small">
        With none of these, a file is uploaded exactly as it is. A field may have its own sizes.
      </p>
      <h3>On this computer</h3>
      {toggle("keep_originals", "Keep every original, not only those I open")}
      <div className="row end">
        <Amount
          label="Cache limit, in MB"
          none="0"
          most={9_999_999}
          value={settings.cache_megabytes}
          onChange={(megabytes) => set({ cache_megabytes: megabytes ?? 0 })}
        />
        <Button onClick={() => attempt(write(site, () => call("clear_media_cache", { site })))}>
          Empty the cache
        </Button>
      </div>
      <CacheWords overview={overview} />
      <Failure error={saving.error} />
      <footer>
        <Button onClick={onClose}>Cancel</Button>
        <Button tone="primary" type="submit" disabled={saving.isPending}>
          Save
        </Button>
      </footer>
    </form>
  );
}

function CacheWords({ overview }: { overview: MediaOverview }): ReactNode {
  const { site } = useSite();
  const { progress, report, problem } =
    useQuery({ ...read("media_cache", { site }), refetchInterval: POLL_MS }).data ?? {};
  const sentences = [
    `${sizeWords(overview.cache_bytes)} in use.`,
    overview.unsent_bytes > 0 &&
      `Unsent files take ${sizeWords(overview.unsent_bytes)} more, and are never removed.`,
    progress && `Fetching ${progress.done} of ${progress.total}…`,
    report?.full && "The limit was reached before everything was fetched.",
    report?.failed && `${count(report.failed, "file")} could not be fetched.`,
    problem?.message,
  ];
  return <p className="muted small">{sentences.filter(Boolean).join(" ")}</p>;
}

interface AmountProps {
  label: string;
  /** What no number means. */
  none: string;
  most: number;
  value: number | null | undefined;
  onChange: (value: number | undefined) => void;
}

function Amount({ label, none, most, value, onChange }: AmountProps): ReactNode {
  return (
    <label className="labelled spacer">
      {label}
      <input
        type="text"
        inputMode="numeric"
        placeholder={none}
        value={value || ""}
        onChange={({ target }) =>
          onChange(Math.min(Number(target.value.replace(/\D/g, "")), most) || undefined)
        }
      />
    </label>
  );
}
