import {
  Blocks,
  File,
  FileText,
  Folder,
  Image,
  Link,
  ListTree,
  MessageSquare,
  PanelRight,
  PencilRuler,
  Settings2,
  SlidersHorizontal,
  Tag,
  Users,
} from "lucide-react";
import type { LucideIcon } from "lucide-react";
import type { TypeInfo } from "../shell";

export function iconOf({ name, kind, hierarchical }: TypeInfo): LucideIcon {
  if (name === "attachment") return Image;
  return {
    post: hierarchical ? File : FileText,
    term: hierarchical ? Folder : Tag,
    comment: MessageSquare,
    user: Users,
    settings: SlidersHorizontal,
    options: Settings2,
    model: PencilRuler,
    menu: ListTree,
    menu_item: Link,
    sidebar: PanelRight,
    widget: Blocks,
  }[kind];
}
