import type { ReactNode } from "react";
import { FileField } from "../media/FileField";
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
  const field = mediaField(kind, label);
  return (
    <div className="field">
      <FileField
        field={field}
        value={mediaIn(field, values)}
        onChange={(value) => onChange(withMedia(field, values, value))}
      />
    </div>
  );
}
