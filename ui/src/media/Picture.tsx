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
  /** The first that can be had is shown. */
  renditions?: Rendition[];
}

/** Fills its parent. An icon stands in where there is no picture, or none without the site. */
export function Picture({ item, renditions = ["thumbnail"] }: Props): ReactNode {
  const { site, summary } = useSite();
  // A sync shows that the site is back, so what failed before it is tried again.
  const [failed, setFailed] = useState<string[]>([]);
  const attempt = (address: string): string => `${address} ${summary.last_sync}`;
  const addresses = item.has_picture ? renditions.map((rendition) => pictureOf(site, item, rendition)) : [];
  const address = addresses.find((one) => !failed.includes(attempt(one)));
  const Icon = ICONS[item.kind];
  return address ? (
    <img
      className="media-picture"
      src={address}
      alt=""
      decoding="async"
      draggable={false}
      onError={() => setFailed([...failed, attempt(address)])}
    />
  ) : (
    <span className="media-picture media-icon">
      <Icon aria-hidden />
      <span>{extensionOf(item.file_name)}</span>
    </span>
  );
}
