// Builds plugin/assets, which is committed. React is WordPress's own, so the files hold only our code.
// A plain script has one entry, so this runs once for each, named by the mode.
import { defineConfig } from "vite";

export default defineConfig(({ mode: name }) => {
  return {
    publicDir: false,
    // WordPress before 6.6 has no script for the automatic runtime.
    esbuild: {
      jsx: "transform",
      jsxFactory: "createJsxElement",
      jsxFragment: "JsxFragment",
      jsxInject: `import { createElement as createJsxElement, Fragment as JsxFragment } from "react"`,
    },
    build: {
      target: "safari16",
      emptyOutDir: false,
      lib: {
        entry: `src/wp-admin/${name}.tsx`,
        name: "fieldwork",
        formats: ["iife"],
        fileName: () => `${name}.js`,
        cssFileName: name,
      },
      rollupOptions: { external: ["react"], output: { globals: { react: "React" } } },
    },
  };
});
