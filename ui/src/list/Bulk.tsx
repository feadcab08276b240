import { Layers, RotateCcw, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { apply, attempt } from "../app/actions";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Empty } from "../kit/Empty";
import { count } from "../kit/words";
import { setStatus } from "../record/Moderation";
import type { Action, TypeInfo } from "../shell";

export function nameOfMany(type: TypeInfo, number: number): string {
  return count(number, type.singular.toLowerCase(), type.label.toLowerCase());
}

interface Props {
  type: TypeInfo;
  keys: string[];
  inTrash: boolean;
  onDone: () => void;
}

/** What can be done to several records, each as one step of undo. */
export function Bulk({ type, keys, inTrash, onDone }: Props): ReactNode {
  const { site } = useSite();
  const name = nameOfMany(type, keys.length);
  const run = (action: Action, done: string): void =>
    attempt(apply(site, type.name, keys, action, `${name} ${done}`).then(onDone));
  const control = type.values.find((value) => value.name === "status")?.control;
  const statuses =
    control?.kind === "choice" && !inTrash
      ? control.choices.filter(({ value }) => !["trash", "future"].includes(value))
      : [];
  return (
    <Empty icon={Layers} title={`${name} selected`}>
      <div className="bulk">
        {statuses.length > 0 && (
          <div className="row" role="group" aria-label="Set the status">
            <span>Mark as</span>
            {statuses.map(({ value, label }) => (
              <Button key={value} onClick={() => run(setStatus(value), `marked as ${label.toLowerCase()}`)}>
                {label}
              </Button>
            ))}
          </div>
        )}
        <div className="row">
          {inTrash && (
            <Button icon={RotateCcw} onClick={() => run({ action: "restore" }, "restored")}>
              Restore
            </Button>
          )}
          {type.can_trash && !inTrash ? (
            <Button icon={Trash2} onClick={() => run({ action: "trash" }, "moved to the trash")}>
              Move to trash
            </Button>
          ) : (
            type.kind !== "user" && (
              <Button
                tone="danger"
                icon={Trash2}
                onClick={() => run({ action: "delete" }, "will be deleted at the next sync")}
              >
                Delete permanently
              </Button>
            )
          )}
        </div>
      </div>
    </Empty>
  );
}
