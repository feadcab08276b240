import type { ReactNode } from "react";
import { Members } from "../FieldList";
import { GlyphButton } from "../parts/Glyph";
import { Grip } from "../parts/Grip";
import { asObject, labelOf } from "../values";
import type { RowProps } from "./RepeaterRow";

/** A row that is one value: its control on a line, with no heading to fold. */
export function BareRow({
  field,
  value,
  onChange,
  place,
  index,
  count,
  onMove,
  onRemove,
}: RowProps): ReactNode {
  const title = `${labelOf(field)} ${index + 1}`;
  return (
    <li className="fw-bare-row" data-field={place.path.join(".")} data-sortable>
      {!place.readOnly && <Grip title={title} index={index} count={count} onMove={onMove} />}
      <div className="fw-bare-body">
        <Members
          fields={(field.fields ?? []).map((only) => ({ ...only, label: title, help: undefined }))}
          values={asObject(value)}
          place={place}
          onChange={onChange}
        />
      </div>
      {!place.readOnly && <GlyphButton shape="bin" label={`Remove ${title}`} onClick={onRemove} />}
    </li>
  );
}
