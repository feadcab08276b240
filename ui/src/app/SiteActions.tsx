// The actions of the open site, on whatever screen.

import { Globe, Plus, Send } from "lucide-react";
import { useNeedsSignIn } from "../connect/SignIn";
import { addMedia } from "../media/adding";
import { ATTACHMENT } from "../media/pictures";
import type { TypeInfo } from "../shell";
import { createAndShow, openLink, sync } from "./actions";
import { showDialog, showRecord } from "./navigation";
import { useActions } from "./registry";
import type { AppAction } from "./registry";
import { useSite } from "./site";

/** Menus and widgets are made on their own screens, and a comment as a reply. */
function startsBlank({ kind, name, can_create }: TypeInfo): boolean {
  return can_create && ["post", "term", "user"].includes(kind) && name !== "wp_navigation";
}

function creation(site: string, { name, singular }: TypeInfo): AppAction {
  const addFiles = (): void => {
    showRecord(name, null);
    void addMedia(site, "files", { options: {} });
  };
  return {
    id: `new ${name}`,
    label: name === ATTACHMENT ? "New media from files…" : `New ${singular.toLowerCase()}`,
    keywords: "add create",
    icon: Plus,
    menu: "new",
    run: name === ATTACHMENT ? addFiles : () => createAndShow(site, name),
  };
}

export function SiteActions(): null {
  const { site, info, schema, progress } = useSite();
  const needsSignIn = useNeedsSignIn();
  useActions(
    [
      {
        id: "sync",
        label: "Sync now",
        keywords: "send push publish",
        icon: Send,
        disabled: progress !== null || info.sample,
        run: () => (needsSignIn ? showDialog("sign-in") : sync(site)),
      },
      {
        id: "home",
        label: "Open the site in the browser",
        icon: Globe,
        disabled: info.sample,
        run: () => openLink(site, { page: "home" }),
      },
      ...schema.types.filter(startsBlank).map((type) => creation(site, type)),
    ],
    "app",
  );
  return null;
}
