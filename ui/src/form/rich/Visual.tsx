import { useEffect, useRef } from "react";
import type { ReactNode } from "react";
import type { Editor } from "tinymce";
import { attempt } from "../../app/actions";
import type { RichTextProps } from "../../fields";
import { editStored } from "../../fields/exactText";
import { useLatest } from "../../fields/hooks";
import { toHtml, toStored } from "./markup";

interface Props extends RichTextProps {
  editor: Editor | undefined;
  onEditor: (editor: Editor | undefined) => void;
}

export function Visual({ id, label, value, readOnly, onChange, editor, onEditor }: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const latest = useLatest(onChange);
  /** The text that the editor was given, what it made of that, and the text that it stands for now. */
  const held = useRef<{ given: string; html: string; now: string }>();

  useEffect(() => {
    // TinyMCE takes its element over, so React must not own it.
    const target = document.createElement("div");
    frame.current?.append(target);
    let started: Editor | undefined;
    let wanted = true;
    const start = async (): Promise<void> => {
      const { startEditor } = await import("./tinymce");
      if (!target.isConnected) return;
      const made = await startEditor(target);
      if (!wanted) {
        made.remove();
        return;
      }
      started = made;
      made.on("input change undo redo keyup", () => {
        const text = held.current;
        if (!text) return;
        const html = made.getContent();
        const edited = toStored(html, text.given);
        const now = html === text.html ? text.given : editStored(text.given, edited, edited.length, true);
        if (now === text.now) return;
        text.now = now;
        latest.current(now);
      });
      onEditor(made);
    };
    attempt(start());
    return () => {
      wanted = false;
      held.current = undefined;
      onEditor(undefined);
      started?.remove();
      target.remove();
    };
  }, [latest, onEditor]);

  useEffect(() => {
    if (!editor || held.current?.now === value) return;
    held.current = undefined;
    const caret = editor.hasFocus() ? editor.selection.getBookmark(2) : undefined;
    editor.resetContent(toHtml(value));
    if (caret) editor.selection.moveToBookmark(caret);
    held.current = { given: value, html: editor.getContent(), now: value };
  }, [editor, value]);

  useEffect(() => {
    if (!editor) return;
    editor.mode.set(readOnly ? "readonly" : "design");
    editor.dom.setAttribs(editor.getBody(), {
      role: "textbox",
      "aria-label": label,
      "aria-multiline": "true",
    });
  }, [editor, readOnly, label]);

  return (
    <div
      ref={frame}
      id={id}
      className="rich-page"
      // A link in the text is for editing, not for following.
      onClickCapture={(event) => {
        if (!(event.target instanceof Element && event.target.closest("a"))) return;
        event.preventDefault();
        event.stopPropagation();
      }}
    />
  );
}
