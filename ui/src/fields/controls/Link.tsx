import type { ReactNode } from "react";
import { TextInput } from "../parts/TextInput";
import type { ControlProps } from "../types";
import { asObject, asText, labelOf } from "../values";

export function Link({ field, value, onChange, place: { readOnly }, labelled }: ControlProps): ReactNode {
  const link = asObject(value);
  const set = (part: "url" | "title" | "target", text: string): void => {
    const next = { url: "", title: "", target: "", ...link, [part]: text };
    onChange(Object.values(next).every((member) => member === "") ? null : next);
  };
  return (
    <div className="fw-line fw-link">
      <TextInput
        {...labelled}
        inputMode="url"
        spellCheck={false}
        placeholder={readOnly ? undefined : field.placeholder || "https://"}
        readOnly={readOnly}
        value={asText(link.url)}
        onChange={(text) => set("url", text)}
      />
      <TextInput
        aria-label={`${labelOf(field)}: link text`}
        placeholder={readOnly ? undefined : "Link text"}
        readOnly={readOnly}
        value={asText(link.title)}
        onChange={(text) => set("title", text)}
      />
      <label>
        <input
          type="checkbox"
          checked={link.target === "_blank"}
          disabled={readOnly}
          onChange={({ target }) => set("target", target.checked ? "_blank" : "")}
        />
        New tab
      </label>
    </div>
  );
}
