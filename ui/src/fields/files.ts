// The files of an image, file or gallery field, whatever the field holds for each.

import type { Field, JsonValue, RecordId } from "../shell/generated";
import { asText, isObject, isScalar } from "./values";

/** What the field does not hold is empty. */
export interface HeldFile {
  id: RecordId | null;
  url: string;
}

export interface LibraryFile extends HeldFile {
  id: RecordId;
  title: string;
  /** The file's own name. */
  name: string;
  thumbnail: string | null;
  canDelete: boolean;
  unsent?: boolean;
}

/** The media library, as the app and wp-admin each reach it. */
export interface FileHost {
  /** None if the user gives up. Absent for an account that may not browse the library. */
  choose?: (field: Field, title: string) => Promise<LibraryFile[]>;
  /** In the same order, with null for what is not in the library. */
  describe: (files: HeldFile[]) => Promise<(LibraryFile | null)[]>;
  /** The names of the places that use the file, apart from once in the field with this key. */
  usesOf: (file: LibraryFile, fieldKey: string) => Promise<string[]>;
  destroy: (file: LibraryFile) => Promise<void>;
  /** A sentence on when a deletion takes effect. */
  deletion: string;
  open?: (file: LibraryFile) => void;
  /** Lets files be dropped or pasted on `element`, until the function that it returns is called. */
  receive?: (element: HTMLElement, field: Field, onAdd: (files: LibraryFile[]) => void) => () => void;
  /** Changes when `describe` may answer differently. */
  version?: unknown;
}

export const isMedia = ({ type }: Field): boolean => ["image", "file", "gallery"].includes(type);

/** A gallery may also be a list of other files. */
export function isForImages({ type, accept = [] }: Field): boolean {
  const isImage = (wanted: string): boolean =>
    /^image\/|^\.?(jpe?g|png|gif|webp|avif|svg|bmp|heic|tiff?)$/i.test(wanted);
  return type !== "file" && accept.every(isImage);
}

/** Whether it can hold an address that is not the library's. */
export const takesAnyAddress = ({ holds = "id" }: Field): boolean => holds !== "id" && holds !== "url_by_id";

export function filesIn(field: Field, value: JsonValue): HeldFile[] {
  const read = (item: JsonValue): HeldFile => {
    if (isObject(item)) return { id: isScalar(item.id) ? item.id : null, url: asText(item.url) };
    return field.holds === "url"
      ? { id: null, url: asText(item) }
      : { id: isScalar(item) ? item : null, url: "" };
  };
  return (Array.isArray(value) ? value : [value]).map(read).filter(({ id, url }) => id || url);
}

export function valueOf(field: Field, files: HeldFile[]): JsonValue {
  const { holds = "id" } = field;
  const items = files.map(({ id, url }) => (holds === "id" ? id : holds === "url" ? url : { id, url }));
  return field.type === "gallery" ? items : (items[0] ?? (holds === "url" ? "" : null));
}

/** The same for a file of the library and for what `field` holds of it. */
export function keyOf(field: Field, { id, url }: HeldFile): string {
  return field.holds === "url" ? url : String(id ?? url);
}

/** A gallery gains the files that it lacks; any other field takes the first. */
export function withFiles(field: Field, held: HeldFile[], added: HeldFile[]): HeldFile[] {
  if (field.type !== "gallery") return added.length > 0 ? added.slice(0, 1) : held;
  const all = new Map<string, HeldFile>();
  for (const file of [...held, ...added]) if (!all.has(keyOf(field, file))) all.set(keyOf(field, file), file);
  return [...all.values()];
}

export function nameIn(url: string): string {
  const name =
    url
      .replace(/[?#].*/, "")
      .replace(/\/$/, "")
      .split("/")
      .pop() ?? "";
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

export function extensionOf(name: string): string {
  return /\.(\w{1,5})$/.exec(name)?.[1]?.toUpperCase() ?? "";
}
