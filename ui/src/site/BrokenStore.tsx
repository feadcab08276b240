import { useMutation } from "@tanstack/react-query";
import { CircleArrowUp, DatabaseZap } from "lucide-react";
import type { ReactNode } from "react";
import { sync } from "../app/actions";
import { refreshSites, refreshStore } from "../app/data";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Empty } from "../kit/Empty";
import { call } from "../shell";
import type { Problem, SiteInfo } from "../shell";
import { announceRecovery } from "./unsentWork";
import { RemoveSite } from "./RemoveSite";

export function BrokenStore({ info, problem }: { info: SiteInfo; problem: Problem }): ReactNode {
  const site = info.name;
  const repair = useMutation({
    mutationFn: () => call("repair_site", { site }),
    onSuccess: async (recovery) => {
      announceRecovery(recovery);
      await Promise.all([refreshStore(site), refreshSites()]);
      sync(site, { pull_only: true });
    },
  });
  const damaged = problem.kind === "store_damaged";
  const tooNew = problem.kind === "store_too_new";
  return (
    <Empty
      icon={tooNew ? CircleArrowUp : DatabaseZap}
      title={tooNew ? "This site needs a newer Fieldwork" : "The copy on this computer can’t be opened"}
    >
      <p>{problem.message}</p>
      <p>
        {damaged
          ? "Repair keeps the damaged file, rescues the unsent work that can still be read, and reads the site again. The live site is not touched."
          : problem.remedy}
      </p>
      <Failure error={repair.error} />
      <div className="row">
        <RemoveSite info={info} unsent={undefined}>
          Remove site…
        </RemoveSite>
        {damaged ? (
          <Button tone="primary" disabled={repair.isPending} onClick={() => repair.mutate()}>
            {repair.isPending ? "Repairing…" : "Repair"}
          </Button>
        ) : (
          <Button onClick={() => void refreshStore(site)}>Try again</Button>
        )}
      </div>
    </Empty>
  );
}
