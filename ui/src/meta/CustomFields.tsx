import { Lock, Plus, TextCursorInput } from "lucide-react";
import { useId, useState } from "react";
import type { ReactNode } from "react";
import { apply } from "../app/actions";
import { show } from "../app/navigation";
import { useSite } from "../app/site";
import { asRows } from "../controls/input";
import { SaveProblem } from "../editing/SaveProblem";
import { useEditing } from "../editing/saves";
import { AssignControl } from "../form/AssignControl";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { count } from "../kit/words";
import type { MetaEntry, RecordRef, SiteRecord, TypeInfo } from "../shell";
import { MetaRows } from "./MetaRows";
import { EMPTY_TEXT } from "./tree";

interface Props {
  target: RecordRef;
  record: SiteRecord;
  type: TypeInfo;
  /** The keys that the site's own boxes show. */
  mapped: string[];
}

export const isHidden = (key: string): boolean => key.startsWith("_");

export function CustomFields(props: Props): ReactNode {
  const { target, record, type, mapped } = props;
  const { schema } = useSite();
  const [withHidden, setWithHidden] = useState(false);
  const [withMapped, setWithMapped] = useState(false);
  const [assigning, setAssigning] = useState<string>();
  const listed = record.meta.filter(({ key }) => withMapped || !mapped.includes(key));
  const hidden = listed.filter(({ key }) => isHidden(key) && !mapped.includes(key)).length;
  const entries = listed.filter(({ key }) => withHidden || !isHidden(key) || mapped.includes(key));
  const readOnly = record.read_only !== null;
  return (
    <div className="custom-fields">
      {!schema.plugin && (
        <Callout
          detail={
            <>
              Without the Fieldwork plugin, WordPress shares only the fields that are registered for its REST
              API. The others stay on the site, unseen here.{" "}
              <button type="button" className="link" onClick={() => show({ screen: "site" })}>
                Get the plugin
              </button>
            </>
          }
        >
          This site may be hiding some custom fields.
        </Callout>
      )}
      {hidden > 0 && (
        <label className="hidden-toggle">
          <input
            type="checkbox"
            role="switch"
            checked={withHidden}
            onChange={({ target }) => setWithHidden(target.checked)}
          />
          Show {count(hidden, "hidden field")}
        </label>
      )}
      {mapped.length > 0 && (
        <label className="hidden-toggle">
          <input
            type="checkbox"
            role="switch"
            checked={withMapped}
            onChange={({ target }) => setWithMapped(target.checked)}
          />
          Show {count(mapped.length, "field")} from the form
        </label>
      )}
      {entries.map((entry) => (
        <Field
          key={entry.key}
          target={target}
          entry={entry}
          readOnly={readOnly || !entry.editable}
          onAssign={
            type.kind === "settings" || mapped.includes(entry.key) ? undefined : () => setAssigning(entry.key)
          }
        />
      ))}
      {entries.length === 0 && (
        <p className="muted">
          No {mapped.length > 0 && "other "}custom fields{hidden > 0 && " but hidden ones"}.
        </p>
      )}
      {!readOnly && <NewField {...props} onAdded={(key) => setWithHidden(withHidden || isHidden(key))} />}
      {assigning !== undefined && (
        <AssignControl target={target} keys={[assigning]} onClose={() => setAssigning(undefined)} />
      )}
      {schema.plugin && !schema.hidden_meta && (
        <p className="muted">Fields that start with an underscore are shown only to administrators.</p>
      )}
    </div>
  );
}

function Field({
  target,
  entry,
  readOnly,
  onAssign,
}: {
  target: RecordRef;
  entry: MetaEntry;
  readOnly: boolean;
  onAssign: (() => void) | undefined;
}): ReactNode {
  const editing = useEditing(target, `meta.${entry.key}`, { rows: entry.rows });
  const rows = asRows(editing.value);
  return (
    <section className="meta-field" aria-label={`Custom field ${entry.key}`} onBlur={editing.leave}>
      <header>
        <h3>{entry.key}</h3>
        {rows.length > 1 && <span className="muted">{count(rows.length, "row")}</span>}
        <span className="spacer" />
        {!entry.editable && (
          <span className="muted row">
            <Lock aria-hidden /> Managed by WordPress
          </span>
        )}
        {!readOnly && onAssign && (
          <Button icon={TextCursorInput} label={`Give ${entry.key} a control`} onClick={onAssign} />
        )}
        {!readOnly && (
          <Button
            icon={Plus}
            label={`Add a row to ${entry.key}`}
            onClick={() => editing.change({ rows: [...rows, EMPTY_TEXT] }, false)}
          />
        )}
      </header>
      <MetaRows
        name={entry.key}
        rows={rows}
        readOnly={readOnly}
        onChange={(next, typing) => editing.change({ rows: next }, typing)}
      />
      <SaveProblem editing={editing} />
    </section>
  );
}

function NewField({ target, record, type, onAdded }: Props & { onAdded: (key: string) => void }): ReactNode {
  const [key, setKey] = useState("");
  const [error, setError] = useState<unknown>();
  const suggestions = useId();
  const offered = type.meta_keys?.filter((name) => !record.meta.some((entry) => entry.key === name));
  if (offered?.length === 0) return null;

  const add = async (): Promise<void> => {
    const rows = record.meta.find((entry) => entry.key === key)?.rows ?? [];
    const edit = { name: `meta.${key}`, value: { rows: [...rows, EMPTY_TEXT] }, seen: { rows } };
    await apply(target.site, target.type, [target.key], { action: "set", edits: [edit] });
    onAdded(key);
    setKey("");
  };
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        setError(undefined);
        add().catch(setError);
      }}
    >
      <div className="row">
        <input
          type="text"
          className="spacer"
          aria-label="Name of a new custom field"
          placeholder="Name of a new field"
          list={offered && suggestions}
          spellCheck={false}
          value={key}
          onChange={(event) => setKey(event.target.value)}
        />
        <datalist id={suggestions}>
          {offered?.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <Button type="submit" disabled={key === ""}>
          Add field
        </Button>
      </div>
      <Failure error={error} />
    </form>
  );
}
