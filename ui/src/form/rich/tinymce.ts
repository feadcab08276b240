// TinyMCE without its own interface: the toolbars and dialogs are the app's.

import tinymce from "tinymce";
import "tinymce/models/dom";
import "tinymce/plugins/lists";
import type { Editor, RawEditorOptions } from "tinymce";

tinymce.IconManager.add("default", { icons: {} });

export async function startEditor(target: HTMLElement, options: RawEditorOptions): Promise<Editor> {
  const [editor] = await tinymce.init({
    target,
    license_key: "gpl",
    inline: true,
    theme: false,
    plugins: "lists",
    hidden_input: false,
    entity_encoding: "raw",
    convert_urls: false,
    browser_spellcheck: true,
    object_resizing: false,
    paste_data_images: false,
    automatic_uploads: false,
    ...options,
  });
  if (!editor) throw new Error("The editor did not start.");
  return editor;
}
