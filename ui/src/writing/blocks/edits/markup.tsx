// The blocks that hold markup as it was written. None of them puts that markup into the page as it is.

import { autop } from "@wordpress/autop";
import { PlainText, useBlockDisplayInformation, useBlockProps } from "@wordpress/block-editor";
import { createBlock, getBlockContent, getBlockType, parse, rawHandler } from "@wordpress/blocks";
import { useSelect } from "@wordpress/data";
import { Puzzle } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { editStored, shownText } from "../../../fields/exactText";
import { Button } from "../../../kit/Button";
import { ClassicEditor } from "../../classic/ClassicEditor";
import { STORE, useEditor } from "../store";
import type { Block, EditProps, Editor } from "../store";
import { Card } from "./Card";

function Source({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (text: string) => void;
}): ReactNode {
  return (
    <PlainText
      aria-label={label}
      className="block-source"
      placeholder="Write HTML…"
      spellCheck={false}
      value={shownText(value, true)}
      onChange={(text: string) => onChange(editStored(value, text, text.length, true))}
    />
  );
}

export function CustomHtml({
  clientId,
  attributes,
  setAttributes,
}: EditProps<{ content?: string }>): ReactNode {
  const about = useBlockDisplayInformation(clientId);
  const editor = useEditor();
  // The parser gives the markup as inner content, and pasting gives it as an attribute.
  const inner = useSelect(
    (select) => {
      const block = (select(STORE) as unknown as Editor).getBlock(clientId);
      if (!block?.innerContent) return undefined;
      return block.innerBlocks.length > 0 ? getBlockContent(block) : block.innerContent.join("");
    },
    [clientId],
  );
  const change = (text: string): void => {
    const block = editor().getBlock(clientId);
    if (block?.innerBlocks.length)
      editor().replaceBlocks(clientId, [{ ...createBlock(block.name), innerContent: [text] }]);
    else editor().updateBlock(clientId, { innerContent: [text] });
    if (attributes.content !== undefined) setAttributes({ content: text });
  };
  return (
    <div {...useBlockProps()}>
      <Card icon={about?.icon} title="Custom HTML">
        <Source label="HTML" value={inner ?? attributes.content ?? ""} onChange={change} />
      </Card>
    </div>
  );
}

const rebuilt = ({ name, attributes, innerBlocks }: Block): Block =>
  createBlock(name, attributes, innerBlocks.map(rebuilt));

/** A block that is unknown here, or whose markup is not what the block would write. */
export function Kept({
  clientId,
  attributes: { originalName = "", originalContent = "" },
  setAttributes,
}: EditProps<{ originalName?: string; originalContent?: string }>): ReactNode {
  const editor = useEditor();
  const [isOpen, setOpen] = useState(false);
  const type = getBlockType(originalName);
  return (
    <div {...useBlockProps()}>
      <Card
        icon={type?.icon ?? <Puzzle />}
        title={type?.title ?? originalName}
        note={type ? "Its markup is unusual, so it is kept as it is." : "Kept as it is. Edit it in wp-admin."}
        actions={
          <>
            {type && (
              <Button
                tone="quiet"
                title="Write it again as this block would, which drops what the block does not know"
                onClick={() => editor().replaceBlocks(clientId, parse(originalContent).map(rebuilt))}
              >
                Repair
              </Button>
            )}
            <Button tone="quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
              Markup
            </Button>
          </>
        }
      >
        {isOpen && (
          <Source
            label="Markup"
            value={originalContent}
            onChange={(text) => setAttributes({ originalContent: text })}
          />
        )}
      </Card>
    </div>
  );
}

export const blocksOfClassic = (text: string): Block[] => rawHandler({ HTML: autop(text) });

export function Classic({
  clientId,
  attributes: { content = "" },
  setAttributes,
}: EditProps<{ content?: string }>): ReactNode {
  const about = useBlockDisplayInformation(clientId);
  const editor = useEditor();
  const convert = (): void => editor().replaceBlocks(clientId, blocksOfClassic(content));
  return (
    <div {...useBlockProps()}>
      <Card
        icon={about?.icon}
        title="Classic"
        actions={
          <Button tone="quiet" onClick={convert}>
            Convert to blocks
          </Button>
        }
      >
        <div className="block-classic">
          <ClassicEditor
            id={`classic-${clientId}`}
            label="Classic text"
            value={content}
            readOnly={false}
            inBlock
            onChange={(text) => setAttributes({ content: text })}
          />
        </div>
      </Card>
    </div>
  );
}
