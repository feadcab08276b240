import "./record.css";
import * as Ariakit from "@ariakit/react";
import { FileX } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import type { ReactNode } from "react";
import { useRead } from "../app/data";
import { useSite } from "../app/site";
import { History } from "../history/History";
import { Failure } from "../kit/Callout";
import { Empty } from "../kit/Empty";
import { CustomFields, isHidden } from "../meta/CustomFields";
import { asProblem } from "../shell";
import type { RecordRef, SiteRecord, TypeInfo, ValueInfo } from "../shell";
import { Field } from "./Field";
import { Moderation } from "./Moderation";
import { RecordNotes } from "./RecordNotes";
import { RecordToolbar } from "./RecordToolbar";

export function RecordPane({ type, recordKey }: { type: TypeInfo; recordKey: string }): ReactNode {
  const { site } = useSite();
  const target = { site, type: type.name, key: recordKey };
  const { data: record, error } = useRead("get", target);
  if (error && asProblem(error).kind === "not_found") {
    return (
      <Empty
        icon={FileX}
        title={
          type.kind === "settings"
            ? "The settings have not been read yet"
            : `This ${type.singular.toLowerCase()} is no longer here`
        }
      />
    );
  }
  if (!record) return <Failure error={error} />;
  return <Form target={target} record={record} type={type} />;
}

function Form({
  target,
  record,
  type,
}: {
  target: RecordRef;
  record: SiteRecord;
  type: TypeInfo;
}): ReactNode {
  const [tab, setTab] = useState("values");
  const element = useRef<HTMLElement>(null);
  const [isBlank] = useState(typeof record.id === "string" && !record.values[type.title_value ?? "content"]);
  useEffect(() => {
    if (isBlank) element.current?.querySelector<HTMLElement>("textarea:not([readonly])")?.focus();
  }, [isBlank]);

  const values = type.values.filter(({ name }) => name in record.values);
  const isDocument = type.kind === "post" || type.kind === "comment";
  const heading =
    type.kind === "post" || type.kind === "term"
      ? values.find(({ name }) => name === type.title_value)
      : undefined;
  const body = isDocument ? values.find(({ name }) => name === "content") : undefined;
  const others = values.filter((info) => info !== heading && info !== body);
  const field = (info: ValueInfo, part?: "heading" | "body"): ReactNode => (
    <Field key={info.name} target={target} record={record} info={info} part={part} />
  );
  const fieldCount = record.meta.filter(({ key }) => !isHidden(key)).length;

  return (
    <article ref={element} className={`record ${type.kind}`} aria-label={type.singular}>
      <RecordToolbar record={record} type={type} />
      <div className="record-columns">
        <div className={`record-main ${body ? "" : "narrow"}`}>
          <div className="record-head">
            <RecordNotes record={record} type={type} />
            {heading ? (
              field(heading, "heading")
            ) : (
              <h2 className="plain-heading">{headingOf(record, type)}</h2>
            )}
            {type.kind === "comment" && <Moderation comment={record} />}
          </div>
          <Ariakit.TabProvider selectedId={tab} setSelectedId={(id) => setTab(id ?? "values")}>
            <Ariakit.TabList className="tabs" aria-label="Parts of the record">
              <Ariakit.Tab id="values">{body?.label ?? "Details"}</Ariakit.Tab>
              {type.kind !== "settings" && (
                <Ariakit.Tab id="meta">
                  Custom fields{fieldCount > 0 && <span className="total">{fieldCount}</span>}
                </Ariakit.Tab>
              )}
              <Ariakit.Tab id="history">History</Ariakit.Tab>
            </Ariakit.TabList>
            <Ariakit.TabPanel
              key={tab}
              tabId={tab}
              className={`tab-panel ${body && tab === "values" ? "flush" : ""}`}
              focusable={false}
            >
              {tab === "values" &&
                (body ? (
                  field(body, "body")
                ) : (
                  <div className="form">{others.map((info) => field(info))}</div>
                ))}
              {tab === "meta" && <CustomFields target={target} record={record} type={type} />}
              {tab === "history" && <History target={target} readOnly={record.read_only !== null} />}
            </Ariakit.TabPanel>
          </Ariakit.TabProvider>
        </div>
        {body && tab !== "history" && (
          <aside className="inspector" aria-label="Details">
            {inspectorOrder(others).map((info) => field(info))}
          </aside>
        )}
      </div>
    </article>
  );
}

/** What an editor changes most comes first; values that we know nothing of keep the schema's order. */
function inspectorOrder(values: ValueInfo[]): ValueInfo[] {
  const rank = ({ name, control, access }: ValueInfo): number => {
    if (name === "status" || name === "date" || name === "post") return 0;
    if (control.kind === "references") return 1;
    return access === "read_only" ? 3 : 2;
  };
  return [...values].sort((one, other) => rank(one) - rank(other));
}

function headingOf(record: SiteRecord, type: TypeInfo): string {
  if (type.kind === "settings") return type.label;
  if (type.kind !== "comment") return record.title || `New ${type.singular.toLowerCase()}`;
  const { author_name: author, parent } = record.values;
  const noun = parent ? "Reply" : "Comment";
  return typeof author === "string" && author !== "" ? `${noun} by ${author}` : noun;
}
