import type { ReactNode } from "react";
import { useExactText } from "../hooks";
import { TextInput, textProps } from "../parts/TextInput";
import type { ControlProps } from "../types";
import { asText, labelOf } from "../values";

export function Text(props: ControlProps): ReactNode {
  return <TextInput {...textProps(props)} type={props.field.site?.secret ? "password" : "text"} />;
}

export function Email(props: ControlProps): ReactNode {
  return <TextInput {...textProps(props)} inputMode="email" spellCheck={false} />;
}

export function Url(props: ControlProps): ReactNode {
  return <TextInput {...textProps(props, "https://")} inputMode="url" spellCheck={false} />;
}

export function Textarea({ field, value, onChange, place, labelled }: ControlProps): ReactNode {
  const text = asText(value);
  const exact = useExactText<HTMLTextAreaElement>(text, true, onChange);
  return (
    <textarea
      {...labelled}
      {...exact}
      className="fw-input"
      rows={Math.min(14, Math.max(3, text.split("\n", 14).length, Math.ceil(text.length / 70)))}
      placeholder={field.placeholder}
      readOnly={place.readOnly}
      spellCheck={field.type !== "code"}
    />
  );
}

export function Code(props: ControlProps): ReactNode {
  return (
    <div className="fw-code">
      <Textarea {...props} />
    </div>
  );
}

export function RichText({ field, value, onChange, place, labelled }: ControlProps): ReactNode {
  const { id, ...described } = labelled;
  return (
    <div className="fw-rich" role="group" {...described}>
      {/* An editor in a frame does not survive being moved in the page, so it starts again. */}
      <place.host.RichText
        key={place.moves}
        id={id}
        label={labelOf(field)}
        value={asText(value)}
        readOnly={place.readOnly}
        onChange={onChange}
      />
    </div>
  );
}
