import type { KeyboardEvent, ReactNode } from "react";
import { stepFor } from "../parts/keys";
import { TextInput, textProps } from "../parts/TextInput";
import type { ControlProps } from "../types";
import { asNumber, asText } from "../values";

const decimalsOf = (text: string): number => text.split(".")[1]?.length ?? 0;

export function NumberControl(props: ControlProps): ReactNode {
  const { field, value, onChange, place } = props;
  const nudge = (event: KeyboardEvent): void => {
    const direction = stepFor(event, "down");
    const text = asText(value);
    const number = text === "" ? 0 : asNumber(text);
    if (direction === 0 || number === undefined || place.readOnly) return;
    const step = field.step ?? 1;
    const next = Math.max(number - direction * step, asNumber(field.min) ?? -Infinity);
    const decimals = Math.min(20, Math.max(decimalsOf(text), decimalsOf(String(step))));
    onChange(Math.min(next, asNumber(field.max) ?? Infinity).toFixed(decimals));
  };
  return <TextInput {...textProps(props)} inputMode="decimal" spellCheck={false} onKeyDown={nudge} />;
}

/** The number beside the track also shows a value that is empty or off the track. */
export function Slider(props: ControlProps): ReactNode {
  const { field, value, onChange, place, labelled } = props;
  const min = asNumber(field.min) ?? 0;
  const number = asNumber(value);
  return (
    <div className={`fw-line fw-slider ${number === undefined ? "fw-unset" : ""}`}>
      <input
        type="range"
        aria-labelledby={labelled["aria-labelledby"]}
        min={min}
        max={asNumber(field.max) ?? min + 100}
        step={field.step ?? 1}
        value={number ?? min}
        disabled={place.readOnly}
        onChange={({ target }) => onChange(target.value)}
        // An empty slider rests at its start, so choosing the start is no change to the browser.
        onClick={({ currentTarget }) => {
          if (number === undefined) onChange(currentTarget.value);
        }}
      />
      <NumberControl {...props} />
    </div>
  );
}
