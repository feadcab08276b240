import "./classic.css";
import "./prose.css";
import { useEffect, useImperativeHandle, useRef, useState } from "react";
import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import type { Editor } from "tinymce";
import { useSite } from "../../app/site";
import { Visual } from "../../form/rich/Visual";
import type { EditorProps } from "../editors";
import { ClassicTools } from "./ClassicTools";
import { CLASSIC_BLOCK, CLASSIC_POST } from "./dialect";
import { DetailDialog, selectedDetail } from "./DetailDialog";
import { LinkDialog } from "./LinkDialog";
import { drawPictures } from "./pictures";
import { inserted } from "./text/incoming";

interface Props extends Omit<EditorProps, "handle"> {
  handle?: EditorProps["handle"];
  /** As the Classic block: it grows with its text, and writes paragraphs as tags. */
  inBlock?: boolean;
}

export function ClassicEditor({ handle, inBlock = false, ...text }: Props): ReactNode {
  const { site } = useSite();
  const element = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Editor>();
  const [asking, ask] = useState<"link" | HTMLElement>();
  const writable = text.readOnly ? undefined : editor;

  useEffect(() => (element.current ? drawPictures(site, element.current) : undefined), [site]);
  const insert = (markup: string): void => {
    writable?.focus();
    writable?.insertContent(inserted(markup));
  };
  useImperativeHandle(handle, () => ({ insert }));

  useEffect(() => {
    if (!writable) return;
    const onDoubleClick = (): void => ask(selectedDetail(writable));
    const onKeyDown = (event: KeyboardEvent): void => {
      const isLink = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "k";
      const isEnter = event.key === "Enter" && !event.ctrlKey && !event.metaKey;
      const wanted = isLink ? "link" : isEnter ? selectedDetail(writable) : undefined;
      if (!wanted) return;
      event.preventDefault();
      ask(wanted);
    };
    writable.on("dblclick", onDoubleClick).on("keydown", onKeyDown, true);
    return () => void writable.off("dblclick", onDoubleClick).off("keydown", onKeyDown);
  }, [writable]);

  // The text cannot take the focus back while a dialog is open.
  const close = (): void => {
    flushSync(() => ask(undefined));
    writable?.focus();
  };
  return (
    <div
      ref={element}
      className={`classic ${inBlock ? "in-block" : ""}`}
      role="presentation"
      // The web view's menu has the spelling suggestions.
      onContextMenu={(event) => event.stopPropagation()}
    >
      {!text.readOnly && (
        <div className="classic-bar" role="group" aria-label="Formatting">
          {editor && <ClassicTools editor={editor} onLink={() => ask("link")} onInsert={insert} />}
        </div>
      )}
      <Visual
        {...text}
        dialect={inBlock ? CLASSIC_BLOCK : CLASSIC_POST}
        className="classic-page prose"
        editor={editor}
        onEditor={setEditor}
      />
      {writable && asking === "link" && <LinkDialog editor={writable} onClose={close} />}
      {writable && typeof asking === "object" && (
        <DetailDialog editor={writable} of={asking} onClose={close} />
      )}
    </div>
  );
}
