import { LoaderCircle, X } from "lucide-react";
import { useEffect } from "react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { asProblem } from "../shell";
import { Button } from "./Button";
import { useSlowWork } from "./slowWork";

interface Toast {
  text: string;
  action?: { label: string; run: () => void };
  /** A failure stays until it is dismissed. */
  failure?: boolean;
}

const SHOWN_FOR_MS = 6000;
const useToast = create<{ current: Toast | null }>(() => ({ current: null }));
const dismiss = (): void => useToast.setState({ current: null });

export function toast(text: string, action?: Toast["action"]): void {
  useToast.setState({ current: { text, action } });
}

export function toastProblem(error: unknown): void {
  const { message, remedy } = asProblem(error);
  useToast.setState({ current: { text: `${message} ${remedy ?? ""}`, failure: true } });
}

export function Toasts(): ReactNode {
  const { current } = useToast();
  const working = useSlowWork() > 0;
  useEffect(() => {
    if (!current || current.failure) return;
    const timer = setTimeout(dismiss, SHOWN_FOR_MS);
    return () => clearTimeout(timer);
  }, [current]);
  // The button goes at once, or a second press during a slow undo would undo the step before.
  const act = (): void => {
    dismiss();
    current?.action?.run();
  };
  return (
    <div className="toasts" aria-live="polite">
      {working && (
        <div className="toast working">
          <LoaderCircle className="spin" aria-hidden />
          Working…
        </div>
      )}
      {current && (
        <div className={`toast ${current.failure ? "failure" : ""}`}>
          <span>{current.text}</span>
          {current.action && (
            <Button tone="quiet" onClick={act}>
              {current.action.label}
            </Button>
          )}
          <Button icon={X} label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </div>
  );
}
