// Fits our Gutenberg, which is the newest, to the one that a site has. See docs/writing.md.

export { registerSiteBlocks } from "./register";
export { editorSettings } from "./settings";
export { serializeForSite } from "./storing";
