import type { ReactNode } from "react";
import { Members } from "../FieldList";
import type { ControlProps } from "../types";
import { asObject } from "../values";

export function Group({ field, value, onChange, place, labelled }: ControlProps): ReactNode {
  return (
    <div {...labelled} className="fw-group" role="group">
      <Members fields={field.fields ?? []} values={asObject(value)} place={place} onChange={onChange} />
    </div>
  );
}
