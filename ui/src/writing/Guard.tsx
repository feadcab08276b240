import { Component, Suspense } from "react";
import type { ReactNode } from "react";
import { Button } from "../kit/Button";
import { Callout } from "../kit/Callout";
import { asProblem } from "../shell";
import { showSource } from "./view";

/** Shows that an editor is loading, and keeps one that fails from taking the window with it. */
export class Guard extends Component<{ children: ReactNode }, { failure?: string }> {
  state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: asProblem(error).message };
  }

  render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined)
      return (
        <Suspense fallback={<p className="writing-note muted">Opening the editor…</p>}>
          {this.props.children}
        </Suspense>
      );
    return (
      <div className="writing-note">
        <Callout
          tone="problem"
          detail={failure}
          actions={<Button onClick={() => showSource(true)}>Edit the source</Button>}
        >
          The editor has stopped. What you wrote is saved.
        </Callout>
      </div>
    );
  }
}
