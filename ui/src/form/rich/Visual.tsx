import { useEffect, useRef } from "react";
import type { ReactNode } from "react";
import type { Editor, RawEditorOptions } from "tinymce";
import { attempt } from "../../app/actions";
import type { RichTextProps } from "../../fields";
import { useLatest } from "../../fields/hooks";

/** How stored text comes into the editor and out again. It must keep its identity. */
export interface Dialect {
  options: RawEditorOptions;
  /** `settle` takes what the editor made of `html`, and gives the way from its later states to the text to store. */
  open: (text: string) => { html: string; settle: (first: string) => (html: string) => string };
}

interface Props extends RichTextProps {
  dialect: Dialect;
  className: string;
  editor: Editor | undefined;
  onEditor: (editor: Editor | undefined) => void;
}

/** When a dialog closes, the web view gives the focus back with the caret at the start. */
function keepCaret(editor: Editor): void {
  let caret: Range | undefined;
  const body = editor.getBody();
  body.addEventListener(
    "focusout",
    () => (caret = editor.removed ? undefined : editor.selection.getRng().cloneRange()),
  );
  body.addEventListener("focus", () => {
    if (caret && body.contains(caret.startContainer)) editor.selection.setRng(caret);
  });
}

export function Visual(props: Props): ReactNode {
  const { id, label, value, readOnly, onChange, dialect, className, editor, onEditor } = props;
  const frame = useRef<HTMLDivElement>(null);
  const latest = useLatest(onChange);
  /** The editor's HTML when it was last read, and the text that it stands for. */
  const held = useRef<{ store: (html: string) => string; html: string; now: string }>();

  useEffect(() => {
    // TinyMCE takes its element over, so React must not own it.
    const target = document.createElement("div");
    frame.current?.append(target);
    let started: Editor | undefined;
    let wanted = true;
    const start = async (): Promise<void> => {
      const { startEditor } = await import("./tinymce");
      if (!target.isConnected) return;
      const made = await startEditor(target, dialect.options);
      if (!wanted) {
        made.remove();
        return;
      }
      started = made;
      keepCaret(made);
      made.on("input change undo redo keyup", () => {
        const text = held.current;
        const html = made.getContent();
        if (!text || html === text.html) return;
        const now = text.store(html);
        held.current = { ...text, html, now };
        if (now !== text.now) latest.current(now);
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
  }, [latest, onEditor, dialect]);

  useEffect(() => {
    if (!editor || held.current?.now === value) return;
    held.current = undefined;
    const caret = editor.hasFocus() ? editor.selection.getBookmark(2) : undefined;
    const opened = dialect.open(value);
    editor.resetContent(opened.html);
    if (caret) editor.selection.moveToBookmark(caret);
    const html = editor.getContent();
    held.current = { store: opened.settle(html), html, now: value };
  }, [editor, value, dialect]);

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
      className={className}
      // Whatever sends the focus to this id means the text.
      tabIndex={-1}
      onFocus={({ target, currentTarget }) => target === currentTarget && editor?.focus()}
      // A link in the text is for editing, not for following.
      onClickCapture={(event) => {
        if (!(event.target instanceof Element && event.target.closest("a"))) return;
        event.preventDefault();
        if (readOnly) event.stopPropagation();
      }}
    />
  );
}
