import {
  Blocks,
  File,
  FileText,
  Folder,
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

export function iconOf({ kind, hierarchical }: TypeInfo): LucideIcon {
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
