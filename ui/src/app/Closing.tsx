// Closing the window waits for the last keystroke, and asks if some edit could not be saved.

import type { ReactNode } from "react";
import { create } from "zustand";
import { saves } from "../editing/saves";
import { useShortcut } from "./shortcuts";
import { Button } from "../kit/Button";
import { Dialog } from "../kit/Dialog";
import { count } from "../kit/words";
import { call } from "../shell";
import { attempt } from "./actions";

const useAsking = create(() => false);

export async function closeWhenSaved(): Promise<void> {
  await saves.flush();
  const failed = saves.failures().length > 0;
  useAsking.setState(failed);
  await call("answer_close", { close: !failed });
}

export function Closing(): ReactNode {
  useShortcut("Q", () => attempt(closeWhenSaved()));
  if (!useAsking()) return null;
  const failures = saves.failures();
  const stay = (): void => useAsking.setState(false);
  return (
    <Dialog title={`${count(failures.length, "edit")} could not be saved`} onClose={stay}>
      <p>{failures[0]?.problem?.message}</p>
      <p className="muted">Everything else is saved on this computer.</p>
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
