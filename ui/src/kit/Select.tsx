import { ChevronDown } from "lucide-react";
import type { ReactNode, SelectHTMLAttributes } from "react";

interface Props extends Omit<SelectHTMLAttributes<HTMLSelectElement>, "onChange" | "value"> {
  value: string;
  choices: readonly { value: string; label: string }[];
  onChange: (value: string) => void;
  quiet?: boolean;
}

export function Select({ value, choices, onChange, quiet, ...rest }: Props): ReactNode {
  return (
    <span className={`select ${quiet ? "quiet" : ""}`}>
      <select value={value} onChange={(event) => onChange(event.target.value)} {...rest}>
        {/* A site may hold a value that it no longer offers. */}
        {!choices.some((choice) => choice.value === value) && (
          <option value={value}>{value || "Not set"}</option>
        )}
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
      <ChevronDown aria-hidden />
    </span>
  );
}
