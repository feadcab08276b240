// What plugin/src/Admin gives the page, and the questions that its Endpoint answers.
import type { Flaw, FormBox, JsonValue } from "../shell/generated";

export type Values = Record<string, JsonValue>;

/** By field key: what the user entered, and what the field held when they began. */
export type Edits = Record<string, { value: JsonValue; seen: JsonValue }>;

export interface Page {
  url: string;
  subject: string;
  nonce: string;
  screen: "block-editor" | "add-term" | "form";
  boxes: FormBox[];
  values: Values;
  /** Input that the last save did not store. */
  edits: Edits;
  flaws: Flaw[];
  wasRefused: boolean;
  preview: { title: string; url: string; excerpt: string; siteTitle: string } | null;
  /** MIME types by extensions, as in `jpg|jpeg`. Null if the account may not use the library. */
  fileTypes: Record<string, string> | null;
}

/** What became of a save that did not load a new page. */
export interface Outcome {
  values: Values;
  flaws: Flaw[];
  /** What was not stored, or null if the save never reached the fields. */
  refused: Edits | null;
  notice: string;
  boxes: string[];
}

export async function ask<Answer>(question: string, details: object = {}): Promise<Answer> {
  const { url, subject, nonce } = fieldworkPage;
  const body = new URLSearchParams({ subject, nonce, question, details: JSON.stringify(details) });
  const response = await fetch(url, { method: "POST", body });
  const reply = (await response.json().catch(() => null)) as { success?: boolean; data?: unknown } | null;
  if (reply?.success) return reply.data as Answer;
  throw new Error(
    typeof reply?.data === "string" ? reply.data : "The site did not answer. Are you logged in?",
  );
}
