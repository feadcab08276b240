// How WordPress's media widgets store their files.

import { filesIn } from "../fields/files";
import type { Field, JsonValue } from "../shell";
import type { Settings } from "./catalog";

export type MediaKind = "image" | "audio" | "video" | "gallery";

/** Other encodings of the file, which a player would prefer to a new one. */
const SOURCES = ["mp3", "ogg", "flac", "m4a", "wav", "mp4", "m4v", "webm", "ogv", "flv"];

export function mediaField(kind: MediaKind, label: string): Field {
  if (kind === "gallery") return { key: "ids", type: "gallery", label };
  const type = kind === "image" ? "image" : "file";
  return { key: "attachment_id", type, label, holds: "pair", accept: [`${kind}/*`] };
}

export function mediaIn(field: Field, values: Settings): JsonValue {
  if (field.type === "gallery") return values.ids ?? [];
  const id = values.attachment_id ?? 0;
  return { id: id === 0 ? null : id, url: values.url ?? "" };
}

/** A widget keeps a setting that a save leaves out, so what no longer applies is emptied. */
export function withMedia(field: Field, values: Settings, value: JsonValue): Settings {
  if (field.type === "gallery") return { ...values, ids: value };
  const [{ id, url } = { id: null, url: "" }] = filesIn(field, value);
  const sources = Object.fromEntries(SOURCES.filter((name) => name in values).map((name) => [name, ""]));
  // A file that has not been sent has no address yet, and the site goes by the id.
  return { ...values, ...sources, attachment_id: id ?? 0, url: typeof id === "string" ? "" : url };
}
