// What the form renderer needs from the app.

import "./host.css";
import { useMemo } from "react";
import { useSite } from "../app/site";
import type { FieldHost } from "../fields";
import { useFileHost } from "../media/fileHost";
import { call } from "../shell";
import type { SiteRecord } from "../shell";
import { asText } from "../fields/values";
import { Dashicon, dashiconNames } from "./Dashicon";
import { RichText } from "./rich/RichText";

/** Its pickers search the local copy. `record` is what a search preview describes. */
export function useFieldHost(record?: SiteRecord): FieldHost {
  const { site, info, schema } = useSite();
  const files = useFileHost(record);
  return useMemo(
    () => ({
      search: (field, search) => call("targets", { site, field, search }),
      lookUp: (field, ids) => call("targets_by_id", { site, field, ids }),
      files,
      RichText,
      Icon: Dashicon,
      icons: dashiconNames,
      page: {
        title: record?.title ?? "",
        url: `${info.url}/${asText(record?.values.slug)}`,
        excerpt: asText(record?.values.excerpt),
        siteTitle: schema.title,
      },
    }),
    [site, info.url, schema.title, record, files],
  );
}
