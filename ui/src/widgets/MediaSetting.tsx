import { useId } from "react";
import type { ReactNode } from "react";
import { Files } from "../fields/controls/Files";
import { useFieldHost } from "../form/host";
import type { Settings } from "./catalog";
import { mediaField, mediaIn, withMedia } from "./media";
import type { MediaKind } from "./media";

interface Props {
  kind: MediaKind;
  label: string;
  values: Settings;
  onChange: (values: Settings) => void;
}

/** The file or files of a media widget, chosen from the library. */
export function MediaSetting({ kind, label, values, onChange }: Props): ReactNode {
  const id = useId();
  const host = useFieldHost();
  const field = mediaField(kind, label);
  return (
    <div className="field">
      <label id={`${id}-label`} htmlFor={id}>
        {label}
      </label>
      <div className="fw-form">
        <Files
          field={field}
          value={mediaIn(field, values)}
          place={{ host, readOnly: false, flaws: [], path: [field.key], scopes: [], moves: 0 }}
          labelled={{
            id,
            "aria-labelledby": `${id}-label`,
            "aria-describedby": undefined,
            "aria-invalid": undefined,
            "aria-required": undefined,
          }}
          onChange={(value) => onChange(withMedia(field, values, value))}
        />
      </div>
    </div>
  );
}
