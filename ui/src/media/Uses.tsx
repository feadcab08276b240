import type { ReactNode } from "react";
import { useRead } from "../app/data";
import { showRecord } from "../app/navigation";
import { useSite } from "../app/site";
import { Failure } from "../kit/Callout";
import { Paged } from "../kit/Paged";
import { titleOf } from "../kit/words";
import type { MediaUse } from "../shell";
import { closeDialogs } from "./dialogs";

export function Uses({ itemKey }: { itemKey: string }): ReactNode {
  const { site } = useSite();
  const { data: uses, error } = useRead("media_uses", { site, key: itemKey });
  if (!uses) return error ? <Failure error={error} /> : <p className="muted">Looking…</p>;
  if (uses.length === 0) return <p className="muted">Not in any content, featured image or field.</p>;
  return <UseList uses={uses} />;
}

export function UseList({ uses }: { uses: MediaUse[] }): ReactNode {
  const { schema } = useSite();
  return (
    <div className="media-uses">
      <Paged items={uses}>
        {(use) => (
          <p key={`${use.type} ${use.key} ${use.name}`} className="row">
            <button
              type="button"
              className="link clip"
              onClick={() => {
                closeDialogs();
                showRecord(use.type, use.key);
              }}
            >
              {titleOf(use)}
            </button>
            <span className="muted small clip">
              {[schema.types.find(({ name }) => name === use.type)?.singular, use.label]
                .filter(Boolean)
                .join(" · ")}
            </span>
          </p>
        )}
      </Paged>
    </div>
  );
}
