// Closing the window waits for the last keystroke, and asks if some edit could not be saved.

import type { ReactNode } from "react";
import { create } from "zustand";
import { saves } from "../editing/saves";
import { Unsaved } from "../editing/Unsaved";
import { Button } from "../kit/Button";
import { Dialog } from "../kit/Dialog";
import { call } from "../shell";
import { attempt } from "./actions";
import { useActions } from "./registry";

const useAsking = create(() => false);

export async function closeWhenSaved(): Promise<void> {
  // A cell of a sheet is saved when it is left.
  document.querySelector<HTMLElement>(".sheet-editor :focus")?.blur();
  await saves.flush();
  const failed = saves.failures().length > 0;
  useAsking.setState(failed);
  await call("answer_close", { close: !failed });
}

export function Closing(): ReactNode {
  const quit = { run: () => attempt(closeWhenSaved()), overDialogs: true };
  useActions(
    [
      { ...quit, id: "close", label: "Close window", shortcut: "W" },
      { ...quit, id: "quit", label: "Quit Fieldwork", keywords: "exit", shortcut: "Q" },
    ],
    "app",
  );
  if (!useAsking()) return null;
  const stay = (): void => useAsking.setState(false);
  return (
    <Dialog title="Close with edits that are not saved?" onClose={stay}>
      <Unsaved onLeave={stay} />
      <footer>
        <Button tone="danger" onClick={() => attempt(call("answer_close", { close: true }))}>
          Close anyway
        </Button>
        <Button tone="primary" onClick={stay}>
          Keep editing
        </Button>
      </footer>
    </Dialog>
  );
}
