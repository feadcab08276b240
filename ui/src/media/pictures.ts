// The addresses of pictures, and the words for files.

import { pictureAddress } from "../shell";
import type { MediaItem, Rendition } from "../shell";

export const ATTACHMENT = "attachment";

export function pictureOf(site: string, item: MediaItem, rendition: Rendition): string {
  return pictureAddress(rendition, { site, key: item.key, version: item.version });
}

export const nameOf = ({ title, file_name }: MediaItem): string => title || file_name || "Untitled";

export const isUnsent = ({ id }: MediaItem): boolean => typeof id === "string";

export function sizeWords(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  const amount = bytes / 1024 ** power;
  const digits = power > 1 && amount < 10 ? 1 : 0;
  return `${amount.toLocaleString(undefined, { maximumFractionDigits: digits })} ${["bytes", "KB", "MB", "GB"][power]}`;
}

export function pixelWords({ width, height }: { width: number | null; height: number | null }): string {
  return width && height ? `${width} × ${height}` : "";
}

export function factsOf(item: MediaItem): string {
  return [pixelWords(item), item.bytes === null ? "" : sizeWords(item.bytes)].filter(Boolean).join(" · ");
}
