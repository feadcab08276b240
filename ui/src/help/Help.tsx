// The Help menu's actions and their dialogs.

import "./help.css";
import { FolderOpen, Info, Keyboard } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { attempt } from "../app/actions";
import { useRead } from "../app/data";
import { useActions } from "../app/registry";
import { Button } from "../kit/Button";
import { Dialog } from "../kit/Dialog";
import { call } from "../shell";
import { Shortcuts } from "./Shortcuts";

const showLogs = (): void => attempt(call("show_logs", {}));

export function Help(): ReactNode {
  const [open, setOpen] = useState<"shortcuts" | "about">();
  const close = (): void => setOpen(undefined);
  useActions(
    [
      {
        id: "shortcuts",
        label: "Keyboard shortcuts",
        keywords: "help keys",
        icon: Keyboard,
        shortcut: "/",
        run: () => setOpen("shortcuts"),
      },
      {
        id: "logs",
        label: "Show log files",
        keywords: "help logs",
        icon: FolderOpen,
        overDialogs: true,
        run: showLogs,
      },
      {
        id: "about",
        label: "About Fieldwork",
        keywords: "help version",
        icon: Info,
        run: () => setOpen("about"),
      },
    ],
    "app",
  );
  if (open === "shortcuts") return <Shortcuts onClose={close} />;
  return open === "about" && <About onClose={close} />;
}

function About({ onClose }: { onClose: () => void }): ReactNode {
  const { data: about } = useRead("about", {});
  return (
    <Dialog title="About Fieldwork" onClose={onClose}>
      <p>Edit a WordPress site offline, and sync when you are ready.</p>
      <dl className="about">
        <dt>Version</dt>
        <dd>{about?.version}</dd>
        <dt>Licence</dt>
        <dd>{about?.licence}, with no warranty</dd>
        <dt>Data folder</dt>
        <dd>{about?.data_folder}</dd>
      </dl>
      <footer>
        <Button onClick={showLogs}>Show log files</Button>
      </footer>
    </Dialog>
  );
}
