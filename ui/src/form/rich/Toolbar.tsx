import { Brackets, Heading2, Heading3, Link } from "lucide-react";
import { lazy, Suspense, useEffect, useRef, useState } from "react";
import type { ReactNode } from "react";
import type { Editor } from "tinymce";
import { Button } from "../../kit/Button";
import { around, CLEAR, EMPHASIS, setLink, STRUCTURE, ToolButtons } from "./tools";
import type { Tool } from "./tools";

// A shortcode's form may have a rich-text field in turn.
const ShortcodePicker = lazy(async () => ({
  default: (await import("../../writing/shortcodes/ShortcodePicker")).ShortcodePicker,
}));

const TOOLS: Tool[] = [
  ...EMPHASIS,
  { label: "Heading", icon: Heading2, command: "mceToggleFormat", format: "h2", within: "h2" },
  { label: "Subheading", icon: Heading3, command: "mceToggleFormat", format: "h3", within: "h3" },
  ...STRUCTURE,
  CLEAR,
];

export function Toolbar({ editor }: { editor: Editor }): ReactNode {
  const [address, setAddress] = useState<string>();
  const [picking, setPicking] = useState(false);
  const link = (href: string): void => {
    setAddress(undefined);
    setLink(editor, href);
  };
  const insert = (shortcode: string): void => {
    editor.focus();
    editor.insertContent(shortcode);
  };

  if (address !== undefined)
    return <LinkBox first={address} onDone={link} onCancel={() => setAddress(undefined)} />;
  return (
    <>
      <div className="rich-tools" role="presentation" onMouseDown={(event) => event.preventDefault()}>
        <ToolButtons editor={editor} tools={TOOLS} />
        <Button
          icon={Link}
          label="Link"
          onClick={() => setAddress(around(editor, "a")?.getAttribute("href") ?? "")}
        />
        <Button icon={Brackets} label="Shortcode" onClick={() => setPicking(true)} />
      </div>
      <Suspense>
        {picking && <ShortcodePicker onInsert={insert} onClose={() => setPicking(false)} />}
      </Suspense>
    </>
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
