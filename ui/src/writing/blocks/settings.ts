import { useMemo } from "react";
import type { CSSProperties } from "react";
import { useSite } from "../../app/site";
import { useLatest } from "../../fields/hooks";
import { asProblem } from "../../shell";
import { addFiles } from "./library";
import type { Upload } from "./library";
import { suggestLinks } from "./links";
import { usePatterns } from "./patterns";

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

const PRESETS = [
  ["color", "palette", "color", "color"],
  ["color", "gradients", "gradient", "gradient"],
  ["typography", "fontSizes", "font-size", "size"],
  ["spacing", "spacingSizes", "spacing", "size"],
] as const;

type Presets = Partial<Record<string, Partial<Record<string, unknown>>[]>>;
type Features = Partial<Record<string, Partial<Record<string, Presets>>>>;

/** The theme's colours and sizes, as the CSS variables by which blocks name them. */
export function presetsOf(ofSite: Record<string, unknown>): CSSProperties {
  const features = ofSite.__experimentalFeatures as Features | undefined;
  const variables = PRESETS.flatMap(([group, list, kind, member]) =>
    ["default", "theme", "custom"]
      .flatMap((origin) => features?.[group]?.[list]?.[origin] ?? [])
      .map((preset) => [`--wp--preset--${kind}--${String(preset.slug)}`, preset[member]]),
  );
  return Object.fromEntries(variables) as CSSProperties;
}
