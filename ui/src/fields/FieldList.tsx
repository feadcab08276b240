import type { ReactNode } from "react";
import type { Field, JsonValue } from "../shell/generated";
import { isShown } from "./conditions";
import { useElementId, usePause } from "./hooks";
import { Flaws } from "./parts/Flaws";
import { OddValue } from "./parts/OddValue";
import { OtherChoice } from "./parts/OtherChoice";
import { blankValue, entryOf, fits } from "./registry";
import type { ControlProps, Place } from "./types";
import { flawsAt, flawsWithin, labelOf, member } from "./values";

interface Props {
  /** Some or all of those in the innermost scope. */
  fields: Field[];
  place: Place;
  onChange: (key: string, value: JsonValue) => void;
}

export function FieldList({ fields, place, onChange }: Props): ReactNode {
  const values = place.scopes[0] ?? {};
  const draw = (field: Field, index: number): ReactNode => {
    if (!isShown(field, place.scopes)) return null;
    if (field.site?.message) {
      return (
        <div key={`message ${index}`} className="fw-message">
          {field.label && <span className="fw-label">{field.label}</span>}
          <p className="fw-help">{field.help}</p>
        </div>
      );
    }
    if (field.type === "heading") {
      return (
        <div key={`heading ${index}`} className="fw-heading">
          <h4>{labelOf(field)}</h4>
          {field.help && <p className="fw-help">{field.help}</p>}
        </div>
      );
    }
    return (
      <LabelledField
        key={field.key}
        field={field}
        value={member(values, field.key)}
        place={{
          ...place,
          path: [...place.path, field.key],
          readOnly: place.readOnly || field.site?.read_only === true,
        }}
        onChange={(value) => onChange(field.key, value)}
      />
    );
  };
  return <div className="fw-fields">{fields.map(draw)}</div>;
}

/** The fields of a group or row. Members that no field names are passed on as they are. */
export function Members({
  fields,
  values,
  place,
  onChange,
}: {
  fields: Field[];
  values: Record<string, JsonValue>;
  place: Place;
  onChange: (values: JsonValue) => void;
}): ReactNode {
  // A condition must not look outwards for a member that an older row merely lacks.
  const blanks = Object.fromEntries(fields.map(({ key }) => [key, null]));
  return (
    <FieldList
      fields={fields}
      place={{ ...place, scopes: [{ ...blanks, ...values }, ...place.scopes] }}
      onChange={(key, value) => onChange({ ...values, [key]: value })}
    />
  );
}

function LabelledField(props: Omit<ControlProps, "labelled">): ReactNode {
  const { field, value, place, onChange } = props;
  const id = useElementId();
  const entry = entryOf(field);
  const usable = entry && fits(entry.shape, value) ? entry : undefined;
  const nests = usable?.shape === "members" || usable?.shape === "rows";
  const found = (nests ? flawsAt : flawsWithin)(place.flaws, place.path);
  // Most values are wrong until they are typed out, and a message that comes and goes moves all that is below it.
  const [typing, noteTyping] = usePause();
  const flaws = typing ? [] : found;
  const described = [flaws.length > 0 && `${id}-flaw`, field.help && `${id}-help`];
  const labelled: ControlProps["labelled"] = {
    id,
    "aria-labelledby": `${id}-label`,
    "aria-describedby": described.filter(Boolean).join(" ") || undefined,
    "aria-invalid": flaws.length > 0 || undefined,
    "aria-required": field.required || undefined,
  };

  return (
    <div
      className={`fw-field fw-is-${usable?.shape ?? "odd"} ${usable?.short ? "fw-short" : ""}`}
      data-field={place.path.join(".")}
      data-type={field.type}
      onChange={flaws.length === 0 && !nests ? noteTyping : undefined}
    >
      <label id={`${id}-label`} htmlFor={id} className={`fw-label ${field.required ? "fw-required" : ""}`}>
        {labelOf(field)}
      </label>
      {usable ? (
        <usable.Control {...props} labelled={labelled} />
      ) : !entry && field.site ? (
        <p className="fw-help">This can be changed only in wp-admin. It stays with its row.</p>
      ) : (
        <OddValue
          value={value}
          onClear={entry && !place.readOnly ? () => onChange(blankValue(field)) : undefined}
        />
      )}
      {usable && field.site?.other && !place.readOnly && <OtherChoice {...props} />}
      <Flaws id={`${id}-flaw`} flaws={flaws} />
      {field.help && (
        <p id={`${id}-help`} className="fw-help">
          {field.help}
        </p>
      )}
    </div>
  );
}
