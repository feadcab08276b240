import "./rich.css";
import { CodeXml } from "lucide-react";
import { useMemo, useState } from "react";
import type { ReactNode } from "react";
import type { Editor } from "tinymce";
import { TextControl } from "../../controls/TextControl";
import type { RichTextProps } from "../../fields";
import { Button } from "../../kit/Button";
import { FIELD_DIALECT, unsupportedMarkup } from "./markup";
import { Toolbar } from "./Toolbar";
import { Visual } from "./Visual";

export function RichText(props: RichTextProps): ReactNode {
  const { id, label, value, readOnly, onChange } = props;
  const [editor, setEditor] = useState<Editor>();
  const [chosen, choose] = useState<"visual" | "source">();
  const dropped = useMemo(() => unsupportedMarkup(value), [value]);
  const view = chosen ?? (dropped.length > 0 ? "source" : "visual");

  return (
    <div
      className="rich"
      role="presentation"
      // The editor has its own undo, and the web view's menu has its spelling suggestions.
      onKeyDown={(event) => {
        if (event.key.toLowerCase() === "z") event.stopPropagation();
      }}
      onContextMenu={(event) => event.stopPropagation()}
    >
      <div className="rich-bar">
        {view === "visual" && editor && !readOnly && <Toolbar editor={editor} />}
        <Button
          icon={CodeXml}
          label="HTML source"
          aria-pressed={view === "source"}
          onClick={() => choose(view === "source" ? "visual" : "source")}
        />
      </div>
      {view === "visual" ? (
        <Visual
          {...props}
          dialect={FIELD_DIALECT}
          className="rich-page"
          editor={editor}
          onEditor={setEditor}
        />
      ) : (
        <TextControl
          id={id}
          aria-label={label}
          className="source"
          multiline
          spellCheck={false}
          readOnly={readOnly}
          value={value}
          onChange={(text) => {
            choose("source");
            onChange(text);
          }}
        />
      )}
      {dropped.length > 0 && !readOnly && (
        <p className="rich-note">
          Editing this outside the HTML source removes {dropped.slice(0, 5).join(", ")}.
        </p>
      )}
    </div>
  );
}
