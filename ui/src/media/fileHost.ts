// The media library as the form renderer sees it.

import { useMemo } from "react";
import { apply } from "../app/actions";
import { useSite } from "../app/site";
import type { FileHost } from "../fields/files";
import { call } from "../shell";
import type { SiteRecord } from "../shell";

export function useFileHost(record?: SiteRecord): FileHost {
  const { site } = useSite();
  return useMemo(
    () => ({
      describe: async (files) => {
        const ids = files.flatMap(({ id }) => id ?? []);
        const found = await call("targets_by_id", { site, field: { key: "", type: "file" }, ids });
        return files.map(({ id, url }) => {
          const target = found.find((one) => one.id === id);
          return target ? { ...target, url, name: "", thumbnail: null, canDelete: false } : null;
        });
      },
      usesOf: () => Promise.reject(new Error("They cannot be looked up.")),
      destroy: ({ id }) => apply(site, "attachment", [String(id)], { action: "delete" }),
      deletion: "It leaves the site at the next sync.",
      version: record?.key,
    }),
    [site, record?.key],
  );
}
