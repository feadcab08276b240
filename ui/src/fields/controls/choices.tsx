import type { KeyboardEvent, ReactNode } from "react";
import type { Field, FieldChoice, JsonValue, RecordId } from "../../shell/generated";
import type { Option } from "../parts/Combobox";
import { Glyph } from "../parts/Glyph";
import { stepFor } from "../parts/keys";
import { Picker } from "../parts/Picker";
import type { ControlProps } from "../types";
import { asItems, asText, choiceLabel } from "../values";

/** The field's choices, then any stored value that is not among them. */
function choicesFor(field: Field, value: JsonValue): (FieldChoice & { label: string })[] {
  const known = field.choices ?? [];
  const stored = [...new Set(asItems(value).map(String))];
  const unknown = stored.filter((item) => !known.some((choice) => choice.value === item));
  return [...known, ...unknown.map((item) => ({ value: item }))].map((choice) => ({
    ...choice,
    label: choiceLabel(field, choice.value),
  }));
}

export function CheckboxSet({ field, value, onChange, place, labelled }: ControlProps): ReactNode {
  const items = asItems(value);
  const without = (choice: string): RecordId[] => items.filter((item) => String(item) !== choice);
  return (
    <div {...labelled} className="fw-choices" role="group">
      {choicesFor(field, value).map((choice) => (
        <label key={choice.value}>
          <input
            type="checkbox"
            value={choice.value}
            checked={items.map(String).includes(choice.value)}
            disabled={place.readOnly}
            onChange={({ target }) =>
              onChange(target.checked ? [...items, choice.value] : without(choice.value))
            }
          />
          {choice.label}
        </label>
      ))}
    </div>
  );
}

function OneOf({ pictures, ...props }: ControlProps & { pictures: boolean }): ReactNode {
  const { field, value, onChange, place, labelled } = props;
  const choices = choicesFor(field, value);
  const chosen = choices.findIndex((choice) => choice.value === asText(value));
  // Without a name, which would send them with wp-admin's form, browsers do not treat radio buttons as a group.
  const step = (event: KeyboardEvent, from: number): void => {
    const by = stepFor(event, "across") + stepFor(event, "down");
    const to = (from + by + choices.length) % choices.length;
    if (by === 0) return;
    document.getElementById(labelled.id)?.querySelectorAll("input")[to]?.focus();
    onChange(choices[to]?.value ?? "");
  };
  return (
    <div {...labelled} className={`fw-choices ${pictures ? "fw-pictures" : ""}`} role="radiogroup">
      {choices.map((choice, index) => (
        <label key={choice.value} className={index === chosen ? "fw-chosen" : undefined}>
          <input
            type="radio"
            value={choice.value}
            checked={index === chosen}
            tabIndex={index === Math.max(chosen, 0) ? 0 : -1}
            disabled={place.readOnly}
            onChange={() => onChange(choice.value)}
            onKeyDown={(event) => step(event, index)}
          />
          {pictures &&
            (choice.image?.startsWith("data:image/") ? (
              <img className="fw-picture" src={choice.image} alt="" />
            ) : (
              <span className="fw-picture" />
            ))}
          {choice.label}
        </label>
      ))}
      {asText(value) !== "" && !field.required && !place.readOnly && (
        <button type="button" className="fw-text-button" onClick={() => onChange("")}>
          Clear
        </button>
      )}
    </div>
  );
}

export function Radio(props: ControlProps): ReactNode {
  return <OneOf {...props} pictures={false} />;
}

export function PictureChoice(props: ControlProps): ReactNode {
  return <OneOf {...props} pictures />;
}

export function Select(props: ControlProps): ReactNode {
  const { field, value, onChange, place, labelled } = props;
  const choices = choicesFor(field, value);
  if (field.multiple) {
    const describe = (id: RecordId): Option => ({ id, title: choiceLabel(field, String(id)), detail: "" });
    const search = (text: string): Promise<Option[]> => {
      const matches = choices.filter(({ label }) => label.toLowerCase().includes(text.toLowerCase()));
      return Promise.resolve(matches.map((choice) => describe(choice.value)));
    };
    return <Picker {...props} many describe={describe} search={search} />;
  }
  const offersNone =
    (!field.required || asText(value) === "") && !choices.some((choice) => choice.value === "");
  return (
    <div className="fw-select">
      <select
        {...labelled}
        className="fw-input"
        value={asText(value)}
        disabled={place.readOnly}
        onChange={({ target }) => onChange(target.value)}
      >
        {offersNone && <option value="">{field.placeholder || "—"}</option>}
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
      <Glyph shape="down" />
    </div>
  );
}
