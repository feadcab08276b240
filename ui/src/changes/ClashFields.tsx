import type { ReactNode } from "react";
import { BoxFields } from "../fields";
import { useFieldHost } from "../form/host";
import type { Field, JsonValue } from "../shell";

interface Props {
  id: string;
  fields: Field[];
  values: Record<string, JsonValue>;
  onChange: (values: Record<string, JsonValue>) => void;
}

/** A conflict's result, in the controls of its fields. */
export function ClashFields({ id, fields, values, onChange }: Props): ReactNode {
  const host = useFieldHost();
  // The fields that their conditions name are not here.
  const shown = fields.map((field) => ({
    ...field,
    when: [],
    site: field.site && { ...field.site, when_any: [] },
  }));
  return (
    <div id={id} role="group" aria-label="Result" tabIndex={-1}>
      <BoxFields
        box={{ title: "Result", show: { on: "post" }, fields: shown }}
        values={values}
        flaws={[]}
        host={host}
        onChange={(key, value) => onChange({ ...values, [key]: value })}
      />
    </div>
  );
}
