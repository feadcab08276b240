import { useMemo } from "react";
import { useSite } from "../../app/site";
import { useLatest } from "../../fields/hooks";
import { asProblem } from "../../shell";
import { addFiles } from "./library";
import type { Upload } from "./library";
import { suggestLinks } from "./links";
import { usePatterns } from "./patterns";

const IMAGE_SIZES = [
  { slug: "thumbnail", name: "Thumbnail" },
  { slug: "medium", name: "Medium" },
  { slug: "large", name: "Large" },
  { slug: "full", name: "Full Size" },
];

/** Gutenberg's settings: the site's, and what connects it to the local copy. */
export function useSettings(
  ofSite: object,
  post: string | undefined,
  touch: () => void,
  readOnly: boolean,
): object {
  const { site, info, schema } = useSite();
  const types = useLatest(schema.types);
  const patterns = usePatterns();
  return useMemo(
    () => ({
      imageSizes: IMAGE_SIZES,
      imageDefaultSize: "large",
      ...ofSite,
      bodyPlaceholder: "Start writing, or type / to choose a block",
      imageEditing: false,
      isPreviewMode: readOnly,
      // The theme's style sheets would restyle the window, and name files on the site.
      styles: [],
      __experimentalReusableBlocks: patterns,
      __experimentalFetchLinkSuggestions: (search: string) =>
        suggestLinks(site, info.url, types.current, search),
      mediaUpload({ filesList, onFileChange, onError }: Upload): void {
        addFiles(site, post, [...filesList]).then(
          (attachments) => {
            touch();
            onFileChange?.(attachments);
          },
          (error: unknown) => onError?.(asProblem(error).message),
        );
      },
    }),
    [ofSite, readOnly, patterns, site, info.url, types, post, touch],
  );
}
