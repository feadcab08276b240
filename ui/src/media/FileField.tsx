import { useId } from "react";
import type { ComponentProps, ReactNode } from "react";
import { Files } from "../fields/controls/Files";
import { useFieldHost } from "../form/host";
import type { SiteRecord } from "../shell";

interface Props extends Omit<ComponentProps<typeof Files>, "place" | "labelled"> {
  /** The record to which added files are uploaded. */
  record?: SiteRecord;
  readOnly?: boolean;
}

/** A form's control for files, with its label, for a value that is in no form. */
export function FileField({ record, readOnly = false, ...control }: Props): ReactNode {
  const id = useId();
  const host = useFieldHost(record);
  return (
    <>
      <label id={`${id}-label`} htmlFor={id}>
        {control.field.label}
      </label>
      <div className="fw-form">
        <Files
          {...control}
          place={{ host, readOnly, flaws: [], path: [control.field.key], scopes: [], moves: 0 }}
          labelled={{
            id,
            "aria-labelledby": `${id}-label`,
            "aria-describedby": undefined,
            "aria-invalid": undefined,
            "aria-required": undefined,
          }}
        />
      </div>
    </>
  );
}
