import { defineConfig } from "vite";
import { gutenberg } from "./build/gutenberg";
import { wordpressCss } from "./build/wordpressCss";

export default defineConfig({
  plugins: [gutenberg()],
  css: { postcss: { plugins: [wordpressCss] } },
  build: {
    target: "safari16",
    // The content security policy allows no data: addresses.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    rollupOptions: {
      onwarn(warning, warn) {
        // Libraries mark modules with "use client" for server rendering, which we do not do.
        if (warning.code !== "MODULE_LEVEL_DIRECTIVE" && warning.code !== "SOURCEMAP_ERROR") warn(warning);
      },
    },
  },
});
