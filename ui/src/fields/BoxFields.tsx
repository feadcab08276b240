import "./fields.css";
import { useState } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import type { BoxDesign, Field, Flaw, JsonValue } from "../shell/generated";
import { isShown } from "./conditions";
import { FieldList } from "./FieldList";
import { useElementId } from "./hooks";
import { FlawMark } from "./parts/Flaws";
import { stepFor } from "./parts/keys";
import { SearchPreview } from "./SearchPreview";
import type { FieldHost, Place, Values } from "./types";
import { labelOf } from "./values";

interface Props {
  box: BoxDesign;
  values: Values;
  flaws: Flaw[];
  readOnly?: boolean;
  host: FieldHost;
  onChange: (key: string, value: JsonValue) => void;
}

/** The body of one box. */
export function BoxFields({ box, values, flaws, readOnly = false, host, onChange }: Props): ReactNode {
  const place = { host, readOnly, flaws, path: [], scopes: [values], moves: 0 };
  const Body = box.tabs ? Tabs : FieldList;
  return (
    <div className="fw-form">
      {box.preset === "search" && <SearchPreview values={values} page={host.page} />}
      <Body fields={box.fields} place={place} onChange={onChange} />
    </div>
  );
}

interface Tab {
  /** The heading's place in the box, which stays the same while other tabs come and go. */
  at: number;
  label: string;
  help: string | undefined;
  fields: Field[];
}

function splitIntoTabs(fields: Field[], place: Place): { above: Field[]; tabs: Tab[] } {
  const above: Field[] = [];
  const tabs: Tab[] = [];
  fields.forEach((field, at) => {
    if (!isShown(field, place.scopes)) return;
    const startsTab = field.type === "heading" && !field.site?.section && !field.site?.message;
    if (startsTab) tabs.push({ at, label: labelOf(field), help: field.help, fields: [] });
    else (tabs.at(-1)?.fields ?? above).push(field);
  });
  return { above, tabs: tabs.filter((tab) => tab.fields.length > 0) };
}

function Tabs({
  fields,
  place,
  onChange,
}: {
  fields: Field[];
  place: Place;
  onChange: Props["onChange"];
}): ReactNode {
  const id = useElementId();
  const { above, tabs } = splitIntoTabs(fields, place);
  const isFlawed = (tab: Tab): boolean =>
    place.flaws.some(({ path }) => tab.fields.some(({ key }) => key === path[0]));
  const [chosen, choose] = useState(() => tabs.find(isFlawed)?.at);
  const open = tabs.find(({ at }) => at === chosen) ?? tabs[0];
  const step = (event: KeyboardEvent, from: number): void => {
    const next = tabs.at((from + stepFor(event, "across")) % tabs.length);
    if (!next || next === tabs[from]) return;
    choose(next.at);
    document.getElementById(`${id}-${next.at}`)?.focus();
  };

  return (
    <>
      {above.length > 0 && <FieldList fields={above} place={place} onChange={onChange} />}
      {open && (
        <>
          <div className="fw-tabs" role="tablist">
            {tabs.map((tab, index) => (
              <button
                key={tab.at}
                id={`${id}-${tab.at}`}
                type="button"
                role="tab"
                aria-selected={tab === open}
                aria-controls={id}
                tabIndex={tab === open ? 0 : -1}
                onClick={() => choose(tab.at)}
                onKeyDown={(event) => step(event, index)}
              >
                {tab.label}
                {isFlawed(tab) && <FlawMark />}
              </button>
            ))}
          </div>
          <div key={open.at} id={id} role="tabpanel" aria-labelledby={`${id}-${open.at}`}>
            {open.help && <p className="fw-help fw-lead">{open.help}</p>}
            <FieldList fields={open.fields} place={place} onChange={onChange} />
          </div>
        </>
      )}
    </>
  );
}
