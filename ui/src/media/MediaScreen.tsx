import { CloudUpload, Image, Layers, Settings2, Trash2 } from "lucide-react";
import { useRef, useState } from "react";
import type { ReactNode } from "react";
import { useRead } from "../app/data";
import { showRecord } from "../app/navigation";
import { shortcutLabel } from "../app/shortcuts";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Empty } from "../kit/Empty";
import { count } from "../kit/words";
import { ModeSwitch } from "../sheet/ModeSwitch";
import type { TypeInfo } from "../shell";
import { AddButtons } from "./AddButtons";
import type { Destination } from "./adding";
import { Browser, NO_FILTERS } from "./Browser";
import type { Filters } from "./Browser";
import { Details } from "./Details";
import { openDialog } from "./dialogs";
import { Queue } from "./Queue";
import { useZone } from "./zones";

export function MediaScreen({ type, openKey }: { type: TypeInfo; openKey: string | null }): ReactNode {
  const { site } = useSite();
  const element = useRef<HTMLDivElement>(null);
  const [filters, setFilters] = useState(NO_FILTERS);
  const [post, setPost] = useState<{ id: string; name: string }>();
  const [several, setSeveral] = useState<string[]>([]);
  const waiting = useRead("uploads", { site }).data?.length ?? 0;

  const selected = openKey === null ? several : [openKey];
  const select = (keys: string[]): void => {
    setSeveral(keys.length > 1 ? keys : []);
    showRecord(type.name, keys.length === 1 ? (keys[0] ?? null) : null);
  };
  // So that no deletion reaches files out of sight.
  const filter = (next: Filters): void => {
    setFilters(next);
    setSeveral([]);
  };
  const remove = (): void => {
    if (selected.length > 0) openDialog({ deletion: { keys: selected, onDone: () => select([]) } });
  };
  const destination: Destination = {
    options: { uploaded_to: post && filters.among === `post:${post.id}` ? post.id : undefined },
  };
  useZone(element, "Add to the library", destination);

  return (
    <div ref={element} className="panes">
      <section className="media-library" aria-label="Library">
        <header className="toolbar">
          <h1 className="clip spacer">{type.label}</h1>
          {waiting > 0 && (
            <Button tone="quiet" icon={CloudUpload} shortcut="U" onClick={() => select([])}>
              {count(waiting, "upload")}
            </Button>
          )}
          <ModeSwitch type={type} />
          <Button icon={Settings2} label="Media settings" onClick={() => openDialog({ settings: true })} />
          <AddButtons to={destination} many />
        </header>
        <Browser
          filters={filters}
          onFilter={filter}
          post={post}
          selected={selected}
          mode="several"
          onSelect={select}
          onOpen={() =>
            element.current?.querySelector<HTMLElement>(".media-panel :is(textarea, .bulk button)")?.focus()
          }
          onDelete={remove}
        />
      </section>
      <aside className="media-panel" aria-label="Details">
        {openKey !== null && (
          <Details
            key={openKey}
            itemKey={openKey}
            onDeleted={() => select([])}
            onShowPost={(id, name) => {
              setPost({ id, name: `“${name}”` });
              filter({ ...NO_FILTERS, among: `post:${id}` });
            }}
          />
        )}
        {selected.length > 1 && (
          <Empty icon={Layers} title={`${count(selected.length, "file")} selected`}>
            <div className="bulk">
              <Button tone="danger" icon={Trash2} onClick={remove}>
                Delete from the library
              </Button>
            </div>
          </Empty>
        )}
        {selected.length === 0 && waiting > 0 && <Queue onOpen={(key) => select([key])} />}
        {selected.length === 0 && waiting === 0 && (
          <Empty icon={Image} title="No file selected">
            <p>
              <kbd>{shortcutLabel("F")}</kbd> to search · <kbd>{shortcutLabel("N")}</kbd> to add files
            </p>
          </Empty>
        )}
      </aside>
    </div>
  );
}
