import { useState } from "react";
import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import { useRead } from "../../app/data";
import { useSite } from "../../app/site";
import { Callout, Failure } from "../../kit/Callout";
import { Dialog } from "../../kit/Dialog";
import { useWriting } from "../useWriting";
import { SearchList } from "./SearchList";
import { ShortcodeForm } from "./ShortcodeForm";

interface Props {
  /** Called after `onClose`, so that it can take the focus. */
  onInsert: (text: string) => void;
  onClose: () => void;
}

export function ShortcodePicker({ onInsert, onClose }: Props): ReactNode {
  const { site } = useSite();
  const writing = useWriting(site);
  const model = useRead("design", { site });
  const [text, setText] = useState("");
  const [chosen, choose] = useState<string>();
  const insert = (shortcode: string): void => {
    flushSync(onClose);
    onInsert(shortcode);
  };

  const forms = Object.entries(model.data?.design.shortcodes ?? {});
  const form = forms.find(([key]) => key === chosen);
  const tags = forms.map(([key, { tag }]) => tag || key);
  const all = [
    ...forms.map(([key, { label, tag }]) => ({
      key: `form ${key}`,
      title: `${label || key}…`,
      detail: `[${tag || key}]`,
      pick: () => choose(key),
    })),
    ...(writing.data?.shortcodes ?? [])
      .filter((tag) => !tags.includes(tag))
      .map((tag) => ({ key: tag, title: `[${tag}]`, detail: "", pick: () => insert(`[${tag}]`) })),
  ];
  const words = text.trim().toLowerCase();
  return (
    <Dialog title={form ? form[1].label || form[0] : "Insert a shortcode"} onClose={onClose}>
      {form ? (
        <ShortcodeForm
          entryKey={form[0]}
          design={form[1]}
          onInsert={insert}
          onBack={() => choose(undefined)}
        />
      ) : (
        <>
          <SearchList
            label="Search shortcodes"
            text={text}
            onText={setText}
            options={all.filter(({ title, detail }) => `${title} ${detail}`.toLowerCase().includes(words))}
            busy={writing.isPending || model.isPending}
            empty="No shortcode matches."
          />
          <Failure error={writing.error ?? model.error} />
          {writing.data?.shortcodes_complete === false && (
            <Callout detail="You can still type them into the text.">
              The shortcodes of the site’s theme and plugins are hidden. The current Fieldwork plugin lists
              them.
            </Callout>
          )}
        </>
      )}
    </Dialog>
  );
}
