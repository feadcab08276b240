import { AlignCenter, AlignLeft, AlignRight, Link, SeparatorHorizontal, Strikethrough } from "lucide-react";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { Editor } from "tinymce";
import { around, CLEAR, EMPHASIS, run, STRUCTURE, ToolButtons, useCaret } from "../../form/rich/tools";
import type { Tool } from "../../form/rich/tools";
import { Button } from "../../kit/Button";
import { Select } from "../../kit/Select";

const STYLES = [
  { value: "p", label: "Paragraph" },
  ...[1, 2, 3, 4, 5, 6].map((level) => ({ value: `h${level}`, label: `Heading ${level}` })),
  { value: "pre", label: "Preformatted" },
];

const aligning = (label: string, icon: LucideIcon, side: string): Tool => ({
  label,
  icon,
  command: `Justify${side}`,
  within: `[style*="text-align: ${side}"], img.align${side}`,
});

const GROUPS: Tool[][] = [
  [
    ...EMPHASIS,
    { label: "Strikethrough", icon: Strikethrough, command: "Strikethrough", within: "del" },
    CLEAR,
  ],
  STRUCTURE,
  [
    aligning("Align left", AlignLeft, "left"),
    aligning("Centre", AlignCenter, "center"),
    aligning("Align right", AlignRight, "right"),
  ],
];

interface Props {
  editor: Editor;
  onLink: () => void;
  onInsert: (markup: string) => void;
}

export function ClassicTools({ editor, onLink, onInsert }: Props): ReactNode {
  useCaret(editor);
  return (
    <>
      <Select
        quiet
        aria-label="Paragraph style"
        value={around(editor, STYLES.map(({ value }) => value).join())?.localName ?? "p"}
        choices={STYLES}
        onChange={(style) => run(editor, "FormatBlock", style)}
      />
      {/* A press on a button leaves the selection in the text. */}
      <div className="classic-buttons" role="presentation" onMouseDown={(event) => event.preventDefault()}>
        {GROUPS.map((tools, at) => (
          <span key={at}>
            <ToolButtons editor={editor} tools={tools} />
          </span>
        ))}
        <span>
          <Button icon={Link} label="Link" aria-pressed={around(editor, "a") !== null} onClick={onLink} />
          <Button
            icon={SeparatorHorizontal}
            label="Insert “Read more”"
            onClick={() => onInsert("<!--more-->")}
          />
        </span>
      </div>
    </>
  );
}
