import { Download, Upload } from "lucide-react";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import type { ReactNode } from "react";
import { attempt, step, write } from "../app/actions";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { toast } from "../kit/Toasts";
import { count } from "../kit/words";
import { call } from "../shell";
import { useModel } from "./model";

/** Import and export of the whole design. */
export function Transfer(): ReactNode {
  const { site } = useSite();
  const [importing, setImporting] = useState(false);
  const save = async (): Promise<void> => {
    if (await write(site, () => call("export_model", { site }))) toast("Design exported");
  };
  return (
    <>
      {useModel().read_only === null && (
        <Button tone="quiet" icon={Download} onClick={() => setImporting(true)}>
          Import…
        </Button>
      )}
      <Button tone="quiet" icon={Upload} onClick={() => attempt(save())}>
        Export…
      </Button>
      {importing && <Import onClose={() => setImporting(false)} />}
    </>
  );
}

function Import({ onClose }: { onClose: () => void }): ReactNode {
  const { site } = useSite();
  const [replace, setReplace] = useState(false);
  const importing = useMutation({
    mutationFn: () => write(site, () => call("import_model", { site, replace })),
    onSuccess(changed) {
      if (changed === null) return;
      onClose();
      if (changed === 0) toast("The design already has all that is in the file");
      else
        toast(`Imported: ${count(changed, "entry", "entries")} changed`, {
          label: "Undo",
          run: () => step(site, "undo"),
        });
    },
  });
  return (
    <Dialog title="Import a design" onClose={onClose}>
      <p>
        The boxes, post types and other entries in the file are added. Each replaces an entry with the same
        key.
      </p>
      <label className="row">
        <input type="checkbox" checked={replace} onChange={({ target }) => setReplace(target.checked)} />
        Also remove the entries that are not in the file
      </label>
      <Failure error={importing.error} />
      <footer>
        <Button onClick={onClose}>Cancel</Button>
        <Button tone="primary" disabled={importing.isPending} onClick={() => importing.mutate()}>
          Choose a file…
        </Button>
      </footer>
    </Dialog>
  );
}
