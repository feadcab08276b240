import { useRef } from "react";
import { toast, toastProblem } from "../../kit/Toasts";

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
  return {
    leave(running) {
      left.current = true;
      if (running) toast(`${what} goes on. ${UNSTOPPABLE}`);
      onClose();
    },
    succeeded() {
      if (!left.current) onClose();
    },
    failed(error) {
      if (left.current) toastProblem(error);
    },
  };
}
