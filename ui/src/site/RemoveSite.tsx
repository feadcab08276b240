import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import type { ReactNode } from "react";
import { queries, refreshPasswords, refreshSites } from "../app/data";
import { showRecord } from "../app/navigation";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { count, hostOf } from "../kit/words";
import { call } from "../shell";
import type { SiteInfo } from "../shell";
import { exportUnsent } from "./unsentWork";

interface Props {
  info: SiteInfo;
  /** Records with unsent work; unknown when the store cannot be read. */
  unsent: number | undefined;
}

export function RemoveSite({ children, ...site }: Props & { children: string }): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button tone="danger" onClick={() => setAsking(true)}>
        {children}
      </Button>
      {asking && <Confirmation {...site} onClose={() => setAsking(false)} />}
    </>
  );
}

function Confirmation({ info, unsent, onClose }: Props & { onClose: () => void }): ReactNode {
  const site = info.name;
  const exporting = useMutation({ mutationFn: () => exportUnsent(site) });
  const removal = useMutation({
    // Only work that this dialog has warned of may go.
    mutationFn: () => call("remove_site", { site, discard_unsent: info.sample || unsent !== 0 }),
    onSuccess: async () => {
      await Promise.all([refreshSites(), refreshPasswords()]);
      showRecord(null, null);
      queries.removeQueries({ queryKey: [site] });
    },
  });
  return (
    <Dialog title={`Remove ${info.sample ? "the sample site" : hostOf(info.url)}?`} onClose={onClose}>
      <p>
        {info.sample
          ? "This deletes it, with everything that you changed or added in it."
          : "This deletes the copy on this computer, with its history and its password. The live site is not touched."}
      </p>
      {unsent === undefined && <Callout tone="warning">Any unsent work in this copy will be lost.</Callout>}
      {unsent ? (
        <Callout
          tone="warning"
          detail={exporting.data}
          actions={<Button onClick={() => exporting.mutate()}>Export…</Button>}
        >
          {count(unsent, "unsent change")} will be lost.
        </Callout>
      ) : null}
      <Failure error={removal.error ?? exporting.error} />
      <footer>
        <Button onClick={onClose}>Cancel</Button>
        <Button tone="danger" disabled={removal.isPending} onClick={() => removal.mutate()}>
          {unsent === 0 ? "Remove site" : "Remove and lose changes"}
        </Button>
      </footer>
    </Dialog>
  );
}
