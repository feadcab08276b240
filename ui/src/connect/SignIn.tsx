// The password never comes here: the shell gets it from the browser or reads it from the clipboard.

import { useMutation } from "@tanstack/react-query";
import { ClipboardPaste, ExternalLink, KeyRound, LoaderCircle } from "lucide-react";
import { useEffect, useState } from "react";
import type { ReactNode } from "react";
import { attempt, sync } from "../app/actions";
import { refreshPasswords, refreshSites, useRead } from "../app/data";
import { showDialog, showSite } from "../app/navigation";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { hostOf } from "../kit/words";
import { asProblem, call } from "../shell";
import type { SignInMethod } from "../shell";

const cancelApproval = (): void => attempt(call("cancel_approval", {}));

/** Signs in to `site`, or with none to the site that was just found. */
export function SignIn({ site, user: knownUser }: { site: string | null; user: string }): ReactNode {
  const [user, setUser] = useState(knownUser);
  const signing = useMutation({
    mutationFn: (method: SignInMethod) => call("sign_in", { site, method }),
    onSuccess: async (name) => {
      await Promise.all([refreshSites(), refreshPasswords()]);
      if (site === null) showSite(name);
      else showDialog(null);
      sync(name, { pull_only: true });
    },
  });
  useEffect(() => cancelApproval, []);

  if (signing.isPending && signing.variables.by === "browser") {
    return (
      <div className="stack waiting-for-browser" role="status">
        <LoaderCircle className="spin" aria-hidden />
        <h3>Waiting for your approval</h3>
        <p className="muted">
          Log in to WordPress in your browser and approve the connection. When the browser asks, let it open
          Fieldwork.
        </p>
        <Button onClick={cancelApproval}>Cancel</Button>
      </div>
    );
  }
  return (
    <div className="stack">
      <Button
        tone="primary"
        icon={ExternalLink}
        disabled={signing.isPending}
        onClick={() => signing.mutate({ by: "browser" })}
      >
        Approve in browser
      </Button>
      <p className="divider">or use an application password</p>
      <form
        className="row end"
        onSubmit={(event) => {
          event.preventDefault();
          signing.mutate({ by: "clipboard", user });
        }}
      >
        <label className="labelled spacer">
          User name
          <input
            type="text"
            spellCheck={false}
            value={user}
            onChange={(event) => setUser(event.target.value)}
          />
        </label>
        <Button type="submit" icon={ClipboardPaste} disabled={user.trim() === "" || signing.isPending}>
          {signing.isPending ? "Signing in…" : "Paste password"}
        </Button>
      </form>
      <p className="muted small">
        Make the password in WordPress under Users → Profile → Application Passwords, and copy it.
      </p>
      {signing.error && asProblem(signing.error).kind !== "cancelled" && <Failure error={signing.error} />}
      <KeychainNote />
    </div>
  );
}

function KeychainNote(): ReactNode {
  const { data: keychain } = useRead("has_keychain", {});
  if (keychain !== false) return null;
  return (
    <Callout icon={KeyRound}>
      This computer has no keychain, so Fieldwork will ask you to sign in each time it starts.
    </Callout>
  );
}

export function SignInDialog(): ReactNode {
  const { site, info, schema } = useSite();
  return (
    <Dialog title={`Sign in to ${schema.title || hostOf(info.url)}`} onClose={() => showDialog(null)}>
      <SignIn site={site} user={info.user} />
    </Dialog>
  );
}

export function useNeedsSignIn(): boolean {
  const { site, info, outcome } = useSite();
  const hasPassword = useRead("has_password", { site }).data;
  return !info.sample && (hasPassword === false || outcome?.problem?.kind === "sign_in");
}

/** Asks for a password without standing in the way of offline work. */
export function SignInBanner(): ReactNode {
  const { outcome } = useSite();
  const { data: keychain } = useRead("has_keychain", {});
  const [dismissed, setDismissed] = useState(false);
  if (!useNeedsSignIn() || dismissed) return null;
  const refusal = outcome?.problem?.kind === "sign_in" ? outcome.problem.message : undefined;
  return (
    <div className="banner">
      <Callout
        icon={KeyRound}
        actions={
          <>
            <Button tone="quiet" onClick={() => setDismissed(true)}>
              Later
            </Button>
            <Button onClick={() => showDialog("sign-in")}>Sign in</Button>
          </>
        }
      >
        {refusal ??
          (keychain === false
            ? "This computer has no keychain to keep your password in."
            : "You are not signed in.")}{" "}
        You can go on editing; sign in when you want to sync.
      </Callout>
    </div>
  );
}
