import { useMemo } from "react";
import type { ReactNode } from "react";
import { BoxFields } from "../../fields";
import type { FieldHost } from "../../fields";
import { useFieldHost } from "../../form/host";
import type { Field, JsonValue } from "../../shell";
import { useModel } from "../model";

interface Props {
  label: string;
  field: Field;
  value: JsonValue | undefined;
  onChange: (value: JsonValue | undefined) => void;
}

/** A value in the model, edited with the control that the field itself has. */
export function OneField({ label, field, value, onChange }: Props): ReactNode {
  const app = useFieldHost();
  const host = useMemo<FieldHost>(
    () => ({
      ...app,
      // The model goes to the site as it is, so it cannot name a record that has no id there yet.
      search: async (picker, text) =>
        (await app.search(picker, text)).filter(
          ({ id }) => typeof id === "number" || picker.type === "sidebar",
        ),
    }),
    [app],
  );
  const bare = { ...field, key: "value", label, help: "", required: false, when: [], default: undefined };
  const isEmpty = (next: JsonValue): boolean =>
    Array.isArray(next) ? next.length === 0 : next === null || next === "" || next === false;
  return (
    <div className="one-field">
      <BoxFields
        box={{ title: label, show: { on: "post" }, fields: [bare] }}
        values={value === undefined ? {} : { value }}
        flaws={[]}
        readOnly={useModel().read_only !== null}
        host={host}
        onChange={(_, next) => onChange(isEmpty(next) ? undefined : next)}
      />
    </div>
  );
}
