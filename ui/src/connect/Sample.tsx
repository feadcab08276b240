import { useMutation } from "@tanstack/react-query";
import { Compass } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { refreshSites } from "../app/data";
import { showDialog, showSite } from "../app/navigation";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { call } from "../shell";

export function SampleOffer(): ReactNode {
  const adding = useMutation({
    mutationFn: () => call("add_sample", {}),
    onSuccess: async (name) => {
      await refreshSites();
      showSite(name);
    },
  });
  return (
    <div className="sample-offer">
      <Button tone="quiet" icon={Compass} disabled={adding.isPending} onClick={() => adding.mutate()}>
        Explore a sample site
      </Button>
      <p className="muted small">A made-up bookshop. It needs no server.</p>
      <Failure error={adding.error} />
    </div>
  );
}

export function SampleBanner(): ReactNode {
  const { info } = useSite();
  const [dismissed, setDismissed] = useState(false);
  if (!info.sample || dismissed) return null;
  return (
    <div className="banner">
      <Callout
        icon={Compass}
        actions={
          <>
            <Button tone="quiet" onClick={() => setDismissed(true)}>
              Got it
            </Button>
            <Button onClick={() => showDialog("connect")}>Add your own site…</Button>
          </>
        }
      >
        This sample site has no server. Change anything: it all stays on this computer.
      </Callout>
    </div>
  );
}
