import { useBlockEditContext } from "@wordpress/block-editor";
import { createContext, useContext } from "react";
import type { ReactNode } from "react";
import { attempt } from "../../app/actions";
import { useSite } from "../../app/site";
import { pickMedia } from "../../media/dialogs";
import type { Field } from "../../shell";
import { attachmentOf } from "./library";
import { useEditor } from "./store";

/** The post that is being written, and how to say that what comes next is the user's doing. */
export const PostContext = createContext<{ post?: string; touch: () => void }>({ touch: () => undefined });

interface Props {
  allowedTypes?: string[];
  multiple?: boolean | string;
  onSelect: (chosen: unknown) => void;
  render: (controls: { open: () => void }) => ReactNode;
}

/** Opens our picker wherever Gutenberg would open WordPress's media dialog. */
export function LibraryButton({ allowedTypes = [], multiple, onSelect, render }: Props): ReactNode {
  const { site } = useSite();
  const { post, touch } = useContext(PostContext);
  const { name, clientId } = useBlockEditContext() as { name: string; clientId: string };
  const editor = useEditor();
  const choose = async (): Promise<void> => {
    const many = !!multiple;
    const accept = allowedTypes
      .filter((type) => type !== "*")
      .map((type) => (type.includes("/") ? type : `${type}/*`));
    const field: Field = {
      key: "content",
      type: many ? "gallery" : "file",
      accept: accept.length > 0 ? accept : undefined,
    };
    const items = await pickMedia({
      title: "Choose from the library",
      verb: many ? "Add" : "Choose",
      many,
      field,
      post,
    });
    if (items.length === 0) return;
    const chosen = await Promise.all(items.map((item) => attachmentOf(site, item)));
    // A gallery keeps only the images that it is told of, and knows its own by their ids.
    const images = name === "core/gallery" ? (editor().getBlock(clientId)?.innerBlocks ?? []) : [];
    const held = images.map(({ attributes: { id, url } }) => ({ id, url, type: "image" }));
    const added = chosen
      .filter(({ id }) => !held.some((one) => one.id === id))
      // It cannot look up the sizes of a file whose id is text.
      .map((one) => ({ ...one, url: one.sizes.large?.url ?? one.url }));
    touch();
    onSelect(many ? [...held, ...added] : chosen[0]);
  };
  return render({ open: () => attempt(choose()) });
}
