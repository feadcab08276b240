import { useEffect, useRef, useState } from "react";
import type { ReactNode } from "react";
import { attempt } from "../app/actions";
import { useSite } from "../app/site";
import { isForImages } from "../fields/files";
import { Button } from "../kit/Button";
import { Dialog } from "../kit/Dialog";
import { count } from "../kit/words";
import { call } from "../shell";
import type { Field, MediaItem } from "../shell";
import { AddButtons } from "./AddButtons";
import type { Destination } from "./adding";
import { useBatches } from "./adding";
import { Browser, NO_FILTERS } from "./Browser";
import type { PickRequest } from "./dialogs";
import { Results } from "./Results";
import { useZone } from "./zones";

type Props = PickRequest & { finish: (items: MediaItem[]) => void };

function acceptOf(field?: Field): string[] | undefined {
  if (field?.accept?.length) return field.accept.includes("*/*") ? undefined : field.accept;
  return field && field.type !== "file" ? ["image/*"] : undefined;
}

export function Picker({ title, verb, many, field, post, finish }: Props): ReactNode {
  const { site } = useSite();
  const element = useRef<HTMLDivElement>(null);
  const [filters, setFilters] = useState(NO_FILTERS);
  const [selected, setSelected] = useState<string[]>([]);
  const isAdding = useBatches(({ batches }) => batches.some(({ ended }) => !ended));
  // The files, not the search box, so that the arrows and pasting work at once.
  useEffect(() => element.current?.focus(), []);

  const destination: Destination = {
    options: { field, uploaded_to: post },
    onAdded: (items) => {
      const keys = items.map(({ key }) => key);
      setFilters(NO_FILTERS);
      setSelected((earlier) => (many ? [...new Set([...earlier, ...keys])] : keys.slice(0, 1)));
    },
  };
  useZone(element, "Add to the library", destination);
  const choose = (ids: string[]): void => {
    if (ids.length === 0 || isAdding) return;
    attempt(call("media_items", { site, ids }).then((items) => finish(items.flatMap((item) => item ?? []))));
  };

  return (
    <Dialog title={title} onClose={() => finish([])}>
      <div
        ref={element}
        className="media-picker"
        role="presentation"
        tabIndex={-1}
        onKeyDown={({ target, currentTarget, key }) => {
          if (target !== currentTarget) return;
          if (key === "Enter") choose(selected);
          else if (key.startsWith("Arrow")) currentTarget.querySelector<HTMLElement>(".media-items")?.focus();
        }}
      >
        <Browser
          filters={filters}
          onFilter={setFilters}
          accept={acceptOf(field)}
          post={post === undefined ? undefined : { id: post, name: "this post" }}
          selected={selected}
          mode={many ? "ticks" : "one"}
          onSelect={setSelected}
          onOpen={choose}
        />
        <Results />
      </div>
      <footer>
        <AddButtons to={destination} many={many} />
        <span className="spacer" />
        {many && selected.length > 0 && (
          <Button tone="quiet" onClick={() => setSelected([])}>
            Select none
          </Button>
        )}
        <Button onClick={() => finish([])}>Cancel</Button>
        <Button tone="primary" disabled={selected.length === 0 || isAdding} onClick={() => choose(selected)}>
          {many && selected.length > 0
            ? `${verb} ${count(selected.length, field && isForImages(field) ? "image" : "file")}`
            : verb}
        </Button>
      </footer>
    </Dialog>
  );
}
