// Bundles Gutenberg apart with esbuild, which needs seconds where Rollup needs a minute. The app's modules import
// `@wordpress/*` as usual, and get the parts of that one bundle.

import { build } from "esbuild";
import type { Plugin as EsbuildPlugin } from "esbuild";
import type { Plugin } from "vite";
import { coverOverlay } from "./coverOverlay";

/** The packages that the app may import. Any other is bundled a second time, which suits only those without state. */
const PACKAGES = [
  "api-fetch",
  "block-editor",
  "block-library",
  "blocks",
  "components",
  "compose",
  "core-data",
  "data",
  "element",
  "format-library",
  "hooks",
  "i18n",
  "keyboard-shortcuts",
  "notices",
  "rich-text",
];
/** Gutenberg must use the app's own copy of these. */
const SHARED = ["react", "react-dom", "react-dom/client", "react/jsx-runtime"];
/** Workers that convert images and video in the page. The core does that. */
const LEFT_OUT = /^@wordpress\/(vips|video-conversion)/;

const BUNDLE = "/gutenberg/index.js";
const REACT = "gutenberg/react.js";
const PART = "\0gutenberg:";
const SHARING = "\0gutenberg-react";

const identifier = (name: string): string => name.replace(/\W/g, "_");

const boundaries: EsbuildPlugin = {
  name: "boundaries",
  setup(bundler) {
    const as = (namespace: string) => (found: { path: string }) => ({ path: found.path, namespace });
    bundler.onResolve({ filter: /^\/gutenberg\// }, ({ path }) => ({ path, external: true }));
    bundler.onResolve({ filter: /^shared$/ }, as("bridge"));
    bundler.onResolve({ filter: new RegExp(`^(${SHARED.join("|")})$`) }, as("shared"));
    bundler.onResolve({ filter: LEFT_OUT }, as("left-out"));
    bundler.onResolve({ filter: /^react-autosize-textarea$/ }, ({ path, resolveDir }) => ({
      path,
      namespace: "default-export",
      pluginData: resolveDir,
    }));
    // Gutenberg imports this CommonJS module's default in a way that only webpack follows.
    bundler.onLoad({ filter: /.*/, namespace: "default-export" }, ({ path, pluginData }) => ({
      contents: `export default require("${path}/lib/index.js").default;`,
      resolveDir: pluginData as string,
    }));
    bundler.onLoad({ filter: /.*/, namespace: "bridge" }, () => ({
      contents: `export { ${SHARED.map(identifier).join(", ")} } from "/${REACT}";`,
    }));
    bundler.onLoad({ filter: /.*/, namespace: "shared" }, ({ path }) => ({
      contents: `module.exports = require("shared").${identifier(path)};`,
    }));
    bundler.onLoad({ filter: /.*/, namespace: "left-out" }, () => ({ contents: "module.exports = {};" }));
  },
};

async function bundle(root: string): Promise<{ fileName: string; source: Uint8Array }[]> {
  const contents = PACKAGES.map((name) => `export * as ${identifier(name)} from "@wordpress/${name}";`);
  const { outputFiles } = await build({
    stdin: { contents: contents.join("\n"), resolveDir: root },
    outdir: "/gutenberg",
    entryNames: "index",
    write: false,
    bundle: true,
    splitting: true,
    format: "esm",
    target: "safari16.4",
    minify: true,
    define: {
      "process.env.NODE_ENV": '"production"',
      "globalThis.IS_GUTENBERG_PLUGIN": "false",
      "globalThis.IS_WORDPRESS_CORE": "false",
      "globalThis.SCRIPT_DEBUG": "false",
    },
    logLevel: "error",
    plugins: [boundaries, coverOverlay],
  });
  return outputFiles.map(({ path, contents: source }) => ({
    fileName: `gutenberg/${path.replace(/^.*[\\/]/, "")}`,
    source,
  }));
}

export function gutenberg(): Plugin {
  let root = "";
  let files: ReturnType<typeof bundle>;
  return {
    name: "gutenberg",
    apply: "build",
    enforce: "pre",
    configResolved(config) {
      root = config.root;
    },
    buildStart() {
      files = bundle(root);
      this.emitFile({ type: "chunk", id: SHARING, fileName: REACT, preserveSignature: "strict" });
    },
    resolveId(id) {
      if (id === SHARING) return id;
      if (id === BUNDLE) return { id, external: "absolute" };
      const name = PACKAGES.find((one) => id === `@wordpress/${one}`);
      return name && PART + name;
    },
    load(id) {
      if (id === SHARING)
        return SHARED.map((name) => `export { default as ${identifier(name)} } from "${name}";`).join("\n");
      if (!id.startsWith(PART)) return null;
      const code = `import { ${identifier(id.slice(PART.length))} as all } from "${BUNDLE}";
        export { all };
        export default all.default;`;
      return { code, syntheticNamedExports: "all" };
    },
    async generateBundle() {
      for (const file of await files) this.emitFile({ type: "asset", ...file });
    },
  };
}
