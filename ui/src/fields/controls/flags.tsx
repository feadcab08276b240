import type { ReactNode } from "react";
import type { ControlProps } from "../types";

export function Checkbox({ value, onChange, place, labelled }: ControlProps): ReactNode {
  return (
    <input
      {...labelled}
      type="checkbox"
      className="fw-flag"
      checked={value === true}
      disabled={place.readOnly}
      onChange={({ target }) => onChange(target.checked)}
    />
  );
}

export function Toggle({ value, onChange, place, labelled }: ControlProps): ReactNode {
  return (
    <button
      {...labelled}
      type="button"
      role="switch"
      className="fw-flag fw-switch"
      aria-checked={value === true}
      disabled={place.readOnly}
      onClick={() => onChange(value !== true)}
    />
  );
}
