import { useId } from "react";
import type { ReactNode } from "react";
import { ValueControl } from "../controls/ValueControl";
import type { ControlProps } from "../controls/ValueControl";
import { SaveProblem } from "../editing/SaveProblem";
import { useEditing } from "../editing/saves";
import type { RecordRef, SiteRecord, ValueInfo } from "../shell";

interface Props {
  target: RecordRef;
  record: SiteRecord;
  info: ValueInfo;
  part?: ControlProps["part"];
}

/** One value of a record: its label, its control, and why it is not saved if it is not. */
export function Field({ target, record, info, part }: Props): ReactNode {
  const id = useId();
  const editing = useEditing(target, info.name, { json: record.values[info.name] ?? null });
  const fixed = info.access === "read_only" || (info.access === "on_create" && typeof record.id === "number");
  return (
    <div className={`field ${part ?? info.control.kind}`} onBlur={editing.leave}>
      <label htmlFor={id} className={part ? "visually-hidden" : undefined}>
        {info.label}
      </label>
      <ValueControl
        id={id}
        info={info}
        part={part}
        value={editing.value}
        titles={record.titles[info.name]}
        readOnly={fixed || record.read_only !== null}
        onChange={editing.change}
      />
      <SaveProblem editing={editing} />
    </div>
  );
}
