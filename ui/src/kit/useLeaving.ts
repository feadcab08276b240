import { useRef } from "react";
import { noteIfSlow } from "./slowWork";
import { toast, toastProblem } from "./Toasts";

export const UNSTOPPABLE = "It cannot be stopped, but it can be undone.";

interface Leaving {
  /** For Escape and the close button, which say so if the change goes on. */
  leave: (running: boolean) => void;
  succeeded: () => void;
  failed: (error: unknown) => void;
}

/** A dialog may be closed while its change runs. A failure then needs another place, and no later dialog may be closed. */
export function useLeaving(what: string, onClose: () => void): Leaving {
  const left = useRef(false);
  const end = useRef<() => void>();
  return {
    leave(running) {
      left.current = true;
      if (running) {
        toast(`${what} goes on. ${UNSTOPPABLE}`);
        void noteIfSlow(new Promise<void>((resolve) => (end.current = resolve)));
      }
      onClose();
    },
    succeeded() {
      end.current?.();
      if (!left.current) onClose();
    },
    failed(error) {
      end.current?.();
      if (left.current) toastProblem(error);
    },
  };
}
