import type { ReactNode } from "react";
import type { Values } from "./values";

export interface Schema {
  type?: string | string[];
  enum?: unknown[];
  default?: unknown;
  source?: string;
  selector?: string;
  attribute?: string;
  role?: string;
}

export type Save = (props: { attributes: Values }) => ReactNode;

export interface Deprecation {
  save: Save;
  isEligible?: (attributes: Values, ...rest: unknown[]) => boolean;
  migrate?: (attributes: Values, ...rest: unknown[]) => Values | [Values, unknown];
}

/** The members of a block type that depend on the site. */
export interface Definition {
  name: string;
  attributes: Record<string, Schema>;
  supports: Values;
  save: Save;
  styles?: { name: string; label: string; isDefault?: boolean }[];
  variations?: { name: string; attributes?: Values }[];
  deprecated?: Deprecation[];
}

/** What a site says of one of its blocks. */
export interface Declared {
  attributes: Record<string, Schema>;
  supports: Values;
  styles: [string, string][];
}
