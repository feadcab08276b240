import type { ReactNode, TextareaHTMLAttributes } from "react";
import { shownText } from "../fields/exactText";
import { useExactText } from "../fields/hooks";

interface Props extends Omit<TextareaHTMLAttributes<HTMLTextAreaElement>, "value" | "onChange"> {
  value: string;
  onChange: (value: string) => void;
  multiline?: boolean;
  /** Takes the height that it is given, where others grow with their text. */
  fill?: boolean;
}

/** Edits text without touching the bytes around the edit. One line or many, it wraps. */
export function TextControl({
  value,
  onChange,
  multiline = false,
  fill,
  className = "",
  ...rest
}: Props): ReactNode {
  const exact = useExactText<HTMLTextAreaElement>(value, multiline, onChange);
  return (
    <span
      className={`text-control ${fill ? "fill" : "grow"} ${className}`}
      data-text={fill ? undefined : shownText(value.slice(0, 4000), multiline)}
    >
      <textarea
        rows={1}
        aria-multiline={multiline}
        onKeyDown={(event) => {
          if (!multiline && event.key === "Enter" && !event.nativeEvent.isComposing) event.preventDefault();
        }}
        {...exact}
        {...rest}
      />
    </span>
  );
}
