import { useId } from "react";
import type { ReactNode } from "react";
import { asList } from "../controls/input";
import { SaveProblem } from "../editing/SaveProblem";
import { useEditing } from "../editing/saves";
import { Files } from "../fields/controls/Files";
import { useFieldHost } from "../form/host";
import type { RecordRef, SiteRecord, ValueInfo } from "../shell";

interface Props {
  target: RecordRef;
  record: SiteRecord;
  info: ValueInfo;
}

/** "Company logo" in a sentence, but "SEO image" as it is. */
function inSentence(label: string): string {
  return label.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());
}

export function FeaturedImage({ target, record, info: { name, label, access } }: Props): ReactNode {
  const id = useId();
  const host = useFieldHost(record);
  const editing = useEditing(target, name, { json: record.values[name] ?? null });
  const readOnly = access === "read_only" || record.read_only !== null;
  return (
    <div className="field references featured-image" onBlur={editing.leave}>
      <label id={`${id}-label`} htmlFor={id}>
        {label}
      </label>
      <div className="fw-form">
        <Files
          field={{ key: name, type: "image", label }}
          noun={inSentence(label)}
          value={asList(editing.value)[0] ?? null}
          place={{ host, readOnly, flaws: [], path: [name], scopes: [], moves: 0 }}
          labelled={{
            id,
            "aria-labelledby": `${id}-label`,
            "aria-describedby": undefined,
            "aria-invalid": undefined,
            "aria-required": undefined,
          }}
          onChange={(image) => editing.change({ json: image ?? 0 }, false)}
        />
      </div>
      <SaveProblem editing={editing} />
    </div>
  );
}
