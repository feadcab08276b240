import { useState } from "react";
import type { ReactNode } from "react";
import type { Editor } from "tinymce";
import { useSite } from "../../app/site";
import { useAnswer } from "../../fields/hooks";
import { around, setLink } from "../../form/rich/tools";
import { Button } from "../../kit/Button";
import { Dialog } from "../../kit/Dialog";
import { suggestLinks } from "../blocks/links";
import { SearchList } from "../shortcodes/SearchList";
import { SAFE_ADDRESS } from "./text/shown";

/** The address that the text is, if it is one and not words to search for. */
function addressIn(text: string): string | undefined {
  if (/\s/.test(text) || !SAFE_ADDRESS.test(text)) return undefined;
  if (/^([a-z]+:|[/#?])/i.test(text)) return text;
  if (/^[^@/]+@[^@/]+\.\w+$/.test(text)) return `mailto:${text}`;
  return /^[^/]+\.[a-z]{2,}([/:?#]|$)/i.test(text) ? `https://${text}` : undefined;
}

export function LinkDialog({ editor, onClose }: { editor: Editor; onClose: () => void }): ReactNode {
  const { site, info, schema } = useSite();
  const [present] = useState(() => around(editor, "a")?.getAttribute("href") ?? "");
  const [text, setText] = useState(present);
  const address = addressIn(text.trim());
  const found = useAnswer(address ? null : text, () => suggestLinks(site, info.url, schema.types, text));
  const link = (href: string, title?: string): void => {
    onClose();
    setLink(editor, href, title);
  };
  const options = address
    ? [{ key: address, title: address, detail: "Address", pick: () => link(address) }]
    : (found.value ?? []).map(({ url, title, type }) => ({
        key: url,
        title,
        detail: schema.types.find(({ name }) => name === type)?.singular ?? "",
        pick: () => link(url, title),
      }));
  return (
    <Dialog title="Link" onClose={onClose}>
      <SearchList
        label="Search the site, or type an address"
        text={text}
        onText={setText}
        options={options}
        busy={!address && found.waiting}
        empty={found.failure ?? "Nothing on the site matches."}
      />
      {present && (
        <footer>
          <Button onClick={() => link("")}>Remove the link</Button>
        </footer>
      )}
    </Dialog>
  );
}
