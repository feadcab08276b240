import type { ReactNode } from "react";
import { showDialog } from "../app/navigation";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { RemoveSite } from "./RemoveSite";
import { Setting } from "./Setting";

export function SampleSite(): ReactNode {
  const { info } = useSite();
  return (
    <div className="screen">
      <header className="toolbar">
        <h1>Connection</h1>
      </header>
      <div className="page narrow">
        <div className="card">
          <Setting
            title="This is a sample site"
            about="The bookshop and its people are made up. It has no server, so nothing here is ever sent."
          >
            <Button onClick={() => showDialog("connect")}>Add your own site…</Button>
          </Setting>
          <Setting
            title="Remove the sample"
            about="Delete it from this computer, with what you changed in it."
          >
            <RemoveSite info={info} unsent={0}>
              Remove…
            </RemoveSite>
          </Setting>
        </div>
      </div>
    </div>
  );
}
