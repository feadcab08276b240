import { useState } from "react";
import type { ReactNode } from "react";
import { entryOf } from "../registry";
import type { ControlProps } from "../types";
import { asItems, labelOf } from "../values";

/** Adds a value that is not among a field's choices. The control above then shows it as one. */
export function OtherChoice({ field, value, onChange }: Omit<ControlProps, "labelled">): ReactNode {
  const [text, setText] = useState("");
  const add = (): void => {
    const other = text.trim();
    if (other === "") return;
    setText("");
    onChange(
      entryOf(field)?.shape === "list" ? [...asItems(value).filter((item) => item !== other), other] : other,
    );
  };
  return (
    <input
      type="text"
      className="fw-input fw-other"
      aria-label={`Another choice for ${labelOf(field)}`}
      placeholder="Other…"
      value={text}
      onChange={({ target }) => setText(target.value)}
      onKeyDown={({ key }) => key === "Enter" && add()}
      onBlur={add}
    />
  );
}
