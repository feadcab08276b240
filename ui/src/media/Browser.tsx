import { ImagePlus, LayoutGrid, List, Search, SearchX } from "lucide-react";
import { useRef, useState } from "react";
import type { ReactNode } from "react";
import { useRead } from "../app/data";
import { shortcutLabel, useShortcut } from "../app/shortcuts";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Empty } from "../kit/Empty";
import { Select } from "../kit/Select";
import type { Choice, MediaKind, MediaQuery } from "../shell";
import { Items } from "./Items";
import type { Layout, Selection } from "./Items";
import { ATTACHMENT } from "./pictures";
import { useFirstPage } from "./usePages";

const LAYOUT = "media-layout";
const MONTH = new Intl.DateTimeFormat(undefined, { month: "long", year: "numeric", timeZone: "UTC" });
const KINDS: Choice[] = [
  { value: "", label: "All kinds" },
  { value: "image", label: "Images" },
  { value: "audio", label: "Audio" },
  { value: "video", label: "Video" },
  { value: "document", label: "Documents" },
];
const ORDERS: Record<string, MediaQuery> = {
  "Newest first": {},
  "Oldest first": { sort: "date", descending: false },
  "A to Z": { sort: "title", descending: false },
};

export interface Filters {
  search: string;
  kind: string;
  date: string;
  /** `unattached`, `post:ID` or `featured:TYPE`. */
  among: string;
}

export const NO_FILTERS: Filters = { search: "", kind: "", date: "", among: "" };

function queryOf({ search, kind, date, among }: Filters): MediaQuery {
  const after = (prefix: string): string | undefined =>
    among.startsWith(prefix) ? among.slice(prefix.length) : undefined;
  return {
    search: search.trim() || undefined,
    kind: (kind || undefined) as MediaKind | undefined,
    date: date || undefined,
    unattached: among === "unattached" || undefined,
    uploaded_to: after("post:"),
    featured_in: after("featured:"),
  };
}

function monthChoice(month: string): Choice {
  const day = new Date(`${month}-01T00:00:00Z`);
  return { value: month, label: Number.isNaN(day.getTime()) ? month : MONTH.format(day) };
}

interface Props extends Selection {
  filters: Filters;
  onFilter: (filters: Filters) => void;
  /** Only these types, as in a field's `accept`. */
  accept?: string[];
  /** The post whose files the filters offer. */
  post?: { id: string; name: string };
}

/** The library's items, with search and filters. */
export function Browser({ filters, onFilter, accept, post, ...selection }: Props): ReactNode {
  const { site, schema, progress } = useSite();
  const { data: overview } = useRead("media_overview", { site });
  const [order, setOrder] = useState("Newest first");
  const [layout, setLayout] = useState<Layout>(localStorage.getItem(LAYOUT) === "list" ? "list" : "grid");
  const element = useRef<HTMLDivElement>(null);
  const focus = (selector: string): void => element.current?.querySelector<HTMLElement>(selector)?.focus();
  useShortcut("F", () => focus("input"));
  useShortcut("L", () => focus(".media-items"));

  const listing = { site, query: { ...queryOf(filters), ...ORDERS[order], accept } };
  const { first, error } = useFirstPage(listing);
  const filter = (name: keyof Filters, label: string, choices: Choice[]): ReactNode => (
    <Select
      quiet
      aria-label={label}
      value={filters[name]}
      choices={choices}
      onChange={(value) => onFilter({ ...filters, [name]: value })}
    />
  );
  const featuring = schema.types.filter(
    ({ name, values }) => name !== ATTACHMENT && values.some((value) => value.name === "featured_media"),
  );
  const other: Layout = layout === "grid" ? "list" : "grid";

  return (
    <div ref={element} className="media-browser">
      <div className="media-filters">
        <div className="search">
          <Search aria-hidden />
          <input
            type="text"
            role="searchbox"
            aria-label="Search media"
            placeholder="Search"
            spellCheck={false}
            value={filters.search}
            onChange={({ target }) => onFilter({ ...filters, search: target.value })}
            onKeyDown={(event) => {
              if (event.key === "ArrowDown" || event.key === "Enter") focus(".media-items");
              if (event.key !== "Escape" || filters.search === "") return;
              event.preventDefault();
              onFilter({ ...filters, search: "" });
            }}
          />
        </div>
        <Button
          icon={other === "list" ? List : LayoutGrid}
          label={`Show as a ${other}`}
          onClick={() => {
            localStorage.setItem(LAYOUT, other);
            setLayout(other);
          }}
        />
        <div className="row tight">
          {accept?.length !== 1 && filter("kind", "Kind", KINDS)}
          {filter("date", "Date", [
            { value: "", label: "All dates" },
            ...(overview?.months ?? []).map(monthChoice),
          ])}
          {filter("among", "Used by", [
            { value: "", label: "Attached or not" },
            { value: "unattached", label: "Unattached" },
            ...(post ? [{ value: `post:${post.id}`, label: `Uploaded to ${post.name}` }] : []),
            ...featuring.map(({ name, label }) => ({
              value: `featured:${name}`,
              label: `Featured in ${label}`,
            })),
          ])}
          <span className="spacer" />
          <span className="total">{first?.total.toLocaleString()}</span>
          <Select
            quiet
            aria-label="Sort"
            value={order}
            choices={Object.keys(ORDERS).map((label) => ({ value: label, label }))}
            onChange={setOrder}
          />
        </div>
      </div>
      <Failure error={error} />
      {first && first.total > 0 && (
        <Items
          key={JSON.stringify(listing.query)}
          listing={listing}
          first={first}
          layout={layout}
          {...selection}
        />
      )}
      {first?.total === 0 &&
        (Object.values(filters).some(Boolean) ? (
          <Empty icon={SearchX} title="Nothing found">
            <div className="row">
              <Button onClick={() => onFilter(NO_FILTERS)}>Clear the filters</Button>
            </div>
          </Empty>
        ) : (
          <Empty
            icon={ImagePlus}
            title={progress ? "Reading the site…" : accept ? "No such files yet" : "No files yet"}
          >
            {overview?.can_upload && (
              <p>
                Drop files or folders here, or paste with <kbd>{shortcutLabel("V")}</kbd>. They are kept on
                this computer, and uploaded at the next sync.
              </p>
            )}
          </Empty>
        ))}
    </div>
  );
}
