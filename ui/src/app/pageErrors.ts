// Tells the log of errors that nothing caught. An error's message may quote content, so it stays here.

import { asProblem, call } from "../shell";

const MOST_PER_LAUNCH = 50;

export function logPageErrors(): void {
  const logged = new Set<string>();
  const log = (error: unknown, place: string): void => {
    const name = error instanceof Error ? error.name : asProblem(error).kind;
    const stack = error instanceof Error && error.stack ? error.stack : place;
    if (logged.size >= MOST_PER_LAUNCH || logged.has(name + stack)) return;
    logged.add(name + stack);
    // A failure to log must not be logged.
    call("log_page_error", { name, stack }).catch(() => undefined);
  };
  addEventListener("error", ({ error, filename, lineno, colno }) => {
    // Without an error it is a notice of the web view's, such as that a resize took two frames.
    if (error) log(error, `${filename}:${lineno}:${colno}`);
  });
  addEventListener("unhandledrejection", ({ reason }) => log(reason, ""));
}
