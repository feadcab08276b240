import { useLayoutEffect, useRef } from "react";
import type { ReactNode, TextareaHTMLAttributes } from "react";
import { editStored, movedCaret, shownText } from "../editing/exactText";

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
  const element = useRef<HTMLTextAreaElement>(null);
  const shown = shownText(value, multiline);

  // Set by hand, since React would move the caret to the end whenever a sync changed the text.
  useLayoutEffect(() => {
    const field = element.current;
    if (!field || field.value === shown) return;
    const { value: before, selectionStart, selectionEnd } = field;
    field.value = shown;
    if (document.activeElement !== field) return;
    field.setSelectionRange(
      movedCaret(before, shown, selectionStart),
      movedCaret(before, shown, selectionEnd),
    );
  });

  return (
    <span
      className={`text-control ${fill ? "fill" : "grow"} ${className}`}
      data-text={fill ? undefined : shown.slice(0, 4000)}
    >
      <textarea
        ref={element}
        rows={1}
        aria-multiline={multiline}
        onKeyDown={(event) => {
          if (!multiline && event.key === "Enter" && !event.nativeEvent.isComposing) event.preventDefault();
        }}
        onChange={({ target }) => {
          const edited = multiline ? target.value : target.value.replaceAll("\n", " ");
          onChange(editStored(value, edited, target.selectionEnd, multiline));
        }}
        {...rest}
      />
    </span>
  );
}
