import { useMutation } from "@tanstack/react-query";
import { Pencil } from "lucide-react";
import { useEffect, useId } from "react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { asRows } from "../controls/input";
import { ValueControl } from "../controls/ValueControl";
import { Difference } from "../diff/Difference";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { MetaRows } from "../meta/MetaRows";
import type { Clash, Keep, ValueInfo } from "../shell";
import { ClashFields } from "./ClashFields";

interface Props {
  /** Tells this record from all others. */
  recordId: string;
  clash: Clash;
  /** Absent for a custom field. */
  info: ValueInfo | undefined;
  /** False for the model, whose JSON is not for editing by hand. */
  editable: boolean;
  onKeep: (keep: Keep) => Promise<void>;
}

type Result = Exclude<Keep, string>;

/** Results being edited, which outlast a look at another screen. */
const useResults = create<Partial<Record<string, Result>>>(() => ({}));

const SIDES = [
  { side: "mine", title: "Mine", name: "mine" },
  { side: "theirs", title: "On the site", name: "the site’s" },
] as const;

/** One value that both sides changed: keep either, or edit a result. */
export function ClashCard({ recordId, clash, info, editable, onKeep }: Props): ReactNode {
  const id = useId();
  const memo = JSON.stringify([recordId, clash.name]);
  const result = useResults((results) => results[memo]);
  const setResult = (next: Result | undefined): void => useResults.setState({ [memo]: next });
  const editing = result !== undefined;
  useEffect(() => {
    if (editing) document.getElementById(id)?.focus();
  }, [editing, id]);
  const keeping = useMutation({ mutationFn: onKeep, onSuccess: () => setResult(undefined) });
  return (
    <article className="card clash" aria-label={`Conflict in ${clash.label}`}>
      <header>
        <h3>{clash.label}</h3>
      </header>
      <div className="clash-sides">
        {SIDES.map(({ side, title, name }) => (
          <div key={side} className="row">
            <h4 className="spacer">{title}</h4>
            {editable && (
              <Button
                tone="quiet"
                icon={Pencil}
                label={`Edit ${name}`}
                disabled={editing}
                onClick={() =>
                  setResult(clash.form ? { fields: clash.form[side] } : { edited: clash[side].input })
                }
              >
                Edit
              </Button>
            )}
            <Button disabled={keeping.isPending} onClick={() => keeping.mutate(side)}>
              Keep {name}
            </Button>
          </div>
        ))}
      </div>
      <Difference rivals left={clash.mine.text} right={clash.theirs.text} />
      {clash.form?.merges && (
        <p className="clash-note">
          Your choice settles what you both changed. Changes to other rows and fields are kept from both
          sides.
        </p>
      )}
      <details>
        <summary>What it was before either change</summary>
        <pre>{clash.original.text || "Empty"}</pre>
      </details>
      {result && (
        <div className="stack clash-result">
          <label htmlFor={id}>Result</label>
          {"fields" in result ? (
            <ClashFields
              id={id}
              fields={clash.form?.fields ?? []}
              values={result.fields}
              onChange={(fields) => setResult({ fields })}
            />
          ) : info ? (
            <ValueControl
              id={id}
              info={info}
              value={result.edited}
              onChange={(edited) => setResult({ edited })}
            />
          ) : (
            <MetaRows
              name="Result"
              rows={asRows(result.edited)}
              readOnly={false}
              onChange={(rows) => setResult({ edited: { rows } })}
            />
          )}
          <div className="row">
            <span className="spacer" />
            <Button tone="quiet" onClick={() => setResult(undefined)}>
              Cancel
            </Button>
            <Button tone="primary" disabled={keeping.isPending} onClick={() => keeping.mutate(result)}>
              Keep this result
            </Button>
          </div>
        </div>
      )}
      <Failure error={keeping.error} />
    </article>
  );
}
