import { FileAudio, FileImage, FileText, FileVideo } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { useSite } from "../app/site";
import { extensionOf } from "../fields/files";
import type { MediaItem, Rendition } from "../shell";
import { pictureOf } from "./pictures";

const ICONS = { image: FileImage, audio: FileAudio, video: FileVideo, document: FileText };

interface Props {
  item: MediaItem;
  rendition?: Rendition;
  /** No icon stands in, since it lies over another picture. */
  bare?: boolean;
}

/** Fills its parent. An icon stands in where there is no picture, or none without the site. */
export function Picture({ item, rendition = "thumbnail", bare }: Props): ReactNode {
  const { site, summary } = useSite();
  const address = pictureOf(site, item, rendition);
  // A sync shows that the site is back, so what failed before it is tried again.
  const attempt = `${address} ${summary.last_sync}`;
  const [failed, setFailed] = useState<string>();
  if (item.has_picture && failed !== attempt) {
    return (
      <img
        className="media-picture"
        src={address}
        alt=""
        decoding="async"
        draggable={false}
        onError={() => setFailed(attempt)}
      />
    );
  }
  const Icon = ICONS[item.kind];
  return (
    !bare && (
      <span className="media-picture media-icon">
        <Icon aria-hidden />
        <span>{extensionOf(item.file_name)}</span>
      </span>
    )
  );
}
