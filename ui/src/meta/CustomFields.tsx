import { Lock, Plus } from "lucide-react";
import { useId, useState } from "react";
import type { ReactNode } from "react";
import { apply } from "../app/actions";
import { show } from "../app/navigation";
import { useSite } from "../app/site";
import { asRows } from "../controls/input";
import { SaveProblem } from "../editing/SaveProblem";
import { useEditing } from "../editing/saves";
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
}

export const isHidden = (key: string): boolean => key.startsWith("_");

export function CustomFields(props: Props): ReactNode {
  const { target, record } = props;
  const { schema } = useSite();
  const [withHidden, setWithHidden] = useState(false);
  const hidden = record.meta.filter(({ key }) => isHidden(key)).length;
  const entries = record.meta.filter(({ key }) => withHidden || !isHidden(key));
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
      {entries.map((entry) => (
        <Field key={entry.key} target={target} entry={entry} readOnly={readOnly || !entry.editable} />
      ))}
      {entries.length === 0 && <p className="muted">No custom fields{hidden > 0 && " but hidden ones"}.</p>}
      {!readOnly && <NewField {...props} onAdded={(key) => setWithHidden(withHidden || isHidden(key))} />}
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
}: {
  target: RecordRef;
  entry: MetaEntry;
  readOnly: boolean;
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
