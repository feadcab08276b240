import "./connect.css";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import type { ReactNode } from "react";
import icon from "../../../icons/icon.svg";
import { showDialog } from "../app/navigation";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { hostOf } from "../kit/words";
import { asProblem, call } from "../shell";
import { SampleOffer } from "./Sample";
import { SignIn } from "./SignIn";

export function Welcome(): ReactNode {
  return (
    <main className="centered">
      <div className="welcome">
        <img src={icon} alt="" width={72} height={72} />
        <h1>Welcome to Fieldwork</h1>
        <p className="muted">
          Keep a WordPress site on this computer, edit it anywhere, and send your changes when you choose.
        </p>
        <div className="card">
          <Connect />
        </div>
        <SampleOffer />
      </div>
    </main>
  );
}

export function ConnectDialog(): ReactNode {
  return (
    <Dialog title="Add a site" onClose={() => showDialog(null)}>
      <Connect />
    </Dialog>
  );
}

function Connect(): ReactNode {
  const [address, setAddress] = useState("");
  const finding = useMutation({
    mutationFn: (allow_http: boolean) => call("find_site", { address, allow_http }),
  });
  const found = finding.data;
  const problem = finding.error && asProblem(finding.error);

  if (found) {
    return (
      <div className="stack">
        <div className="row found">
          <div className="spacer">
            <h3 className="clip">{found.title || hostOf(found.url)}</h3>
            <p className="muted clip">{found.url}</p>
          </div>
          <Button tone="quiet" onClick={finding.reset}>
            Change
          </Button>
        </div>
        <SignIn site={null} user="" />
      </div>
    );
  }
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        finding.mutate(false);
      }}
    >
      <label className="labelled">
        Site address
        <input
          type="text"
          inputMode="url"
          placeholder="example.com"
          spellCheck={false}
          ref={focusOnMount}
          value={address}
          onChange={(event) => {
            setAddress(event.target.value);
            finding.reset();
          }}
        />
      </label>
      {problem?.kind === "plain_http" ? (
        <>
          <Callout
            tone="warning"
            detail="Anyone on the same network could read your password and your content."
          >
            {problem.message}
          </Callout>
          <Button onClick={() => finding.mutate(true)}>Connect without encryption</Button>
        </>
      ) : (
        <>
          <Failure error={problem} />
          <Button type="submit" tone="primary" disabled={address.trim() === "" || finding.isPending}>
            {finding.isPending ? "Looking for the site…" : "Continue"}
          </Button>
        </>
      )}
    </form>
  );
}

function focusOnMount(input: HTMLInputElement | null): void {
  input?.focus();
}
