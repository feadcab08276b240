import { Paintbrush, Reply, Search, Star } from "lucide-react";
import type { LucideIcon } from "lucide-react";
import type { Preset } from "../shell";

export const PRESETS: Record<Preset, { title: string; icon: LucideIcon; purpose: string }> = {
  search: {
    title: "Search and sharing",
    icon: Search,
    purpose: "How a post looks in search results and when it is shared.",
  },
  css_class: {
    title: "CSS class",
    icon: Paintbrush,
    purpose: "Gives a post a class of its own for the theme to style.",
  },
  responses: {
    title: "Likes and replies",
    icon: Reply,
    purpose: "Links a post to the page that it likes or answers.",
  },
  featured: {
    title: "Featured",
    icon: Star,
    purpose: "Marks posts for a cover block, with one as the main post.",
  },
};
