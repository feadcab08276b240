import "./record.css";
import * as Ariakit from "@ariakit/react";
import { FileX } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import type { ReactNode } from "react";
import { useRead } from "../app/data";
import { useSite, useType } from "../app/site";
import { AssignmentBox } from "../assignment/AssignmentBox";
import { BoxColumn } from "../form/BoxColumn";
import { BoxMenu, HiddenFlaws } from "../form/BoxMenu";
import { AS_DESIGNED } from "../form/arrangement";
import { StockNote } from "../form/StockNote";
import { useBoxes } from "../form/useBoxes";
import { History } from "../history/History";
import { Failure } from "../kit/Callout";
import { Empty } from "../kit/Empty";
import { FeaturedImage } from "../media/FeaturedImage";
import { ATTACHMENT } from "../media/pictures";
import { CustomFields, isHidden } from "../meta/CustomFields";
import { asProblem } from "../shell";
import type { Form, RecordRef, SiteRecord, TypeInfo, ValueInfo } from "../shell";
import { ContentEditor } from "../writing/ContentEditor";
import { FoldButton, useFold } from "../writing/Fold";
import { PreviewButton } from "../writing/preview/PreviewButton";
import { setSide, useView } from "../writing/view";
import { Field } from "./Field";
import { Moderation } from "./Moderation";
import { RecordNotes } from "./RecordNotes";
import { RecordToolbar } from "./RecordToolbar";

/** Stands in for a form that cannot be read, so that the rest of the record can still be edited. */
const NO_FORM: Form = {
  boxes: [],
  values: {},
  flaws: [],
  mapped: [],
  hide_editor: false,
  hide_custom_fields: false,
  arrangement: AS_DESIGNED,
};

const isPost = ({ kind, name }: TypeInfo): boolean => kind === "post" && name !== ATTACHMENT;

export function RecordPane({ type, recordKey }: { type: TypeInfo; recordKey: string }): ReactNode {
  const { site } = useSite();
  const target = { site, type: type.name, key: recordKey };
  const { data: record, error } = useRead("get", target);
  const { data: form, error: formError } = useRead("form", target);
  useFold(isPost(type) && !error);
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
  if (!record || !(form ?? formError)) return <Failure error={error} />;
  return (
    <OpenRecord target={target} record={record} type={type} form={form ?? NO_FORM} formError={formError} />
  );
}

interface Props {
  target: RecordRef;
  record: SiteRecord;
  type: TypeInfo;
  form: Form;
  formError: Error | null;
}

function OpenRecord({ target, record, type, form, formError }: Props): ReactNode {
  const boxes = useBoxes(target, record, form);
  const hasLibrary = useType(ATTACHMENT) !== undefined;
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
  const content = isDocument ? values.find(({ name }) => name === "content") : undefined;
  const body = form.hide_editor ? undefined : content;
  const others = values.filter((info) => info !== heading && info !== content);
  const field = (info: ValueInfo, part?: "heading" | "body"): ReactNode =>
    info.name === "featured_media" && hasLibrary ? (
      <FeaturedImage key={info.name} target={target} record={record} info={info} />
    ) : (
      <Field key={info.name} target={target} record={record} info={info} part={part} />
    );
  const isWritten = type.kind === "post" && body !== undefined;
  const hasPanel = useView((view) => view.panel !== null);
  const fieldCount = record.meta.filter(({ key }) => !isHidden(key) && !form.mapped.includes(key)).length;
  // Settings have them only where a registered one fits no control.
  const hasRawFields =
    type.kind === "settings" ? form.boxes.some(({ missing }) => missing?.length) : type.kind !== "options";
  const hasBoxes = form.boxes.length > 0;
  const detailsAside = isDocument && (hasBoxes ? !form.arrangement.one_column : body !== undefined);
  const hasAside = detailsAside || boxes.columns.side.length > 0;
  // An editor that has the panel to itself fills it; otherwise the panel scrolls.
  const bodyAlone = body !== undefined && detailsAside && boxes.columns.main.length === 0;
  const details = (isDocument && (hasBoxes || body) ? inspectorOrder(others) : others).map((info) =>
    field(info),
  );
  const detailsInMain = !detailsAside && details.length > 0 && <div className="form">{details}</div>;
  const assignment = type.kind === "post" && <AssignmentBox target={target} />;

  return (
    <article ref={element} className="record" data-kind={type.kind} aria-label={type.singular}>
      <RecordToolbar record={record} type={type}>
        {isPost(type) && <FoldButton />}
        {isWritten && <PreviewButton record={record} />}
        {hasBoxes && <BoxMenu boxes={boxes} />}
      </RecordToolbar>
      <div className="record-columns">
        <div className={`record-main ${hasAside ? "" : "narrow"}`}>
          <div className="record-head">
            <RecordNotes record={record} type={type} />
            <Failure error={formError} />
            <HiddenFlaws boxes={boxes} />
            {heading ? (
              field(heading, "heading")
            ) : (
              <h2 className="plain-heading">{headingOf(record, type)}</h2>
            )}
            {type.kind === "comment" && <Moderation comment={record} />}
          </div>
          <Ariakit.TabProvider selectedId={tab} setSelectedId={(id) => setTab(id ?? "values")}>
            <Ariakit.TabList className="tabs" aria-label="Parts of the record">
              <Ariakit.Tab id="values">
                {body?.label ?? (detailsAside || details.length === 0 ? "Fields" : "Details")}
              </Ariakit.Tab>
              {hasRawFields && !form.hide_custom_fields && (
                <Ariakit.Tab id="meta">
                  Custom fields{fieldCount > 0 && <span className="total">{fieldCount}</span>}
                </Ariakit.Tab>
              )}
              <Ariakit.Tab id="history">History</Ariakit.Tab>
            </Ariakit.TabList>
            <Ariakit.TabPanel
              key={tab}
              tabId={tab}
              className={`tab-panel ${tab === "values" ? (bodyAlone ? "flush" : "stacked") : ""}`}
              focusable={false}
            >
              {tab === "values" && (
                <>
                  {isWritten ? (
                    <ContentEditor target={target} record={record} info={body} />
                  ) : (
                    body && field(body, "body")
                  )}
                  {!isDocument && detailsInMain}
                  {hasBoxes && <BoxColumn boxes={boxes} column="main" />}
                  {type.kind === "post" && <StockNote />}
                  {isDocument && detailsInMain}
                  {!hasAside && assignment}
                </>
              )}
              {tab === "meta" && (
                <CustomFields target={target} record={record} type={type} mapped={form.mapped} />
              )}
              {tab === "history" && <History target={target} readOnly={record.read_only !== null} />}
            </Ariakit.TabPanel>
          </Ariakit.TabProvider>
        </div>
        {hasPanel && <aside ref={setSide} className="writing-side" aria-label="Blocks" />}
        {hasAside && !hasPanel && tab !== "history" && (
          <aside className="inspector" aria-label="Details">
            {detailsAside && details}
            {hasBoxes && <BoxColumn boxes={boxes} column="side" />}
            {assignment}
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
    if (control.kind === "references" || name === "featured_media") return 1;
    return access === "read_only" ? 3 : 2;
  };
  return [...values].sort((one, other) => rank(one) - rank(other));
}

function headingOf(record: SiteRecord, type: TypeInfo): string {
  if (type.kind === "settings" || type.kind === "options") return type.label;
  if (type.kind !== "comment") return record.title || `New ${type.singular.toLowerCase()}`;
  const { author_name: author, parent } = record.values;
  const noun = parent ? "Reply" : "Comment";
  return typeof author === "string" && author !== "" ? `${noun} by ${author}` : noun;
}
