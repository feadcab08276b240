import {
  Bold,
  Heading2,
  Heading3,
  Italic,
  Link,
  List,
  ListOrdered,
  Quote,
  RemoveFormatting,
} from "lucide-react";
import type { LucideIcon } from "lucide-react";
import { useEffect, useReducer, useRef, useState } from "react";
import type { ReactNode } from "react";
import type { Editor } from "tinymce";
import { Button } from "../../kit/Button";

interface Tool {
  label: string;
  icon: LucideIcon;
  command: string;
  format?: string;
  /** Selects the elements inside which the tool is on. */
  within?: string;
}

const TOOLS: Tool[] = [
  { label: "Bold", icon: Bold, command: "Bold", within: "strong,b" },
  { label: "Italic", icon: Italic, command: "Italic", within: "em,i" },
  { label: "Heading", icon: Heading2, command: "mceToggleFormat", format: "h2", within: "h2" },
  { label: "Subheading", icon: Heading3, command: "mceToggleFormat", format: "h3", within: "h3" },
  { label: "Bulleted list", icon: List, command: "InsertUnorderedList", within: "ul" },
  { label: "Numbered list", icon: ListOrdered, command: "InsertOrderedList", within: "ol" },
  { label: "Quotation", icon: Quote, command: "mceBlockQuote", within: "blockquote" },
  { label: "Clear formatting", icon: RemoveFormatting, command: "RemoveFormat" },
];

export function Toolbar({ editor }: { editor: Editor }): ReactNode {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    editor.on("NodeChange focus blur", redraw);
    return () => void editor.off("NodeChange focus blur", redraw);
  }, [editor]);
  const [address, setAddress] = useState<string>();
  const around = (selector: string): Element | null =>
    editor.removed ? null : editor.dom.getParent(editor.selection.getStart(), selector);
  const run = (command: string, value?: string): void => {
    editor.focus();
    editor.execCommand(command, false, value);
  };
  const link = (href: string): void => {
    setAddress(undefined);
    editor.focus();
    if (href === "") run("Unlink");
    else if (editor.selection.isCollapsed() && !around("a")) {
      editor.insertContent(editor.dom.createHTML("a", { href }, editor.dom.encode(href)));
    } else run("mceInsertLink", href);
  };

  if (address !== undefined)
    return <LinkBox first={address} onDone={link} onCancel={() => setAddress(undefined)} />;
  return (
    <div className="rich-tools" role="presentation" onMouseDown={(event) => event.preventDefault()}>
      {TOOLS.map(({ label, icon, command, format, within }) => (
        <Button
          key={label}
          icon={icon}
          label={label}
          aria-pressed={within === undefined ? undefined : editor.hasFocus() && around(within) !== null}
          onClick={() => run(command, format)}
        />
      ))}
      <Button icon={Link} label="Link" onClick={() => setAddress(around("a")?.getAttribute("href") ?? "")} />
    </div>
  );
}

function LinkBox(props: {
  first: string;
  onDone: (address: string) => void;
  onCancel: () => void;
}): ReactNode {
  const [address, setAddress] = useState(props.first);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);
  return (
    <input
      ref={input}
      type="text"
      className="rich-address"
      aria-label="Link address"
      placeholder="An address, then Enter. Empty removes the link."
      spellCheck={false}
      value={address}
      onChange={({ target }) => setAddress(target.value)}
      onBlur={props.onCancel}
      onKeyDown={(event) => {
        if (event.key === "Escape") props.onCancel();
        if (event.key !== "Enter") return;
        event.preventDefault();
        props.onDone(address.trim());
      }}
    />
  );
}
