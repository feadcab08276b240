import { InspectorControls, useBlockDisplayInformation, useBlockProps } from "@wordpress/block-editor";
import { getBlockType } from "@wordpress/blocks";
import type { ReactNode } from "react";
import type { EditProps } from "../store";
import { Card } from "./Card";

interface Schema {
  type?: unknown;
  enum?: unknown[];
  source?: string;
}

/** Gutenberg has controls of its own for these. */
const COMMON = /^(align|anchor|ariaLabel|className|fontFamily|fontSize|gradient|textAlign|.*Color)$/;

function wordsOf(key: string): string {
  const words = key.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

interface SettingProps {
  name: string;
  schema: Schema;
  value: unknown;
  onChange: (value: unknown) => void;
}

function Setting({ name, schema, value, onChange }: SettingProps): ReactNode {
  if (schema.type === "boolean") {
    return (
      <label className="row">
        <input type="checkbox" checked={value === true} onChange={({ target }) => onChange(target.checked)} />
        {wordsOf(name)}
      </label>
    );
  }
  const isNumber = schema.type !== "string";
  const shown = typeof value === "string" || typeof value === "number" ? value : "";
  const change = (text: string): void => onChange(text === "" ? undefined : isNumber ? Number(text) : text);
  return (
    <label className="labelled">
      {wordsOf(name)}
      {schema.enum ? (
        <select value={shown} onChange={({ target }) => change(target.value)}>
          {["", ...schema.enum.map(String)].map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <input
          type={isNumber ? "number" : "text"}
          step={schema.type === "integer" ? 1 : "any"}
          value={shown}
          onChange={({ target }) => change(target.value)}
        />
      )}
    </label>
  );
}

/** A block that the site draws. Its plain settings can be edited, and the blocks in it are left alone. */
export function Dynamic({
  name,
  clientId,
  attributes,
  setAttributes,
}: EditProps<Record<string, unknown>>): ReactNode {
  const about = useBlockDisplayInformation(clientId);
  const schemas = (getBlockType(name)?.attributes ?? {}) as Record<string, Schema>;
  const plain = Object.entries(schemas).filter(
    ([key, { type, source }]) =>
      !source && !COMMON.test(key) && ["boolean", "integer", "number", "string"].includes(type as string),
  );
  return (
    <div {...useBlockProps()}>
      <Card icon={about?.icon} title={about?.title ?? name} note="The site fills this in." />
      {plain.length > 0 && (
        <InspectorControls>
          <div className="block-settings stack">
            {plain.map(([key, schema]) => (
              <Setting
                key={key}
                name={key}
                schema={schema}
                value={attributes[key]}
                onChange={(value) => setAttributes({ [key]: value })}
              />
            ))}
          </div>
        </InspectorControls>
      )}
    </div>
  );
}
