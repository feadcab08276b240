import { useMutation } from "@tanstack/react-query";
import { Pencil } from "lucide-react";
import { useId, useState } from "react";
import type { ReactNode } from "react";
import { asRows } from "../controls/input";
import { ValueControl } from "../controls/ValueControl";
import { Difference } from "../diff/Difference";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { MetaRows } from "../meta/MetaRows";
import type { Clash, Input, Keep, ValueInfo } from "../shell";

interface Props {
  clash: Clash;
  /** Absent for a custom field. */
  info: ValueInfo | undefined;
  onKeep: (keep: Keep) => Promise<void>;
}

const SIDES = [
  { side: "mine", title: "Mine", name: "mine" },
  { side: "theirs", title: "On the site", name: "the site’s" },
] as const;

/** One value that both sides changed: keep either, or edit a result. */
export function ClashCard({ clash, info, onKeep }: Props): ReactNode {
  const id = useId();
  const [result, setResult] = useState<Input>();
  const keeping = useMutation({ mutationFn: onKeep });
  return (
    <article className="card clash" aria-label={`Conflict in ${clash.label}`}>
      <header>
        <h3>{clash.label}</h3>
      </header>
      <div className="clash-sides">
        {SIDES.map(({ side, title, name }) => (
          <div key={side} className="row">
            <h4 className="spacer">{title}</h4>
            <Button
              tone="quiet"
              icon={Pencil}
              label={`Edit ${name}`}
              disabled={result !== undefined}
              onClick={() => setResult(clash[side].input)}
            >
              Edit
            </Button>
            <Button disabled={keeping.isPending} onClick={() => keeping.mutate(side)}>
              Keep {name}
            </Button>
          </div>
        ))}
      </div>
      <Difference rivals left={clash.mine.text} right={clash.theirs.text} />
      <details>
        <summary>What it was before either change</summary>
        <pre>{clash.original.text || "Empty"}</pre>
      </details>
      {result && (
        <div className="stack clash-result">
          <label htmlFor={id}>Result</label>
          {info ? (
            <ValueControl id={id} info={info} value={result} onChange={setResult} />
          ) : (
            <MetaRows
              name="Result"
              rows={asRows(result)}
              readOnly={false}
              onChange={(rows) => setResult({ rows })}
            />
          )}
          <div className="row">
            <span className="spacer" />
            <Button tone="quiet" onClick={() => setResult(undefined)}>
              Cancel
            </Button>
            <Button
              tone="primary"
              disabled={keeping.isPending}
              onClick={() => keeping.mutate({ edited: result })}
            >
              Keep this result
            </Button>
          </div>
        </div>
      )}
      <Failure error={keeping.error} />
    </article>
  );
}
