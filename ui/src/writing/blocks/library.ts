// The local library, in the shapes in which WordPress gives Gutenberg its media.

import apiFetch from "@wordpress/api-fetch";
import { addMedia } from "../../media/adding";
import { ATTACHMENT } from "../../media/pictures";
import { call } from "../../shell";
import type { MediaItem, RecordId } from "../../shell";

/** Bytes cross to the shell as JSON. Files from the picker, a drop or the clipboard do not, and have no such limit. */
const MOST_MEGABYTES = 16;

interface Size {
  url: string;
  source_url: string;
  width: number | null;
  height: number | null;
}

/** What both WordPress's media dialog and its REST API say of a file, as far as blocks read it. */
export interface Attachment {
  id: RecordId;
  url: string;
  source_url: string;
  link: string;
  title: string;
  alt: string;
  alt_text: string;
  caption: string;
  type: string;
  media_type: string;
  mime: string;
  mime_type: string;
  sizes: Record<string, Size>;
  media_details: { width: number | null; height: number | null; sizes: Record<string, Size> };
}

export async function attachmentOf(site: string, { key }: MediaItem): Promise<Attachment> {
  const [{ item, sizes: made }, { values }] = await Promise.all([
    call("media_details", { site, key }),
    call("get", { site, type: ATTACHMENT, key }),
  ]);
  const { id, url, title, alt_text, mime_type, kind, width, height } = item;
  const all = kind === "image" ? [{ name: "full", url, width, height }, ...made] : [];
  const sizes = Object.fromEntries(
    all.map((size) => [
      size.name,
      { url: size.url, source_url: size.url, width: size.width, height: size.height },
    ]),
  );
  return {
    ...{
      id,
      url,
      source_url: url,
      link: url,
      title,
      alt: alt_text,
      alt_text,
      mime: mime_type,
      mime_type,
      sizes,
    },
    caption: typeof values.caption === "string" ? values.caption : "",
    type: mime_type.replace(/\/.*/, ""),
    media_type: kind === "image" ? "image" : "file",
    media_details: { width, height, sizes },
  };
}

async function restRecords(site: string, ids: string[]): Promise<object[]> {
  const items = (await call("media_items", { site, ids })).flatMap((item) => item ?? []);
  const attachments = await Promise.all(items.map((item) => attachmentOf(site, item)));
  return attachments.map(({ title, caption, ...rest }) => ({
    ...rest,
    title: { raw: title, rendered: title },
    caption: { raw: caption, rendered: caption },
  }));
}

async function answer(site: string, path: string): Promise<unknown> {
  const { pathname, searchParams } = new URL(path, "https://site.invalid");
  if (pathname === "/wp/v2/types")
    return { [ATTACHMENT]: { name: "Media", slug: ATTACHMENT, rest_base: "media", rest_namespace: "wp/v2" } };
  if (pathname === "/wp/v2/media") return restRecords(site, searchParams.get("include")?.split(",") ?? []);
  const id = /^\/wp\/v2\/media\/([\w-]+)$/.exec(pathname)?.[1];
  return id && (await restRecords(site, [id]))[0];
}

/** Gutenberg's requests never leave the page: the library answers those about files, and the rest fail at once. */
export function answerRequestsFrom(site: string): void {
  apiFetch.setFetchHandler(async ({ path = "", method = "GET", parse = true }) => {
    const body = method === "GET" ? await answer(site, path) : undefined;
    if (!body) throw Object.assign(new Error("This needs the site."), { code: "offline_error" });
    return parse ? body : new Response(JSON.stringify(body), { headers: { Allow: "GET" } });
  });
}

export interface Upload {
  filesList: Iterable<File>;
  onFileChange?: (attachments: Attachment[]) => void;
  onError?: (message: string) => void;
}

/** Adds files that only the page has, such as the pictures inside pasted text. */
export async function addFiles(site: string, post: string | undefined, files: File[]): Promise<Attachment[]> {
  const items: MediaItem[] = [];
  for (const file of files) {
    if (file.size > MOST_MEGABYTES << 20)
      throw new Error(
        `A picture inside pasted text can have ${MOST_MEGABYTES} MB. Add it with Insert media.`,
      );
    const bytes = [...new Uint8Array(await file.arrayBuffer())];
    const name = file.name || `Pasted image.${file.type.replace(/^.*\/|\+.*$/g, "")}`;
    const before = items.length;
    await addMedia(
      site,
      { pasted: { name, bytes } },
      { options: { uploaded_to: post }, onAdded: (added) => items.push(...added) },
    );
    if (items.length === before) throw new Error(`“${name}” was not added to the library.`);
  }
  return Promise.all(items.map((item) => attachmentOf(site, item)));
}
