import { useQuery } from "@tanstack/react-query";
import { Download, ImageOff, LoaderCircle, ZoomIn, ZoomOut } from "lucide-react";
import { useState } from "react";
import type { ReactNode } from "react";
import { attempt } from "../app/actions";
import { useRead } from "../app/data";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { Empty } from "../kit/Empty";
import { toast } from "../kit/Toasts";
import { call } from "../shell";
import { factsOf, pictureOf } from "./pictures";

export async function saveCopy(site: string, key: string): Promise<void> {
  if (await call("save_original", { site, key })) toast("The copy is saved");
}

export function Original({ itemKey: key, onClose }: { itemKey: string; onClose: () => void }): ReactNode {
  const { site } = useSite();
  const item = useRead("media_details", { site, key }).data?.item;
  // Not filed under the site, whose every change would start the download again.
  const fetching = useQuery({
    queryKey: ["original", site, key],
    queryFn: () => call("fetch_original", { site, key }),
    gcTime: 0,
  });
  const [whole, setWhole] = useState(true);
  const [broken, setBroken] = useState(false);
  const isShown = fetching.isSuccess && item && !broken;
  return (
    <Dialog title={item?.file_name ?? "The original"} onClose={onClose}>
      <div className={`media-original ${whole ? "whole" : ""}`}>
        {fetching.isPending && <Empty icon={LoaderCircle} title="Fetching the original…" />}
        <Failure
          error={fetching.error}
          actions={<Button onClick={() => void fetching.refetch()}>Try again</Button>}
        />
        {broken && (
          <Empty icon={ImageOff} title="This image cannot be shown here">
            <p>Save a copy to open it in another program.</p>
          </Empty>
        )}
        {isShown && (
          <img src={pictureOf(site, item, "original")} alt={item.alt_text} onError={() => setBroken(true)} />
        )}
      </div>
      <footer>
        <span className="muted spacer">{item && factsOf(item)}</span>
        <Button icon={whole ? ZoomIn : ZoomOut} disabled={!isShown} onClick={() => setWhole(!whole)}>
          {whole ? "Actual size" : "Fit"}
        </Button>
        <Button icon={Download} onClick={() => attempt(saveCopy(site, key))}>
          Save a copy
        </Button>
      </footer>
    </Dialog>
  );
}
