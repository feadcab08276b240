import { useEffect, useLayoutEffect, useRef, useState, type ReactElement } from "react";
import type { RichTextProps } from "../fields";
import type { TinyEditor } from "./wordpress";

const TOOLBAR = "formatselect,bold,italic,bullist,numlist,blockquote,link,unlink,removeformat,undo,redo";

let editorsMade = 0;

/** WordPress's classic editor. It reports only the user's edits, never its own tidying of what it was given. */
export function RichText(props: RichTextProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  const shown = useRef(props.value);
  const [generation, setGeneration] = useState(0);

  useLayoutEffect(() => {
    latest.current = props;
  });

  useEffect(() => {
    if (props.value !== shown.current) setGeneration((count) => count + 1);
  }, [props.value]);

  // A layout effect, because the editor must be removed while its elements are still in the page.
  useLayoutEffect(() => {
    const parent = container.current;
    const { value, label } = latest.current;
    const area = document.createElement("textarea");
    // Never used twice: the editor before this one may still be loading.
    area.id = `fieldwork-editor-${++editorsMade}`;
    area.rows = 8;
    area.className = "wp-editor-area";
    area.readOnly = props.readOnly;
    area.setAttribute("aria-label", label);
    area.value = shown.current = value;
    parent?.append(area);

    let isOpen = true;
    const report = (): void => {
      shown.current = area.value;
      latest.current.onChange(area.value);
    };
    area.addEventListener("input", report);
    // From the buttons of the Text tab.
    area.addEventListener("change", report);

    const watch = (editor: TinyEditor): void => {
      let content = editor.getContent();
      editor.on("show", () => (content = editor.getContent()));
      editor.on("input change keyup undo redo", () => {
        if (!isOpen || editor.isHidden() || editor.getContent() === content) return;
        content = editor.getContent();
        editor.save();
        report();
      });
      // Moving a box reloads the frame, empty.
      const frame = editor.iframeElement;
      const page = editor.getDoc();
      frame?.addEventListener("load", () => {
        if (isOpen && frame.contentDocument !== page) setGeneration((count) => count + 1);
      });
    };

    const classic = wp.oldEditor ?? wp.editor;
    // Text that marks its paragraphs with blank lines stays that way.
    const wpautop = value !== "" && !/<p[\s>]/i.test(value);
    const tinymce = { wpautop, toolbar1: TOOLBAR, readonly: props.readOnly, init_instance_callback: watch };
    classic.initialize(area.id, { tinymce, quicktags: true });
    return () => {
      isOpen = false;
      classic.remove(area.id);
      parent?.replaceChildren();
    };
  }, [generation, props.readOnly]);

  return <div ref={container} id={props.id} className="fieldwork-editor" />;
}
