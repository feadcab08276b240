import {
  BlockEditorKeyboardShortcuts,
  BlockList,
  BlockTools,
  WritingFlow,
  __unstableEditorStyles as EditorStyles,
  __unstableUseBlockSelectionClearer as useSelectionClearer,
  __unstableUseTypingObserver as useTypingObserver,
} from "@wordpress/block-editor";
import { useMergeRefs } from "@wordpress/compose";
import { memo, useEffect } from "react";
import type { ReactNode, RefObject } from "react";
import { watchCanvas } from "./watch";

const LAYOUT = { type: "constrained", contentSize: "680px", wideSize: "920px" };

interface Props {
  site: string;
  id: string;
  label: string;
  readOnly: boolean;
  page: RefObject<HTMLElement>;
}

/** The post itself. */
export const Canvas = memo(function Canvas({ site, id, label, readOnly, page }: Props): ReactNode {
  const ref = useMergeRefs([page, useSelectionClearer(), useTypingObserver()]);
  useEffect(() => (page.current ? watchCanvas(site, page.current, ".block-page") : undefined), [site, page]);
  return (
    <BlockTools __unstableContentRef={page} className="block-frame">
      {!readOnly && <BlockEditorKeyboardShortcuts />}
      <EditorStyles scope=":where(.editor-styles-wrapper)" />
      <WritingFlow
        ref={ref}
        id={id}
        className="editor-styles-wrapper block-page"
        role="group"
        aria-label={label}
        tabIndex={readOnly ? 0 : -1}
      >
        <div {...(readOnly && { inert: "" })}>
          <BlockList layout={LAYOUT} />
        </div>
      </WritingFlow>
    </BlockTools>
  );
});
