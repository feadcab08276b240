import { CloudDownload } from "lucide-react";
import type { ReactNode } from "react";
import { sync } from "../app/actions";
import { useSite } from "../app/site";
import { LastSync } from "../changes/LastSync";
import { Button } from "../kit/Button";
import { Empty } from "../kit/Empty";

/** Stands in for the lists while nothing is known of the site. */
export function FirstPull(): ReactNode {
  const { site, progress } = useSite();
  return (
    <Empty icon={CloudDownload} title={progress ? "Reading the site…" : "This site has not been read yet"}>
      <LastSync />
      {!progress && <Button onClick={() => sync(site, { pull_only: true })}>Read it now</Button>}
    </Empty>
  );
}
