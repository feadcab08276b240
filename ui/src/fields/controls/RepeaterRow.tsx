import type { ReactNode } from "react";
import { Members } from "../FieldList";
import { FlawMark, Flaws } from "../parts/Flaws";
import { Glyph, GlyphButton } from "../parts/Glyph";
import { Grip } from "../parts/Grip";
import { OddValue } from "../parts/OddValue";
import { isHidden, layoutOf, rowTitle, withHidden } from "../rows";
import type { ControlProps } from "../types";
import { asObject, flawsAt, flawsWithin, isObject, labelOf } from "../values";

export interface RowProps extends Omit<ControlProps, "labelled"> {
  index: number;
  count: number;
  /** The repeater has as many rows showing as it may. */
  full: boolean;
  open: boolean;
  onOpen: (open: boolean) => void;
  onDuplicate: () => void;
  onRemove: () => void;
  onMove: (to: number) => void;
}

export function RepeaterRow(props: RowProps): ReactNode {
  const { field, value, onChange, place, index, count, full, open } = props;
  const layout = layoutOf(field, value);
  const hidden = isHidden(value);
  const kind = layout ? labelOf(layout) : "Unknown layout";
  const title = rowTitle(field, value) || kind || `Row ${index + 1}`;
  return (
    <li className={`fw-row ${hidden ? "fw-hidden-row" : ""}`} data-field={place.path.join(".")} data-sortable>
      <div className="fw-row-head">
        {!place.readOnly && <Grip title={title} index={index} count={count} onMove={props.onMove} />}
        <button
          type="button"
          className="fw-row-toggle"
          aria-expanded={open}
          onClick={() => props.onOpen(!open)}
        >
          <Glyph shape={open ? "down" : "right"} />
          <span className="fw-row-title">{title}</span>
          {kind && kind !== title && <span className="fw-tag">{kind}</span>}
          {hidden && <span className="fw-tag">Hidden</span>}
          {flawsWithin(place.flaws, place.path).length > 0 && <FlawMark />}
        </button>
        {!place.readOnly && (
          <span className="fw-row-actions">
            <GlyphButton
              shape="copy"
              label="Duplicate row"
              disabled={full && !hidden}
              onClick={props.onDuplicate}
            />
            {(!field.site || field.site.layout_meta) && (
              <GlyphButton
                shape={hidden ? "eye-shut" : "eye"}
                label={hidden ? "Show row" : "Hide row"}
                disabled={!isObject(value) || (full && hidden)}
                onClick={() => onChange(withHidden(value, !hidden))}
              />
            )}
            <GlyphButton shape="bin" label="Remove row" onClick={props.onRemove} />
          </span>
        )}
      </div>
      {open && (
        <div className="fw-row-body">
          {layout ? (
            <Members fields={layout.fields} values={asObject(value)} place={place} onChange={onChange} />
          ) : (
            <OddValue value={value} />
          )}
          <Flaws flaws={(layout ? flawsAt : flawsWithin)(place.flaws, place.path)} />
        </div>
      )}
    </li>
  );
}
