// The media library as the form renderer sees it.

import { useCallback, useMemo } from "react";
import { apply } from "../app/actions";
import { useRead } from "../app/data";
import { useSite, useType } from "../app/site";
import type { FileHost, LibraryFile } from "../fields/files";
import { labelOf } from "../fields/values";
import { titleOf } from "../kit/words";
import { call } from "../shell";
import type { Field, MediaItem, MediaUse, SiteRecord } from "../shell";
import { addMedia } from "./adding";
import { openDialog, pickMedia } from "./dialogs";
import { ATTACHMENT, isUnsent, pictureOf } from "./pictures";
import { addZone } from "./zones";

function asFile(site: string, item: MediaItem): LibraryFile {
  return {
    id: item.id,
    url: item.url,
    title: item.title,
    name: item.file_name,
    thumbnail: item.has_picture ? pictureOf(site, item, "thumbnail") : null,
    canDelete: item.can_delete,
    unsent: isUnsent(item),
  };
}

/** The post that files added on `record`'s screen are uploaded to. */
export function usePostOf(record?: SiteRecord): string | undefined {
  const type = useType(record?.type ?? "");
  return type?.kind === "post" && type.name !== ATTACHMENT ? record?.key : undefined;
}

export function useFileHost(record?: SiteRecord): FileHost {
  const { site } = useSite();
  const post = usePostOf(record);
  const [type, key] = [record?.type, record?.key];
  // Read again whenever the store changes.
  const version = useRead("summary", { site }).dataUpdatedAt;

  const receive = useCallback(
    (element: HTMLElement, field: Field, onAdd: (files: LibraryFile[]) => void) =>
      addZone(element, `Add to ${labelOf(field)}`, (source) => {
        const onAdded = (items: MediaItem[]): void => onAdd(items.map((item) => asFile(site, item)));
        void addMedia(site, source, { options: { field, uploaded_to: post }, onAdded });
      }),
    [site, post],
  );

  return useMemo(() => {
    const isHere = (use: MediaUse): boolean => use.type === type && use.key === key;
    const shown = (item: MediaItem): LibraryFile => ({
      ...asFile(site, item),
      canDelete: item.can_delete && key !== undefined,
    });
    return {
      choose: async (field, title) => {
        const many = field.type === "gallery";
        const items = await pickMedia({ title, verb: many ? "Add" : "Choose", many, field, post });
        return items.map(shown);
      },
      describe: async (files) => {
        const items = await call("media_items", { site, ids: files.map(({ id, url }) => String(id ?? url)) });
        return items.map((item) => item && shown(item));
      },
      usesOf: async ({ id }, field) => {
        const own = [field, `meta.${field}`, `meta.${field}_id`];
        const uses = await call("media_uses", { site, key: String(id) });
        const others = uses.filter((use) => !isHere(use) || !own.includes(use.name));
        return [
          ...new Set(others.map((use) => `${isHere(use) ? "this one" : `“${titleOf(use)}”`} (${use.label})`)),
        ];
      },
      destroy: ({ id }) => apply(site, ATTACHMENT, [String(id)], { action: "delete" }),
      deletion: "A deleted file leaves the site at the next sync. Until then, you can undo.",
      open: ({ id }) => openDialog({ details: String(id) }),
      // The builder's preview has no record, and saves nothing.
      receive: key === undefined ? undefined : receive,
      version,
    };
  }, [site, post, type, key, receive, version]);
}
