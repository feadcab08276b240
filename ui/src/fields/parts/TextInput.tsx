import type { InputHTMLAttributes, ReactNode } from "react";
import { useExactText } from "../hooks";
import type { ControlProps } from "../types";
import { asText } from "../values";

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, "value" | "onChange"> {
  value: string;
  onChange: (value: string) => void;
}

/** Always of the type `text`: the others drop values that they cannot read, and stop a form around them. */
export function TextInput({ value, onChange, ...rest }: Props): ReactNode {
  const text = useExactText<HTMLInputElement>(value, false, onChange);
  return <input type="text" className="fw-input" autoComplete="off" {...rest} {...text} />;
}

export function textProps({ field, value, onChange, place, labelled }: ControlProps, hint?: string): Props {
  const { readOnly } = place;
  const placeholder = readOnly ? undefined : field.placeholder || hint;
  return { ...labelled, value: asText(value), onChange, readOnly, placeholder };
}
