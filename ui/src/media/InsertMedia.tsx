import { ImagePlus } from "lucide-react";
import { useEffect } from "react";
import type { ReactNode, RefObject } from "react";
import { attempt } from "../app/actions";
import { useSite } from "../app/site";
import { useLatest } from "../fields/hooks";
import { Button } from "../kit/Button";
import { call } from "../shell";
import type { MediaItem } from "../shell";
import { addMedia } from "./adding";
import { pickMedia } from "./dialogs";
import { markupOf } from "./markup";
import { addZone } from "./zones";

interface Props {
  post: string | undefined;
  /** Takes dropped and pasted files. */
  area: RefObject<HTMLElement>;
  blocks: boolean;
  onInsert: (markup: string) => void;
}

/** Puts library items, and files that are dropped or pasted, into a post's content. */
export function InsertMedia({ post, area, blocks, onInsert }: Props): ReactNode {
  const { site } = useSite();
  const put = useLatest(async (items: MediaItem[]): Promise<void> => {
    if (items.length === 0) return;
    const details = await Promise.all(items.map(({ key }) => call("media_details", { site, key })));
    onInsert(details.map((one) => markupOf(one, blocks)).join("\n\n"));
  });
  useEffect(() => {
    if (!area.current) return;
    return addZone(area.current, "Insert into the content", (source) => {
      let added: MediaItem[] = [];
      const onAdded = (items: MediaItem[]): void => void (added = items);
      attempt(
        addMedia(site, source, { options: { uploaded_to: post }, onAdded }).then(() => put.current(added)),
      );
    });
  }, [area, site, post, put]);
  const pick = async (): Promise<void> =>
    put.current(await pickMedia({ title: "Insert into the content", verb: "Insert", many: true, post }));
  return <Button icon={ImagePlus} label="Insert media" shortcut="Shift+I" onClick={() => attempt(pick())} />;
}
