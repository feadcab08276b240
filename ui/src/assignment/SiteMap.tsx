import "./siteMap.css";
import { Network, Plus, SlidersHorizontal } from "lucide-react";
import { useMemo, useState } from "react";
import type { CSSProperties, ReactNode } from "react";
import { attempt, createAndShow, write } from "../app/actions";
import { useRead } from "../app/data";
import { show, showRecord } from "../app/navigation";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { Empty } from "../kit/Empty";
import { Select } from "../kit/Select";
import { StateMark } from "../kit/StateMark";
import { call } from "../shell";
import type { MapPage, TypeInfo } from "../shell";
import { FirstPull } from "../site/FirstPull";
import { Tree } from "../tree/Tree";
import type { Move } from "../tree/Tree";
import { BlockThemeHint } from "./BlockThemeHint";
import { DefaultsPanel, SelectionPanel } from "./Panels";
import { columnsOf, matching, pagesBelow, sentence } from "./effects";

const NO_PAGES: MapPage[] = [];

export function SiteMap({ type = "page", openKey }: { type?: string; openKey?: string }): ReactNode {
  const { schema } = useSite();
  const types = schema.types.filter(({ kind, name }) => kind === "post" && !/^(wp_|attachment$)/.test(name));
  const shown = types.find(({ name }) => name === type) ?? types[0];
  return shown ? <TypeMap key={shown.name} type={shown} types={types} openKey={openKey} /> : <FirstPull />;
}

function TypeMap({
  type,
  types,
  openKey,
}: {
  type: TypeInfo;
  types: TypeInfo[];
  openKey?: string;
}): ReactNode {
  const { site } = useSite();
  const { data: map, error } = useRead("site_map", { site, type: type.name });
  const [keys, setKeys] = useState(openKey === undefined ? [] : [openKey]);
  const [search, setSearch] = useState("");
  const all = map?.pages ?? NO_PAGES;
  const slots = map?.defaults.slots;
  const columns = useMemo(() => columnsOf(slots ?? [], all), [slots, all]);
  const rows = useMemo(
    () => matching(all, search).map((page) => ({ ...page, label: page.title || "(no title)" })),
    [all, search],
  );
  const [selected, below] = useMemo(() => {
    const chosen = new Set(keys);
    return [all.filter(({ key }) => chosen.has(key)), pagesBelow(all, chosen)];
  }, [all, keys]);
  const parent = type.hierarchical && selected.length === 1 ? selected[0] : undefined;
  const singular = type.singular.toLowerCase();
  const add = (): void =>
    createAndShow(site, type.name, parent ? [{ name: "parent", value: { json: parent.id } }] : []);
  const move = (to: Move): void =>
    attempt(write(site, () => call("move_page", { site, type: type.name, ...to })));

  return (
    <div className="screen site-map" style={{ "--columns": columns.length } as CSSProperties}>
      <header className="toolbar">
        <h1>Site map</h1>
        <Select
          quiet
          aria-label="Type"
          value={type.name}
          choices={types.map(({ name, label }) => ({ value: name, label }))}
          onChange={(name) => show({ screen: "map", type: name })}
        />
        <span className="spacer" />
        <input
          type="text"
          aria-label="Find by title"
          placeholder="Find by title"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        {slots && slots.length > 0 && (
          <Button icon={SlidersHorizontal} disabled={selected.length === 0} onClick={() => setKeys([])}>
            Defaults
          </Button>
        )}
        {type.can_create && (
          <Button icon={Plus} shortcut="N" onClick={add}>
            {parent ? `New ${singular} below` : `New ${singular}`}
          </Button>
        )}
      </header>
      <Failure error={error} />
      {map?.defaults.note && (
        <div className="banner">
          <Callout actions={<Button onClick={() => show({ screen: "site" })}>Get the plugin</Button>}>
            {map.defaults.note}
          </Callout>
        </div>
      )}
      {map && slots && (
        <div className="map-columns">
          <div className="map-pages">
            <div className="map-head" aria-hidden>
              <span className="spacer">{type.singular}</span>
              {columns.map((column) => (
                <span key={column} className="map-cell clip" title={slots[column]?.label}>
                  {slots[column]?.label}
                </span>
              ))}
            </div>
            {rows.length === 0 ? (
              <Empty
                icon={Network}
                title={all.length === 0 ? `No ${type.label.toLowerCase()} yet` : "No title has that"}
              />
            ) : (
              <Tree
                label={type.label}
                rows={rows}
                selected={keys}
                multiple
                onSelect={setKeys}
                onMove={type.hierarchical ? move : undefined}
                renderRow={(page) => <PageRow page={page} type={type} columns={columns} labels={slots} />}
              />
            )}
          </div>
          {slots.length > 0 && (
            <aside className="map-panel" aria-label="Menus and sidebars">
              {selected.length === 0 ? (
                <DefaultsPanel type={type} defaults={map.defaults} />
              ) : (
                <SelectionPanel type={type} slots={slots} pages={selected} below={below} />
              )}
              <BlockThemeHint />
            </aside>
          )}
        </div>
      )}
    </div>
  );
}

interface RowProps {
  page: MapPage & { label: string };
  type: TypeInfo;
  columns: number[];
  labels: { label: string }[];
}

function PageRow({ page, type, columns, labels }: RowProps): ReactNode {
  const status = type.statuses.find(({ value }) => value === page.status && value !== "publish");
  const cell = (column: number): ReactNode => {
    const effect = page.effects[column];
    return (
      effect && (
        <span key={column} className="map-cell" title={sentence(effect)}>
          <span className="visually-hidden">{labels[column]?.label}: </span>
          <span className={`clip by-${effect.by}`}>{effect.name}</span>
          {effect.origin && <span className="visually-hidden">, {effect.origin}</span>}
        </span>
      )
    );
  };
  return (
    <span className="map-row" onDoubleClick={() => showRecord(type.name, page.key)}>
      <span className="row spacer">
        <span className="clip">{page.label}</span>
        {status && <span className="tag">{status.label}</span>}
        <StateMark state={page.state} />
      </span>
      {columns.map(cell)}
    </span>
  );
}
