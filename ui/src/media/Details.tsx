import { Crop, Download, ExternalLink, FileX, Maximize2, Trash2 } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { attempt, openLink } from "../app/actions";
import { useRead } from "../app/data";
import { useSite, useType } from "../app/site";
import { isScalar } from "../fields/values";
import { BoxColumn } from "../form/BoxColumn";
import { useBoxes } from "../form/useBoxes";
import { History } from "../history/History";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Empty } from "../kit/Empty";
import { StateMark } from "../kit/StateMark";
import { siteDay } from "../kit/words";
import { CustomFields } from "../meta/CustomFields";
import { Field } from "../record/Field";
import { RecordNotes } from "../record/RecordNotes";
import { asProblem } from "../shell";
import type { Form, MediaDetails, RecordRef, SiteRecord, TypeInfo } from "../shell";
import { openDialog } from "./dialogs";
import { saveCopy } from "./Original";
import { Picture } from "./Picture";
import { ATTACHMENT, factsOf, isUnsent } from "./pictures";
import { ResizeOffer } from "./ResizeOffer";
import { Sizes } from "./Sizes";
import { Uses } from "./Uses";

const TEXTS = ["title", "alt_text", "caption", "description"];
const OTHERS = ["post", "date", "slug", "author"];

interface Props {
  itemKey: string;
  onDeleted: () => void;
  /** Lists the files that were uploaded to a post. */
  onShowPost?: (id: string, title: string) => void;
}

export function Details(props: Props): ReactNode {
  const { site } = useSite();
  const type = useType(ATTACHMENT);
  const target = { site, type: ATTACHMENT, key: props.itemKey };
  const { data: details, error } = useRead("media_details", { site, key: target.key });
  const { data: record, error: recordError } = useRead("get", target);
  const { data: form, error: formError } = useRead("form", target);
  const failure = error ?? recordError ?? formError;
  if (failure && asProblem(failure).kind === "not_found")
    return <Empty icon={FileX} title="This file is no longer here" />;
  if (!details || !record || !form || !type) return <Failure error={failure} />;
  return <OpenFile {...props} target={target} type={type} details={details} record={record} form={form} />;
}

interface OpenProps extends Props {
  target: RecordRef;
  type: TypeInfo;
  details: MediaDetails;
  record: SiteRecord;
  form: Form;
}

function OpenFile({ target, type, details, record, form, onDeleted, onShowPost }: OpenProps): ReactNode {
  const { site, key } = target;
  const { item, sizes, edit } = details;
  const boxes = useBoxes(target, record, form);
  const fields = (names: string[]): ReactNode =>
    names
      .filter((name) => name in record.values && (name !== "alt_text" || item.kind === "image"))
      .flatMap((name) => type.values.filter((info) => info.name === name))
      .map((info) => <Field key={info.name} target={target} record={record} info={info} />);
  const post = record.values.post;

  return (
    <article className="media-details" aria-label="File">
      <header className="toolbar">
        <span className="muted nowrap">{isUnsent(item) ? "Not on the site yet" : `#${item.id}`}</span>
        <span className="spacer row">
          <StateMark state={item.state} withText={!isUnsent(item)} />
        </span>
        {edit && (
          <Button icon={Crop} label="Crop, rotate or flip" onClick={() => openDialog({ editor: key })} />
        )}
        {item.kind === "image" && (
          <Button icon={Maximize2} label="Show the original" onClick={() => openDialog({ original: key })} />
        )}
        <Button icon={Download} label="Save a copy" onClick={() => attempt(saveCopy(site, key))} />
        {!isUnsent(item) && (
          <Button
            icon={ExternalLink}
            label="View on the site"
            onClick={() => openLink(site, { page: "view", type: ATTACHMENT, key })}
          />
        )}
        {item.can_delete && record.pending?.intent !== "delete" && (
          <Button
            icon={Trash2}
            label="Delete from the library"
            onClick={() => openDialog({ deletion: { keys: [key], onDone: onDeleted } })}
          />
        )}
      </header>
      <div className="media-details-body">
        <RecordNotes record={record} type={type} />
        <ResizeOffer only={item.key} />
        <div className={`media-preview ${item.has_picture ? "" : "plain"}`}>
          <Picture item={item} />
          <Picture item={item} rendition="preview" bare />
        </div>
        <p className="media-facts">
          <strong>{item.file_name}</strong>
          <span className="muted small">
            {[item.mime_type, factsOf(item), item.date && siteDay(item.date)].filter(Boolean).join(" · ")}
          </span>
        </p>
        <div className="media-texts">{fields(TEXTS)}</div>
        {boxes.columns.main.length > 0 && <BoxColumn boxes={boxes} column="main" />}
        {boxes.columns.side.length > 0 && <BoxColumn boxes={boxes} column="side" />}
        <Fold title="Where it is used" startsOpen>
          <Uses itemKey={key} />
          {onShowPost && item.uploaded_to !== null && isScalar(post) && (
            <p className="muted small">
              Uploaded to “{item.uploaded_to}”.{" "}
              <button
                type="button"
                className="link"
                onClick={() => onShowPost(String(post), item.uploaded_to ?? "")}
              >
                Show its files
              </button>
            </p>
          )}
        </Fold>
        {sizes.length > 0 && (
          <Fold title={isUnsent(item) ? "Sizes that the site will make" : "Sizes on the site"}>
            <Sizes details={details} />
          </Fold>
        )}
        <Fold title="More details">
          <div className="media-texts">{fields(OTHERS)}</div>
          {!isUnsent(item) && <code className="muted">{item.url}</code>}
        </Fold>
        {!form.hide_custom_fields && (
          <Fold title="Custom fields">
            <CustomFields target={target} record={record} type={type} mapped={form.mapped} />
          </Fold>
        )}
        <Fold title="History">
          <History target={target} readOnly={record.read_only !== null} />
        </Fold>
      </div>
    </article>
  );
}

/** What is open stays so from one file to the next. */
const opened = new Map<string, boolean>();

function Fold({
  title,
  startsOpen = false,
  children,
}: {
  title: string;
  startsOpen?: boolean;
  children: ReactNode;
}): ReactNode {
  const [open, setOpen] = useState(opened.get(title) ?? startsOpen);
  return (
    <details
      className="media-fold"
      open={open}
      onToggle={({ currentTarget }) => {
        opened.set(title, currentTarget.open);
        setOpen(currentTarget.open);
      }}
    >
      <summary>{title}</summary>
      {open && <div className="stack">{children}</div>}
    </details>
  );
}
