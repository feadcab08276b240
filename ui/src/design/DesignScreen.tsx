import "./design.css";
import "./settings/settings.css";
import { ArrowLeft, CircleAlert, GitCompareArrows, History as HistoryIcon, Lock, Plug } from "lucide-react";
import type { ReactNode } from "react";
import { useRead } from "../app/data";
import { show } from "../app/navigation";
import { useSite } from "../app/site";
import { History } from "../history/History";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { StateMark } from "../kit/StateMark";
import { count } from "../kit/words";
import type { Pending, Section } from "../shell";
import { EntryEditor } from "./entries/EntryEditor";
import { EntryMenu } from "./EntryMenu";
import { ModelContext, modelRecord, showDesign, useModel } from "./model";
import { Overview } from "./Overview";
import { readableChange } from "./rules/readable";
import { SECTIONS, nameOf } from "./rules/sections";
import type { EntryRef } from "./rules/sections";
import { Transfer } from "./Transfer";

type Open = EntryRef | "history" | undefined;

export function DesignScreen({ open }: { open: Open }): ReactNode {
  const { site } = useSite();
  const { data: state, error } = useRead("design", { site });
  const pending = useRead("get", modelRecord(site)).data?.pending ?? undefined;
  if (!state) {
    return (
      <div className="page">
        <Failure error={error} />
      </div>
    );
  }
  return (
    <ModelContext.Provider value={state}>
      <div className="screen design">
        <Toolbar open={open} pending={pending} />
        <Notes pending={pending} />
        {open === undefined && <Overview />}
        {open === "history" && (
          <div className="page">
            <History
              target={modelRecord(site)}
              readOnly={state.read_only !== null}
              present={readableChange}
            />
          </div>
        )}
        {typeof open === "object" && <EntryEditor key={`${open.section}.${open.key}`} entry={open} />}
      </div>
    </ModelContext.Provider>
  );
}

function Toolbar({ open, pending }: { open: Open; pending: Pending | undefined }): ReactNode {
  const { design, flaws } = useModel();
  const entry = typeof open === "object" && open.section !== "screens" ? open : undefined;
  const titles = { history: "History of the design", object: SECTIONS.screens.title };
  const title = entry
    ? nameOf(design[entry.section][entry.key], entry.key)
    : open && titles[open === "history" ? open : "object"];
  const changed =
    !entry || pending?.changes.some(({ name }) => name.endsWith(`.${entry.section}.${entry.key}`));
  const [section, key] = flaws[0]?.path ?? [];
  return (
    <header className="toolbar">
      {open && <Button icon={ArrowLeft} label="Back to Design" onClick={() => showDesign()} />}
      <h1 className="clip">{title ?? "Design"}</h1>
      {entry && <code className="tag">{entry.key}</code>}
      <span className="spacer row">{pending && changed && <StateMark state={pending.state} withText />}</span>
      {section && key && (
        <button
          type="button"
          className="design-flaws"
          onClick={() => showDesign({ section: section as Section, key })}
        >
          <CircleAlert aria-hidden />
          {count(flaws.length, "thing")} to mend before it can be sent
        </button>
      )}
      {entry && <EntryMenu entry={entry} />}
      {!open && (
        <>
          <Button tone="quiet" icon={HistoryIcon} onClick={() => showDesign("history")}>
            History
          </Button>
          <Transfer />
        </>
      )}
    </header>
  );
}

function Notes({ pending }: { pending: Pending | undefined }): ReactNode {
  const { schema } = useSite();
  const { read_only } = useModel();
  const notes = [
    read_only !== null && <Callout icon={Lock}>{read_only}</Callout>,
    !schema.plugin && (
      <Callout
        tone="warning"
        icon={Plug}
        actions={<Button onClick={() => show({ screen: "site" })}>Get the plugin</Button>}
      >
        The design reaches the site only through the Fieldwork plugin, which this site does not have. Until
        then it stays on this computer.
      </Callout>
    ),
    pending?.conflict && (
      <Callout
        tone="warning"
        icon={GitCompareArrows}
        actions={
          <Button onClick={() => show({ screen: "conflict", type: pending.type, key: pending.key })}>
            Resolve
          </Button>
        }
      >
        A colleague changed the same part of the design.
      </Callout>
    ),
  ];
  return notes.map(
    (note, at) =>
      note && (
        <div key={at} className="banner">
          {note}
        </div>
      ),
  );
}
