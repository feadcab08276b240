// When things came to WordPress, as far as a site's block types do not tell.

/** 604 for WordPress 6.4. */
export type Release = number;

export const OLDEST: Release = 601;

export function releaseOf(version: string): Release {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return Math.max(major * 100 + minor || 0, OLDEST);
}

type Since = Record<string, Release>;

export const laterThan = (release: Release, since: Since): string[] =>
  Object.keys(since).filter((name) => (since[name] ?? 0) > release);

/** A block has these unless it says otherwise, or had them in name before the editor could set them. */
export const SUPPORTS: Since = { renaming: 605, shadow: 605, visibility: 609, customCSS: 700 };

export const FORMATS: Since = { "core/language": 603, "core/footnote": 603, "core/math": 609 };

/** Blocks that were copied from a newer site bring these along. */
export const STYLES: Since = {
  "dimensions.minHeight": 602,
  "typography.textColumns": 603,
  "typography.writingMode": 604,
  background: 604,
  shadow: 605,
  "dimensions.aspectRatio": 605,
  "dimensions.height": 700,
  "dimensions.width": 700,
  "typography.textIndent": 700,
  "background.gradient": 701,
  "dimensions.minWidth": 701,
  "dimensions.objectFit": 701,
  "typography.textShadow": 701,
};

export const VARIATIONS: Partial<Record<string, Since>> = {
  "core/embed": { bluesky: 606 },
  "core/gallery": { "gallery-flex": 702, "gallery-grid": 702 },
  "core/group": { "group-grid": 606 },
  "core/post-date": { "post-date": 609, "post-date-modified": 609 },
  "core/query-title": { "post-type-label": 609 },
  "core/social-link": { threads: 604, x: 604, gravatar: 605, bluesky: 606, discord: 608 },
};
