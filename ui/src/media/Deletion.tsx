import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { apply } from "../app/actions";
import { useRead } from "../app/data";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { count } from "../kit/words";
import { call } from "../shell";
import type { MediaUse } from "../shell";
import { ATTACHMENT, isUnsent, nameOf } from "./pictures";
import { UseList } from "./Uses";

async function usesOfAll(
  site: string,
  keys: string[],
  signal: AbortSignal,
): Promise<{ used: number; uses: MediaUse[] }> {
  const uses = new Map<string, MediaUse>();
  let used = 0;
  for (const key of keys) {
    signal.throwIfAborted();
    const found = await call("media_uses", { site, key });
    if (found.length > 0) used++;
    for (const use of found) uses.set(`${use.type} ${use.key} ${use.name}`, use);
  }
  return { used, uses: [...uses.values()] };
}

interface Props {
  keys: string[];
  onDone?: () => void;
  onClose: () => void;
}

export function Deletion({ keys, onDone, onClose }: Props): ReactNode {
  const { site } = useSite();
  const items = useRead("media_items", { site, ids: keys }).data?.flatMap((item) => item ?? []);
  const { data: found, error } = useQuery({
    queryKey: ["uses", site, keys],
    queryFn: ({ signal }) => usesOfAll(site, keys, signal),
    gcTime: 0,
  });
  const [only] = keys.length === 1 ? (items ?? []) : [];
  const name = only ? `“${nameOf(only)}”` : count(keys.length, "file");
  const unsent = items?.every(isUnsent);
  const deleting = useMutation({
    mutationFn: () =>
      apply(
        site,
        ATTACHMENT,
        keys,
        { action: "delete" },
        `${name} ${unsent ? "deleted" : "will be deleted at the next sync"}`,
      ),
    onSuccess: () => {
      onClose();
      onDone?.();
    },
  });
  const it = keys.length === 1 ? "It" : "They";
  return (
    <Dialog title={`Delete ${name} from the library?`} onClose={onClose}>
      <p>
        {unsent
          ? `${it} will not be uploaded. Your own files are not touched.`
          : `${it} will leave the site for good at the next sync. Until then, you can undo.`}
      </p>
      <Failure error={error ?? deleting.error} />
      {!found && !error && <p className="muted">Looking for uses…</p>}
      {found?.used === 0 && <p className="muted">No use was found in content, featured images or fields.</p>}
      {found && found.used > 0 && (
        <>
          <Callout tone="warning">
            {keys.length === 1 ? "It is" : `${found.used} of them ${found.used === 1 ? "is" : "are"}`} in use.
            Deleting leaves a gap here:
          </Callout>
          <UseList uses={found.uses} />
        </>
      )}
      <footer>
        <Button onClick={onClose}>Keep</Button>
        <Button
          tone="danger"
          disabled={(!found && !error) || deleting.isPending}
          onClick={() => deleting.mutate()}
        >
          Delete
        </Button>
      </footer>
    </Dialog>
  );
}
