import { Check, Plus } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { attempt, write } from "../app/actions";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { call } from "../shell";
import type { Preset, Section } from "../shell";
import { EntryLine } from "./EntryLine";
import { showDesign, useModel } from "./model";
import { NewEntry } from "./NewEntry";
import { PRESETS } from "./presets";
import { SECTIONS, nameOf } from "./rules/sections";

export function Overview(): ReactNode {
  const { design } = useModel();
  const [adding, setAdding] = useState<Section>();
  const isBlank = (Object.keys(SECTIONS) as Section[]).every(
    (section) => Object.keys(design[section]).length === 0,
  );
  const cards = (...sections: Section[]): ReactNode =>
    sections.map((section) => (
      <SectionCard key={section} section={section} onAdd={() => setAdding(section)} />
    ));
  return (
    <div className="page">
      {isBlank && <Introduction onStart={() => setAdding("boxes")} />}
      <div className="two-columns overview">
        <div className="stack">
          {cards("boxes")}
          <ReadyMade />
        </div>
        <div className="stack">
          {cards("post_types", "taxonomies", "options_pages", "field_sets", "shortcodes", "screens")}
        </div>
      </div>
      {adding && <NewEntry section={adding} onClose={() => setAdding(undefined)} />}
    </div>
  );
}

function Introduction({ onStart }: { onStart: () => void }): ReactNode {
  return (
    <section className="card introduction">
      <div className="stack">
        <h2>Give your content the fields it needs</h2>
        <p className="muted">
          A price for a book, a date for an event, opening hours for the site. Design them here, online or
          not, and fill them in at once. After a sync your colleagues get the same boxes in wp-admin.
        </p>
        {useModel().read_only === null && (
          <div className="row">
            <Button tone="primary" icon={Plus} onClick={onStart}>
              Design your first box
            </Button>
          </div>
        )}
      </div>
      <div className="sketch" aria-hidden>
        <strong>Book details</strong>
        {[
          ["Price", "12.50"],
          ["Binding", "Paperback"],
        ].map(([label, value]) => (
          <p key={label}>
            {label}
            <span>{value}</span>
          </p>
        ))}
        <p className="sketch-flag">
          <Check />
          Signed by the writer
        </p>
      </div>
    </section>
  );
}

function SectionCard({ section, onAdd }: { section: Section; onAdd: () => void }): ReactNode {
  const { design, read_only } = useModel();
  const { title, one, purpose } = SECTIONS[section];
  const name = (key: string): string => nameOf(design[section][key], key);
  const keys = Object.keys(design[section]).sort((first, second) => name(first).localeCompare(name(second)));
  return (
    <section className="card" aria-label={title}>
      <header>
        <h2 className="spacer">
          {title} {keys.length > 0 && <span className="total">{keys.length}</span>}
        </h2>
        {read_only === null &&
          (section === "screens" ? (
            <Button tone="quiet" label="Change edit screens" onClick={() => showDesign({ section, key: "" })}>
              Change
            </Button>
          ) : (
            <Button
              tone="quiet"
              icon={Plus}
              label={`New ${one}`}
              shortcut={section === "boxes" ? "N" : undefined}
              onClick={onAdd}
            >
              New
            </Button>
          ))}
      </header>
      {keys.map((key) => (
        <EntryLine key={key} section={section} entryKey={key} />
      ))}
      {keys.length === 0 && <p className="entries-none">{purpose}</p>}
    </section>
  );
}

function ReadyMade(): ReactNode {
  const { site } = useSite();
  const { design, read_only } = useModel();
  const [busy, setBusy] = useState(false);
  const offered = (Object.keys(PRESETS) as Preset[]).filter(
    (preset) => !Object.values(design.boxes).some((box) => box.preset === preset),
  );
  if (read_only !== null || offered.length === 0) return null;
  const add = (preset: Preset): void => {
    setBusy(true);
    attempt(
      write(site, () => call("add_preset", { site, preset }))
        .then((key) => showDesign({ section: "boxes", key }))
        .finally(() => setBusy(false)),
    );
  };
  return (
    <section className="card" aria-label="Ready-made boxes">
      <header>
        <h2>Ready-made boxes</h2>
      </header>
      <div className="presets">
        {offered.map((preset) => {
          const { title, icon: Icon, purpose } = PRESETS[preset];
          return (
            <button key={preset} type="button" disabled={busy} onClick={() => add(preset)}>
              <Icon aria-hidden />
              <strong className="clip">{title}</strong>
              <Plus role="img" aria-label="Add" />
              <span className="muted small">{purpose}</span>
            </button>
          );
        })}
      </div>
    </section>
  );
}
