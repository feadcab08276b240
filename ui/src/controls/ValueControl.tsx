import "./controls.css";
import type { ReactNode } from "react";
import { Select } from "../kit/Select";
import type { Input, ValueInfo } from "../shell";
import { asFlag, asList, asText } from "./input";
import { ReferenceControl } from "./ReferenceControl";
import { TextControl } from "./TextControl";

export interface ControlProps {
  id: string;
  info: ValueInfo;
  value: Input;
  onChange: (value: Input, typing: boolean) => void;
  readOnly?: boolean;
  /** Titles of the records that a reference names, by id. */
  titles?: Partial<Record<string, string>>;
  /** The heading or the body of the record, where others are lines of a form. */
  part?: "heading" | "body";
}

/** The control for any value of a schema. */
export function ValueControl(props: ControlProps): ReactNode {
  const { id, info, value, onChange, readOnly, part } = props;
  const { control, label } = info;
  const text = { id, readOnly, value: asText(value), onChange: (text: string) => onChange({ text }, true) };
  const choose = (json: string | boolean | string[]): void => onChange({ json }, false);

  switch (control.kind) {
    case "line":
      if (part !== "heading") return <TextControl {...text} placeholder="None" spellCheck={false} />;
      return <TextControl {...text} className="heading" placeholder={label} />;
    case "text":
    case "source":
      return (
        <TextControl
          {...text}
          multiline
          fill={part === "body"}
          className={`${control.kind} ${part ?? ""}`}
          placeholder={part && !readOnly ? "Start writing…" : undefined}
          spellCheck={control.kind === "text"}
        />
      );
    case "data": {
      const shown =
        "json" in value && typeof value.json !== "string" ? JSON.stringify(value.json) : text.value;
      return <TextControl {...text} value={shown} multiline className="source" spellCheck={false} />;
    }
    case "integer":
      return <TextControl {...text} inputMode="numeric" />;
    case "date_time": {
      const shown = "json" in value ? text.value.replace("T", " ") : text.value;
      return <TextControl {...text} value={shown} placeholder={readOnly ? "" : "YYYY-MM-DD HH:MM"} />;
    }
    case "toggle":
      return (
        <input
          id={id}
          type="checkbox"
          role="switch"
          checked={asFlag(value)}
          disabled={readOnly}
          onChange={({ target }) => choose(target.checked)}
        />
      );
    case "choice":
      return (
        <Select id={id} value={text.value} choices={control.choices} disabled={readOnly} onChange={choose} />
      );
    case "choices": {
      const chosen = asList(value).map(String);
      return (
        <div id={id} className="choices" role="group" aria-label={label}>
          {control.choices.map((choice) => (
            <label key={choice.value}>
              <input
                type="checkbox"
                checked={chosen.includes(choice.value)}
                disabled={readOnly}
                onChange={({ target }) =>
                  choose(
                    target.checked
                      ? [...chosen, choice.value]
                      : chosen.filter((other) => other !== choice.value),
                  )
                }
              />
              {choice.label}
            </label>
          ))}
        </div>
      );
    }
    case "reference":
    case "references":
      return <ReferenceControl {...props} target={control.target} many={control.kind === "references"} />;
  }
}
