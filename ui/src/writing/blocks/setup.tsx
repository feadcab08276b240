// Fits Gutenberg to a window without a site. This runs once, before any block is registered.

import "@wordpress/format-library";
import { setFreeformContentHandlerName } from "@wordpress/blocks";
import { dispatch, select, subscribe } from "@wordpress/data";
import { addFilter } from "@wordpress/hooks";
import { store as notices } from "@wordpress/notices";
import type { ComponentType } from "react";
import { toast } from "../../kit/Toasts";
import type { Writing } from "../../shell";
import { registerSiteBlocks } from "../compat";
import { Dynamic } from "./edits/Dynamic";
import { Embed } from "./edits/Embed";
import { Classic, CustomHtml, Kept } from "./edits/markup";
import { Pattern } from "./edits/Pattern";
import { KEPT } from "./format";
import { LibraryButton } from "./LibraryButton";

const core = (names: string): string[] => names.split(/\s+/).map((name) => `core/${name}`);

/** These need no server to be drawn and edited. */
const SELF_CONTAINED =
  core(`accordion accordion-heading accordion-item accordion-panel audio button buttons code
  column columns cover details file gallery group heading image list list-item math media-text more nextpage
  paragraph preformatted pullquote quote search separator shortcode social-link social-links spacer tab-list
  tab-panel tab-panels table tabs text-columns verse video`);
/** These are of no use until the site's own editor has filled them. */
const SET_UP_ON_SITE = core("comments icon navigation playlist query template-part terms-query");
/** They hold a record's id, which is text until the site has the record. */
const IDS = ["id", "mediaId", "ref"];

const EDITS: Partial<Record<string, ComponentType<never>>> = {
  "core/block": Pattern,
  "core/embed": Embed,
  "core/freeform": Classic,
  "core/html": CustomHtml,
  [KEPT]: Kept,
};

interface Settings {
  edit?: unknown;
  attributes?: Record<string, { type?: unknown }>;
  supports?: object;
}

function offline(settings: Settings, name: string): Settings {
  if (!name.startsWith("core/")) return { ...settings, edit: settings.edit ?? Dynamic };
  const attributes = Object.entries(settings.attributes ?? {}).map(
    ([key, schema]) =>
      [
        key,
        IDS.includes(key) && schema.type === "number" ? { ...schema, type: ["number", "string"] } : schema,
      ] as const,
  );
  return {
    ...settings,
    attributes: Object.fromEntries(attributes),
    edit: EDITS[name] ?? (SELF_CONTAINED.includes(name) ? settings.edit : Dynamic),
    supports: { ...settings.supports, ...(SET_UP_ON_SITE.includes(name) && { inserter: false }) },
  };
}

export function registerBlocks(writing: Writing): void {
  registerSiteBlocks(writing);
  // Gutenberg does this only beside wp-admin's TinyMCE, and otherwise gives text between blocks delimiters.
  setFreeformContentHandlerName("core/freeform");
}

addFilter("blocks.registerBlockType", "fieldwork/offline", offline, 20);
addFilter("editor.MediaUpload", "fieldwork/library", () => LibraryButton);

subscribe(() => {
  const [notice] = select(notices).getNotices();
  if (!notice) return;
  void dispatch(notices).removeNotice(notice.id);
  toast(notice.content);
}, notices);
