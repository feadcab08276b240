import { ImagePlus } from "lucide-react";
import { useEffect } from "react";
import type { ReactNode, RefObject } from "react";
import { attempt } from "../app/actions";
import { useSite } from "../app/site";
import { useLatest } from "../fields/hooks";
import { Button } from "../kit/Button";
import { call } from "../shell";
import type { MediaItem, SiteRecord } from "../shell";
import { addMedia } from "./adding";
import { pickMedia } from "./dialogs";
import { usePostOf } from "./fileHost";
import { markupOf, placeFor, setApart, takesBlocks } from "./markup";
import { addZone } from "./zones";

const CONTENT = ".field.body textarea";

async function insert(site: string, area: HTMLTextAreaElement, items: MediaItem[]): Promise<void> {
  if (items.length === 0) return;
  const details = await Promise.all(items.map(({ key }) => call("media_details", { site, key })));
  const content = area.value;
  const at = placeFor(content, area.selectionEnd);
  const parts = details.map((one) => markupOf(one, takesBlocks(content)));
  area.focus();
  area.setRangeText(setApart(content, at, parts), at, at, "end");
  area.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Puts library items, and files that are dropped or pasted on it, into the content inside `pane`. */
export function InsertMedia({
  record,
  pane,
}: {
  record: SiteRecord;
  pane: RefObject<HTMLElement>;
}): ReactNode {
  const { site } = useSite();
  const post = usePostOf(record);
  const put = useLatest((items: MediaItem[]): void => {
    const area = pane.current?.querySelector<HTMLTextAreaElement>(CONTENT);
    if (area) attempt(insert(site, area, items));
  });
  useEffect(() => {
    const field = pane.current?.querySelector(CONTENT)?.closest<HTMLElement>(".field");
    if (!field) return;
    return addZone(field, "Insert into the content", (source) => {
      let added: MediaItem[] = [];
      const onAdded = (items: MediaItem[]): void => void (added = items);
      void addMedia(site, source, { options: { uploaded_to: post }, onAdded }).then(() => put.current(added));
    });
  }, [pane, site, post, put]);
  const pick = async (): Promise<void> =>
    put.current(await pickMedia({ title: "Insert into the content", verb: "Insert", many: true, post }));
  return <Button icon={ImagePlus} label="Insert media" shortcut="Shift+M" onClick={() => void pick()} />;
}
