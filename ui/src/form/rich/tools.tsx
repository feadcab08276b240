// The formatting buttons of rich-text fields and of the classic editor.

import { Bold, Italic, List, ListOrdered, Quote, RemoveFormatting } from "lucide-react";
import type { LucideIcon } from "lucide-react";
import { useEffect, useReducer } from "react";
import type { ReactNode } from "react";
import type { Editor } from "tinymce";
import { Button } from "../../kit/Button";

export interface Tool {
  label: string;
  icon: LucideIcon;
  command: string;
  format?: string;
  /** Selects the elements inside which the tool is on. */
  within?: string;
}

export const EMPHASIS: Tool[] = [
  { label: "Bold", icon: Bold, command: "Bold", within: "strong,b" },
  { label: "Italic", icon: Italic, command: "Italic", within: "em,i" },
];

export const STRUCTURE: Tool[] = [
  { label: "Bulleted list", icon: List, command: "InsertUnorderedList", within: "ul" },
  { label: "Numbered list", icon: ListOrdered, command: "InsertOrderedList", within: "ol" },
  { label: "Quotation", icon: Quote, command: "mceBlockQuote", within: "blockquote" },
];

export const CLEAR: Tool = { label: "Clear formatting", icon: RemoveFormatting, command: "RemoveFormat" };

/** The nearest such element at or around the caret. */
export const around = (editor: Editor, selector: string): Element | null =>
  editor.removed ? null : editor.dom.getParent(editor.selection.getStart(), selector);

export function run(editor: Editor, command: string, value?: string): void {
  editor.focus();
  editor.execCommand(command, false, value);
}

/** An empty address removes the link. `text` is used where nothing is selected. */
export function setLink(editor: Editor, href: string, text = href): void {
  editor.focus();
  if (href === "") run(editor, "Unlink");
  else if (editor.selection.isCollapsed() && !around(editor, "a")) {
    editor.insertContent(editor.dom.createHTML("a", { href }, editor.dom.encode(text)));
  } else run(editor, "mceInsertLink", href);
}

/** Draws the component again when the caret moves. */
export function useCaret(editor: Editor): void {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    editor.on("NodeChange focus blur", redraw);
    return () => void editor.off("NodeChange focus blur", redraw);
  }, [editor]);
}

export function ToolButtons({ editor, tools }: { editor: Editor; tools: Tool[] }): ReactNode {
  useCaret(editor);
  return tools.map(({ label, icon, command, format, within }) => (
    <Button
      key={label}
      icon={icon}
      label={label}
      aria-pressed={within === undefined ? undefined : editor.hasFocus() && around(editor, within) !== null}
      onClick={() => run(editor, command, format)}
    />
  ));
}
