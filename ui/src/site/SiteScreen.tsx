import "./site.css";
import { useMutation } from "@tanstack/react-query";
import { ExternalLink } from "lucide-react";
import type { ReactNode } from "react";
import { attempt, openLink, sync } from "../app/actions";
import { refreshSites, useRead } from "../app/data";
import { show, showDialog } from "../app/navigation";
import { unsent, useSite } from "../app/site";
import { useNeedsSignIn } from "../connect/SignIn";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { toast } from "../kit/Toasts";
import { call } from "../shell";
import { RemoveSite } from "./RemoveSite";
import { SampleSite } from "./SampleSite";
import { Setting } from "./Setting";
import { exportUnsent, importUnsent } from "./unsentWork";

function announce(work: Promise<string | null>): void {
  attempt(
    work.then((done) => {
      if (done) toast(done);
    }),
  );
}

export function SiteScreen(): ReactNode {
  return useSite().info.sample ? <SampleSite /> : <ConnectedSite />;
}

function ConnectedSite(): ReactNode {
  const { site, info, schema, summary, progress } = useSite();
  const { data: keychain } = useRead("has_keychain", {});
  const needsSignIn = useNeedsSignIn();
  const fullSync = (): void => {
    sync(site, { full: true, pull_only: true });
    show({ screen: "changes" });
  };
  return (
    <div className="screen">
      <header className="toolbar">
        <h1>Connection</h1>
        <span className="muted spacer clip">{info.url}</span>
        <Button tone="quiet" icon={ExternalLink} onClick={() => openLink(site, { page: "home" })}>
          Open the site
        </Button>
      </header>
      <div className="page narrow">
        <div className="card">
          <Setting
            title={needsSignIn ? "Not signed in" : `Signed in as ${schema.account || info.user}`}
            about={
              keychain === false
                ? "This computer has no keychain, so Fieldwork asks you to sign in each time it starts."
                : "The password is kept in this computer’s keychain."
            }
          >
            <Button onClick={() => showDialog("sign-in")}>
              {needsSignIn ? "Sign in…" : "Sign in again…"}
            </Button>
          </Setting>
          <Check />
          <Plugin />
        </div>
        <h2>Syncing</h2>
        <div className="card">
          <Setting
            title="Automatic sync"
            about="Send changes to the live site in the background, without review. Changes that you hold back stay here."
          >
            <input
              type="checkbox"
              role="switch"
              aria-label="Automatic sync"
              checked={info.auto_sync}
              onChange={({ target }) =>
                attempt(call("set_auto_sync", { site, on: target.checked }).then(refreshSites))
              }
            />
          </Setting>
          <Setting
            title="Full refresh"
            about="Compare every record, to find what was changed behind WordPress’s back. Fieldwork does this once a day. It sends nothing."
          >
            <Button disabled={progress !== null || needsSignIn} onClick={fullSync}>
              Refresh everything
            </Button>
          </Setting>
        </div>
        <h2>On this computer</h2>
        <div className="card">
          <Setting
            title="Unsent work"
            about="Save your waiting changes to a file, as a backup or to carry them to another computer."
          >
            <Button onClick={() => importUnsent(site)}>Import…</Button>
            <Button disabled={unsent(summary) === 0} onClick={() => announce(exportUnsent(site))}>
              Export…
            </Button>
          </Setting>
          <Setting
            title="Remove this site"
            about="Delete the copy on this computer. The live site is not touched."
          >
            <RemoveSite info={info} unsent={unsent(summary)}>
              Remove…
            </RemoveSite>
          </Setting>
        </div>
      </div>
    </div>
  );
}

function Check(): ReactNode {
  const { site } = useSite();
  const check = useMutation({ mutationFn: () => call("check", { site }) });
  const findings = check.data?.map(({ subject, verdict, message, remedy }, at) => (
    <Callout key={at} tone={verdict} detail={remedy}>
      <strong>{subject}</strong> {message}
    </Callout>
  ));
  return (
    <Setting
      title="Check this site"
      about="Find out what stands between Fieldwork and the site, and what to do about it."
      below={findings ? <div className="findings">{findings}</div> : <Failure error={check.error} />}
    >
      <Button disabled={check.isPending} onClick={() => check.mutate()}>
        {check.isPending ? "Checking…" : "Check now"}
      </Button>
    </Setting>
  );
}

function Plugin(): ReactNode {
  const { site, schema } = useSite();
  const steps = (
    <ol className="muted">
      <li>Save the plugin as a zip file.</li>
      <li>
        In WordPress, open{" "}
        <button type="button" className="link" onClick={() => openLink(site, { page: "upload_plugin" })}>
          Plugins → Add New → Upload Plugin
        </button>{" "}
        and choose that file.
      </li>
      <li>Activate it, then refresh here. Your waiting changes are kept.</li>
    </ol>
  );
  return (
    <Setting
      title={schema.plugin ? "The Fieldwork plugin is active" : "The Fieldwork plugin is not installed"}
      about={
        schema.plugin
          ? "It adds every custom field and content type, and makes syncs faster and safer."
          : "Without it, WordPress hides the custom fields and content types that are not in its REST API, and syncs are slower."
      }
      below={!schema.plugin && steps}
    >
      <Button
        onClick={() =>
          announce(call("save_plugin", {}).then((saved) => (saved ? "Saved the plugin." : null)))
        }
      >
        Save as zip…
      </Button>
    </Setting>
  );
}
