import { useImperativeHandle } from "react";
import type { ReactNode } from "react";
import { TextControl } from "../controls/TextControl";
import { placeFor, setApart } from "../media/markup";
import type { EditorProps } from "./editors";

export function SourceEditor({ id, value, readOnly, onChange, handle }: EditorProps): ReactNode {
  useImperativeHandle(handle, () => ({
    insert(markup) {
      const area = document.getElementById(id);
      if (!(area instanceof HTMLTextAreaElement)) return;
      const at = placeFor(area.value, area.selectionEnd);
      area.focus();
      area.setRangeText(setApart(area.value, at, [markup]), at, at, "end");
      area.dispatchEvent(new Event("input", { bubbles: true }));
    },
  }));
  return (
    <TextControl
      id={id}
      className="source body"
      multiline
      fill
      placeholder={readOnly ? undefined : "Start writing…"}
      spellCheck={false}
      readOnly={readOnly}
      value={value}
      onChange={onChange}
    />
  );
}
