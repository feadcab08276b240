import "./list.css";
import { Plus, SearchX } from "lucide-react";
import { useRef, useState } from "react";
import type { ReactNode } from "react";
import { apply, attempt, createAndShow } from "../app/actions";
import { showRecord } from "../app/navigation";
import { shortcutLabel, useShortcut } from "../app/shortcuts";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Empty } from "../kit/Empty";
import { iconOf } from "../kit/kinds";
import { Select } from "../kit/Select";
import { RecordPane } from "../record/RecordPane";
import { ModeSwitch } from "../sheet/ModeSwitch";
import type { Query, TypeInfo } from "../shell";
import { Bulk, nameOfMany } from "./Bulk";
import { SearchBox, StatusFilter } from "./narrowing";
import { RowList } from "./RowList";
import { useFirstPage } from "./useRows";

const ORDERS: { label: string; query: Query; kinds: TypeInfo["kind"][] }[] = [
  { label: "Newest first", query: { sort: "date", descending: true }, kinds: ["post", "comment"] },
  { label: "Oldest first", query: { sort: "date", descending: false }, kinds: ["post", "comment"] },
  { label: "Last modified", query: { sort: "modified", descending: true }, kinds: ["post"] },
  { label: "A to Z", query: { sort: "title", descending: false }, kinds: ["post", "term", "user"] },
  { label: "Z to A", query: { sort: "title", descending: true }, kinds: ["post", "term", "user"] },
  { label: "By status", query: { sort: "status", descending: false }, kinds: ["post", "comment"] },
  { label: "By page order", query: { sort: "order", descending: false }, kinds: ["post"] },
  { label: "Last added", query: { sort: "id", descending: true }, kinds: ["term", "user"] },
];

export function Records({ type, openKey }: { type: TypeInfo; openKey: string | null }): ReactNode {
  if (type.kind !== "settings" && type.kind !== "options")
    return <ListAndRecord type={type} openKey={openKey} />;
  return (
    <div className="detail">
      <RecordPane type={type} recordKey="1" />
    </div>
  );
}

function ListAndRecord({ type, openKey }: { type: TypeInfo; openKey: string | null }): ReactNode {
  const { site, progress } = useSite();
  const orders = ORDERS.filter(({ kinds }) => kinds.includes(type.kind));
  const [search, setSearch] = useState("");
  const [status, setStatus] = useState("");
  const [order, setOrder] = useState(orders[0]?.label ?? "");
  // A selection belongs to the list it was made in, so that no bulk change reaches records out of sight.
  const filter = JSON.stringify([search, status]);
  const [picked, setPicked] = useState<{ filter: string; keys: string[] }>();
  const several = picked?.filter === filter ? picked.keys : [];
  const pane = useRef<HTMLElement>(null);
  const focus = (selector: string): void => pane.current?.querySelector<HTMLElement>(selector)?.focus();
  useShortcut("F", () => focus("input"));
  useShortcut("L", () => focus(".rows"));

  const query = {
    ...orders.find(({ label }) => label === order)?.query,
    search: search.trim() || undefined,
    status: status || undefined,
  };
  const listing = { site, type: type.name, query };
  const { total, rows, error } = useFirstPage(listing);
  const selected = openKey === null ? several : [openKey];
  const select = (keys: string[]): void => {
    setPicked(keys.length > 1 ? { filter, keys } : undefined);
    showRecord(type.name, keys.length === 1 ? (keys[0] ?? null) : null);
  };
  const trash = (): void => {
    if (!type.can_trash || status === "trash" || selected.length === 0) return;
    const done = `${nameOfMany(type, selected.length)} moved to the trash`;
    attempt(apply(site, type.name, selected, { action: "trash" }, done).then(() => select([])));
  };
  const create = (): void => {
    setSearch("");
    setStatus("");
    setPicked(undefined);
    pane.current?.querySelector(".rows")?.scrollTo(0, 0);
    createAndShow(site, type.name);
  };
  const plural = type.label.toLowerCase();

  return (
    <div className="panes">
      <section ref={pane} className="list" aria-label={`List of ${plural}`}>
        <header className="toolbar">
          <h1 className="clip">{type.label}</h1>
          <span className="muted spacer">{total?.toLocaleString()}</span>
          <ModeSwitch type={type} />
          {type.can_create && (
            <Button icon={Plus} label={`New ${type.singular.toLowerCase()}`} shortcut="N" onClick={create}>
              New
            </Button>
          )}
        </header>
        <div className="filters">
          <SearchBox
            label={`Search ${plural}`}
            value={search}
            onChange={setSearch}
            onLeave={() => focus(".rows")}
          />
          <div className="row">
            <StatusFilter type={type} value={status} onChange={setStatus} />
            <span className="spacer" />
            <Select
              quiet
              aria-label="Sort"
              value={order}
              choices={orders.map(({ label }) => ({ value: label, label }))}
              onChange={setOrder}
            />
          </div>
        </div>
        <Failure error={error} />
        {total ? (
          <RowList
            key={JSON.stringify(query)}
            type={type}
            listing={listing}
            total={total}
            firstRows={rows}
            selected={selected}
            onSelect={select}
            onDelete={trash}
          />
        ) : null}
        {total === 0 &&
          (query.search || query.status ? (
            <Empty icon={SearchX} title="Nothing found">
              <p>Try other words, or another status.</p>
            </Empty>
          ) : (
            <Empty icon={iconOf(type)} title={progress ? "Reading the site…" : `No ${plural} yet`} />
          ))}
      </section>
      <div className="detail">
        {openKey !== null && <RecordPane key={openKey} type={type} recordKey={openKey} />}
        {selected.length > 1 && (
          <Bulk type={type} keys={selected} inTrash={status === "trash"} onDone={() => select([])} />
        )}
        {selected.length === 0 && (
          <Empty icon={iconOf(type)} title={`No ${type.singular.toLowerCase()} selected`}>
            <p>
              <kbd>{shortcutLabel("F")}</kbd> to search
              {type.can_create && (
                <>
                  {" · "}
                  <kbd>{shortcutLabel("N")}</kbd> for a new one
                </>
              )}
            </p>
          </Empty>
        )}
      </div>
    </div>
  );
}
