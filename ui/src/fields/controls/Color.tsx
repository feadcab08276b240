import type { ReactNode } from "react";
import { TextInput, textProps } from "../parts/TextInput";
import type { ControlProps } from "../types";
import { asText, labelOf } from "../values";

export function Color(props: ControlProps): ReactNode {
  const { field, value, onChange, place } = props;
  const long = asText(value).replace(/^#(\w)(\w)(\w)$/, "#$1$1$2$2$3$3");
  const color = /^#[\da-f]{6}$/i.test(long) ? long.toLowerCase() : undefined;
  return (
    <div className="fw-color">
      <TextInput {...textProps(props, "#rrggbb")} spellCheck={false} />
      <span className="fw-swatch" style={{ background: color }}>
        <input
          type="color"
          aria-label={`Choose ${labelOf(field)}`}
          value={color ?? "#808080"}
          disabled={place.readOnly}
          onChange={({ target }) => onChange(target.value)}
        />
      </span>
    </div>
  );
}
