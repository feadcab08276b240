import type { Writing } from "../../shell";
import { OLDEST, releaseOf } from "./releases";
import { isObject, valueAt, withValue } from "./values";
import type { Values } from "./values";

/** What every theme has unless it says otherwise. It stands in where the account may not read the theme's own. */
const FEATURES = { color: { text: true, background: true }, typography: { dropCap: true } };
/** Older releases align these whatever the theme says. */
const ALIGNED = ["button", "heading", "paragraph", "pullquote", "verse"];

/** Where the features cannot be read, the theme's presets come apart from them. */
const PRESETS = { colors: "color.palette", gradients: "color.gradients", fontSizes: "typography.fontSizes" };

/** PHP writes an empty object as a list. */
const objectOr = (value: unknown, fallback: Values): Values => (isObject(value) ? value : fallback);

/** Gutenberg's settings for a post of the type with this key. */
export function editorSettings(writing: Writing, type?: string): Values {
  const isKnown = writing.blocks.length > 0;
  const release = isKnown ? releaseOf(writing.wordpress) : OLDEST;
  // Without the site's blocks, a setting might turn on a control that one of them does not have.
  const told: Values = isKnown ? writing.settings : {};
  let features = objectOr(told.__experimentalFeatures, isKnown ? FEATURES : {});
  for (const block of release < 701 ? ALIGNED : []) {
    if (release < 700 || block === "pullquote")
      features = withValue(features, `blocks.core/${block}.typography.textAlign`, true);
  }
  for (const [setting, path] of Object.entries(PRESETS)) {
    if (valueAt(features, path) === undefined && Array.isArray(told[setting]))
      features = withValue(features, path, { theme: told[setting] });
  }
  const allowed = type === undefined ? undefined : writing.allowed_blocks[type];
  return {
    // Gutenberg's own defaults name classes that a theme may not have.
    colors: [],
    gradients: [],
    fontSizes: [],
    alignWide: false,
    supportsLayout: false,
    disableCustomColors: !isKnown,
    disableCustomGradients: !isKnown,
    disableCustomFontSizes: !isKnown,
    ...told,
    __experimentalFeatures: features,
    imageSizes: writing.image_sizes.map(([slug, name]) => ({ slug, name })),
    // Kept blocks must stay movable, and a pasted formula becomes a paragraph by way of its stand-in.
    allowedBlockTypes: allowed ? [...allowed, "core/missing", ...(release < 609 ? ["core/math"] : [])] : true,
    blockStatesEditingEnabled: release >= 701,
  };
}
