// A cover takes its overlay and text colour from the average colour of its picture. It can read no picture in the window,
// and would take each for white. Here it takes them for black, its own default, and leaves a stored cover as it is.

import { build } from "esbuild";
import type { Plugin } from "esbuild";

const COVER = /block-library[\\/]build-module[\\/]cover[\\/]edit[\\/]index\.mjs$/;
const CHANGES: [RegExp, string][] = [
  // This effect would recolour a cover of the featured image as soon as it shows.
  [/if \(!useFeaturedImage\) \{/, "if (!mediaUrl) {"],
  // The overlay is being changed, on a cover that may have no picture.
  [/getMediaColor\(url\)/g, "(url || useFeaturedImage ? DEFAULT_OVERLAY_COLOR : DEFAULT_BACKGROUND_COLOR)"],
  // A picture is being chosen.
  [/getMediaColor\([^)]*\)/g, "DEFAULT_OVERLAY_COLOR"],
];

export const coverOverlay: Plugin = {
  name: "cover-overlay",
  setup(bundler) {
    bundler.onLoad({ filter: COVER }, async ({ path }) => {
      const { outputFiles } = await build({ entryPoints: [path], write: false });
      let contents = outputFiles[0]?.text ?? "";
      for (const [from, to] of CHANGES) {
        if (contents.search(from) < 0) throw new Error(`The cover block no longer has ${String(from)}`);
        contents = contents.replace(from, to);
      }
      return { contents };
    });
  },
};
