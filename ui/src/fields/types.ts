import type { ComponentType } from "react";
import type { Field, Flaw, JsonValue, RecordId, Target } from "../shell/generated";
import type { FileHost } from "./files";

export type Values = Partial<Record<string, JsonValue>>;

export interface RichTextProps {
  id: string;
  label: string;
  value: string;
  readOnly: boolean;
  onChange: (value: string) => void;
}

/** What the app and wp-admin each do in their own way. */
export interface FieldHost {
  search: (field: Field, text: string) => Promise<Target[]>;
  lookUp: (field: Field, ids: RecordId[]) => Promise<Target[]>;
  files: FileHost;
  RichText: ComponentType<RichTextProps>;
  Icon: ComponentType<{ name: string }>;
  /** The names of the Dashicons. */
  icons: () => Promise<string[]>;
  /** For the search preview. */
  page?: { title: string; url: string; excerpt: string; siteTitle: string };
}

/** Where in a form something is drawn. */
export interface Place {
  host: FieldHost;
  readOnly: boolean;
  flaws: Flaw[];
  path: string[];
  /** The values of the row or group, then of each one around it, and last of the box. */
  scopes: Values[];
  /** Grows whenever a row around this place is moved. */
  moves: number;
}

export interface ControlProps {
  field: Field;
  value: JsonValue;
  onChange: (value: JsonValue) => void;
  place: Place;
  /** Goes on the element that the label names. */
  labelled: {
    id: string;
    "aria-labelledby": string;
    "aria-describedby": string | undefined;
    "aria-invalid": true | undefined;
    "aria-required": true | undefined;
  };
}
