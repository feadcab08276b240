// Makes WordPress's style sheets guests in our window: they reach only the editor, and take the app's colours and font.

import type { Plugin, Rule } from "postcss";

const OF_WORDPRESS = /node_modules\/@wordpress\//;
/** These style the post itself, whose colours are the author's. */
const OF_CONTENT = /block-library\/build-style\/(style|theme)\.css/;
/** A selector with one of these classes can match only what Gutenberg draws, be it in a popover. */
const OWN_CLASS = /\.(components-|block-editor-|block-library-|blocks-|wp-block|format-library|rich-text)/;
const SCOPE = ":where(.block-editor, .components-popover, .components-modal__frame)";

const TOKENS: Partial<Record<string, string>> = {
  "#fff": "--surface",
  "#fcfcfc": "--surface",
  "#f0f0f0": "--sidebar",
  "#eee": "--line",
  "#e0e0e0": "--line",
  "#ddd": "--line-strong",
  "#dbdbdb": "--line-strong",
  "#ccc": "--line-strong",
  "#757575": "--muted",
  "#6e6e6e": "--muted",
  "#2f2f2f": "--text",
  "#1e1e1e": "--text",
  "#000": "--text",
  "#cc1818": "--problem",
};

function confine(rule: Rule): void {
  if (rule.parent?.type === "atrule" && rule.parent.name.endsWith("keyframes")) return;
  const setsOnlyVariables = rule.nodes.every((node) => node.type !== "decl" || node.prop.startsWith("--"));
  rule.selectors = rule.selectors.map((selector) => {
    const isOwn = OWN_CLASS.test(selector.replace(/:not\([^)]*\)/g, ""));
    if (isOwn || (selector === ":root" && setsOnlyVariables)) return selector;
    return `${SCOPE} ${selector.replace(/^(:root|html) /, "")}`;
  });
}

export const wordpressCss: Plugin = {
  postcssPlugin: "wordpress",
  Once(sheet) {
    const file = sheet.source?.input.file?.replaceAll("\\", "/") ?? "";
    if (!OF_WORDPRESS.test(file)) return;
    sheet.walkRules(confine);
    if (OF_CONTENT.test(file)) return;
    sheet.walkDecls((declaration) => {
      if (declaration.value.includes("url(")) return;
      const { prop, parent } = declaration;
      // The toolbar's near-black edges would glare in the dark.
      if (prop.startsWith("border") && parent?.type === "rule" && parent.selector.includes("__block-popover"))
        declaration.value = declaration.value.replace("#1e1e1e", "#ccc");
      if (prop === "font-family" && declaration.value.startsWith("-apple-system"))
        declaration.value = "var(--font)";
      declaration.value = declaration.value
        .replace(/#[0-9a-f]{3,8}\b/g, (colour) => (TOKENS[colour] ? `var(${TOKENS[colour]})` : colour))
        .replace(/rgba\(30, 30, 30, 0\.62\)/g, "var(--muted)");
    });
  },
};
