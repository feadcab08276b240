import type { ReactNode } from "react";
import { asList } from "../controls/input";
import { SaveProblem } from "../editing/SaveProblem";
import { useEditing } from "../editing/saves";
import type { RecordRef, SiteRecord, ValueInfo } from "../shell";
import { FileField } from "./FileField";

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
  const editing = useEditing(target, name, { json: record.values[name] ?? null });
  const readOnly = access === "read_only" || record.read_only !== null;
  return (
    <div className="field references featured-image" onBlur={editing.leave}>
      <FileField
        field={{ key: name, type: "image", label }}
        noun={inSentence(label)}
        value={asList(editing.value)[0] ?? null}
        record={record}
        readOnly={readOnly}
        onChange={(image) => editing.change({ json: image ?? 0 }, false)}
      />
      <SaveProblem editing={editing} />
    </div>
  );
}
