// What the menu and widget screens share.

import "./menus.css";
import { useMutation } from "@tanstack/react-query";
import { CloudDownload, Lock } from "lucide-react";
import { useId, useState } from "react";
import type { ReactNode } from "react";
import { useRead } from "../app/data";
import { useSite, useType } from "../app/site";
import { History } from "../history/History";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { Empty } from "../kit/Empty";
import { Field } from "../record/Field";
import { RecordNotes } from "../record/RecordNotes";
import type { Navigation, RecordRef } from "../shell";

interface GateProps {
  title: string;
  children: (navigation: Navigation) => ReactNode;
}

/** Shows its children once there is something that this account may edit, and else says why not. */
export function Gate({ title, children }: GateProps): ReactNode {
  const { site, schema, summary } = useSite();
  const { data: navigation, error } = useRead("navigation", { site });
  if (navigation?.allowed) return children(navigation);
  return (
    <div className="screen">
      <header className="toolbar">
        <h1>{title}</h1>
      </header>
      <Failure error={error} />
      {navigation && summary.last_sync === null && (
        <Empty icon={CloudDownload} title="The site has not been read yet">
          <p>{title} appear here after the first sync.</p>
        </Empty>
      )}
      {navigation && summary.last_sync !== null && (
        <Empty icon={Lock} title={`${title} are looked after by the site’s administrators`}>
          <p>
            WordPress does not let {schema.account} change the site’s appearance. An administrator can give
            this account that right.
          </p>
        </Empty>
      )}
    </div>
  );
}

export function Labelled({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: string;
  children: (id: string) => ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children(id)}
      {hint && <p className="muted small">{hint}</p>}
    </div>
  );
}

export function Switch(props: { label: string; on: boolean; onChange: (on: boolean) => void }): ReactNode {
  return (
    <label className="row">
      <input
        type="checkbox"
        role="switch"
        checked={props.on}
        onChange={({ target }) => props.onChange(target.checked)}
      />
      {props.label}
    </label>
  );
}

/** What there is to know about a record, and the controls of some of its values. */
export function RecordPart({ target, names = [] }: { target: RecordRef; names?: string[] }): ReactNode {
  const { data: record } = useRead("get", target);
  const type = useType(target.type);
  if (!record || !type) return null;
  return (
    <>
      <RecordNotes record={record} type={type} />
      {type.values
        .filter(({ name }) => names.includes(name))
        .map((info) => (
          <Field key={info.name} target={target} record={record} info={info} />
        ))}
    </>
  );
}

export function HistoryButton({ target }: { target: RecordRef }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button tone="quiet" onClick={() => setOpen(true)}>
        History
      </Button>
      {open && (
        <Dialog title="History" onClose={() => setOpen(false)}>
          <div className="history-in-dialog">
            <History target={target} readOnly={false} />
          </div>
        </Dialog>
      )}
    </>
  );
}

interface NameProps {
  title: string;
  onCreate: (name: string) => Promise<void>;
  onClose: () => void;
  children?: ReactNode;
}

export function NameDialog({ title, onCreate, onClose, children }: NameProps): ReactNode {
  const [name, setName] = useState("");
  const creating = useMutation({ mutationFn: onCreate, onSuccess: onClose });
  return (
    <Dialog title={title} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          creating.mutate(name.trim());
        }}
      >
        <label className="labelled">
          Name
          <input type="text" value={name} onChange={({ target }) => setName(target.value)} />
        </label>
        {children}
        <Failure error={creating.error} />
        <footer>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" tone="primary" disabled={name.trim() === "" || creating.isPending}>
            Create
          </Button>
        </footer>
      </form>
    </Dialog>
  );
}

export function MoveHint({ nests }: { nests?: boolean }): ReactNode {
  return (
    <p className="move-hint muted small">
      Drag, or hold <kbd>Alt</kbd>: <kbd>↑</kbd> <kbd>↓</kbd> to move
      {nests && (
        <>
          , <kbd>→</kbd> <kbd>←</kbd> to nest
        </>
      )}
    </p>
  );
}
