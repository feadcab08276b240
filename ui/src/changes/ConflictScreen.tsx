import { ArrowLeft, CircleCheck, GitCompareArrows } from "lucide-react";
import type { ReactNode } from "react";
import { attempt, write } from "../app/actions";
import { useRead } from "../app/data";
import { show } from "../app/navigation";
import { useSite, useType } from "../app/site";
import { ChangeList } from "../diff/Difference";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { Empty } from "../kit/Empty";
import { titleOf } from "../kit/words";
import { call } from "../shell";
import type { Keep } from "../shell";
import { ClashCard } from "./ClashCard";
import { conflictWords, shownConflict } from "./conflictWords";

const HEADINGS = {
  edited_there: "What changed on the site",
  trashed_there: "What restoring it would change",
  deleted_there: "Your edits",
};

const back = (): void => show({ screen: "changes" });

export function ConflictScreen({ type, recordKey: key }: { type: string; recordKey: string }): ReactNode {
  const { site } = useSite();
  const values = useType(type)?.values;
  const { data: status, error } = useRead("status", { site });
  const pending = status?.pending.find((other) => other.type === type && other.key === key);
  const conflict = pending?.conflict && shownConflict(type, pending.conflict);
  const words = conflict && conflictWords(conflict);

  const resolve = async (name: string | null, keep: Keep): Promise<void> => {
    const record = await write(site, () => call("resolve", { site, type, key, name, keep }));
    if (!record?.pending?.conflict) back();
  };

  return (
    <div className="screen">
      <header className="toolbar">
        <Button icon={ArrowLeft} label="Back to changes" onClick={back} />
        <h1 className="clip">{pending ? `Conflict in “${titleOf(pending)}”` : "Conflict"}</h1>
      </header>
      <div className="page">
        <Failure error={error} />
        {status && !conflict && <Empty icon={CircleCheck} title="This conflict is resolved" />}
        {conflict && words && (
          <>
            <Callout
              tone="warning"
              icon={GitCompareArrows}
              detail="Nothing is sent until you choose and sync. The version that you do not keep stays in history."
              actions={
                (conflict.kind !== "values" || conflict.values.length > 1) &&
                (["mine", "theirs"] as const).map((side) => (
                  <Button key={side} onClick={() => attempt(resolve(null, side))}>
                    {words[side]}
                  </Button>
                ))
              }
            >
              {words.what}
            </Callout>
            {conflict.kind === "values" ? (
              conflict.values.map((clash) => (
                <ClashCard
                  key={clash.name}
                  recordId={JSON.stringify([site, type, key])}
                  clash={clash}
                  info={values?.find(({ name }) => name === clash.name)}
                  editable={type !== "model"}
                  onKeep={(keep) => resolve(clash.name, keep)}
                />
              ))
            ) : (
              <article className="card">
                <header>
                  <h3>{HEADINGS[conflict.kind]}</h3>
                </header>
                <ChangeList changes={conflict.kind === "edited_there" ? conflict.changes : pending.changes} />
              </article>
            )}
          </>
        )}
      </div>
    </div>
  );
}
