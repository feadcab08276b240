import { useState } from "react";
import type { ReactNode } from "react";
import type { Editor } from "tinymce";
import { editStored, shownText } from "../../fields/exactText";
import { Button } from "../../kit/Button";
import { Dialog } from "../../kit/Dialog";
import { useFirstFocus } from "../shortcodes/useFirstFocus";
import { chipOf, keptUnder } from "./text/shown";

/** The picture or the kept markup that is selected. */
export function selectedDetail(editor: Editor): HTMLElement | undefined {
  const node = editor.selection.getNode();
  return node.matches("img, [data-chip]") ? node : undefined;
}

interface Props {
  editor: Editor;
  of: HTMLElement;
  onClose: () => void;
}

/** Edits a picture's alternative text, or kept markup as its source. */
export function DetailDialog({ editor, of, onClose }: Props): ReactNode {
  const source = keptUnder(of.dataset.chip);
  const first = source ?? of.getAttribute("alt") ?? "";
  const [text, setText] = useState(first);
  const form = useFirstFocus<HTMLFormElement>();
  const apply = (): void => {
    onClose();
    if (text === first) return;
    editor.undoManager.transact(() => {
      if (source === undefined) of.setAttribute("alt", text);
      else editor.dom.setOuterHTML(of, text && chipOf({ name: "", raw: text }));
    });
  };
  const title = source === undefined ? "Picture" : source.startsWith("[") ? "Shortcode" : "HTML";
  return (
    <Dialog title={title} onClose={onClose}>
      <form
        ref={form}
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          apply();
        }}
      >
        <label className="labelled">
          {source === undefined ? "Alternative text" : "Source"}
          <textarea
            className={source === undefined ? undefined : "code"}
            rows={source === undefined ? 2 : 8}
            spellCheck={source === undefined}
            value={shownText(text, true)}
            onChange={({ target }) => setText(editStored(text, target.value, target.selectionEnd, true))}
          />
        </label>
        <footer>
          <Button onClick={onClose}>Cancel</Button>
          <Button tone="primary" type="submit">
            Apply
          </Button>
        </footer>
      </form>
    </Dialog>
  );
}
