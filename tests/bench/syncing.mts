// The rows about pulls and pushes.

import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";

import type { Front, Way } from "./front.mjs";
import { sampled, thousands, timed, type Table, type Timing } from "./measure.mjs";
import { FIRST_ID, type Site } from "./site.mjs";

const PAGE = 100;
/** Up to this many pages the baseline reads all. */
const PAGES_IN_FULL = 100;
const SAMPLED_PAGES = 20;
const EDITS = 1000;
const SAMPLED_EDITS = 100;
const LATENCY = 100;

const NAMES = { plugin: "with the plugin", stock: "stock REST" };

/** Timed anew beside each pull, since a shared machine's speed drifts. */
function paging(site: Site): Promise<Timing> {
  const pages = site.posts / PAGE;
  const most = site.setup.full || pages <= PAGES_IN_FULL ? pages : SAMPLED_PAGES;
  const read = async (page: number): Promise<void> => {
    const route = `wp/v2/posts?context=edit&per_page=${PAGE}&page=${page + 1}`;
    assert.equal((await site.front("stock").rest<unknown[]>(route)).length, PAGE);
  };
  return sampled(pages, most, read);
}

export async function pull(table: Table, site: Site, way: Way, smaller?: Site): Promise<void> {
  const baseline = await paging(site);
  const { time, megabytes } = await site.pulled(way);
  table.faster(`First pull, ${NAMES[way]}, ${site.label}`, time, baseline, way === "plugin" ? 6 : 2);
  if (smaller) {
    table.within(`Ten times the records, ${NAMES[way]}`, time, (await smaller.pulled(way)).time, 12);
    table.amount(`Memory of that pull, ${NAMES[way]}`, megabytes, "MB", 200);
  }
}

export async function unchanged(table: Table, site: Site): Promise<void> {
  const { copy } = await site.pulled("plugin");
  copy.front.requests = 0;
  const report = await copy.fieldwork<{ received: number; sent: number }>(["sync"]);
  assert.deepEqual([report.received, report.sent], [0, 0]);
  table.amount(`Sync with nothing changed, ${site.label}`, copy.front.requests, "requests", 2);
}

/** Each job retitles posts of its own, from all over the site. */
class Edits {
  readonly title = `Edited ${randomUUID()}`;

  constructor(
    private readonly site: Site,
    private readonly job: 0 | 1 | 2,
  ) {}

  id(at: number): number {
    return FIRST_ID + at * Math.floor(this.site.posts / EDITS) + this.job;
  }

  async check(count: number): Promise<void> {
    const query = `SELECT count(*) FROM wp_posts WHERE post_type = 'post' AND post_title = '${this.title}'`;
    assert.deepEqual(await this.site.sql(query), [String(count)]);
  }
}

async function oneByOne(site: Site): Promise<Timing> {
  const [front, edits] = [site.front("stock"), new Edits(site, 0)];
  const most = site.setup.full ? EDITS : SAMPLED_EDITS;
  front.latency = LATENCY;
  const time = await sampled(EDITS, most, (at) =>
    front.rest(`wp/v2/posts/${edits.id(at)}`, { title: edits.title }),
  );
  front.latency = 0;
  await edits.check(most);
  return time;
}

function sinceFirstWrite({ firstWrite }: Front): number {
  return (performance.now() - (firstWrite ?? assert.fail("nothing was written"))) / 1000;
}

const pushBaselines = new Map<Site, Timing>();

export async function push(table: Table, site: Site, way: Way): Promise<void> {
  const baseline = pushBaselines.get(site) ?? (await oneByOne(site));
  pushBaselines.set(site, baseline);
  const { copy } = await site.pulled(way);
  const edits = new Edits(site, way === "plugin" ? 1 : 2);
  const lines = Array.from({ length: EDITS }, (_, at) => `${edits.id(at)},${edits.title}\n`);
  writeFileSync(`${copy.dir}/edits.csv`, `id,title\n${lines.join("")}`);
  await copy.fieldwork(["import", "post", `${copy.dir}/edits.csv`]);

  copy.front.latency = LATENCY;
  copy.front.firstWrite = undefined;
  const time = await timed(() => copy.fieldwork(["sync"]));
  const sending = { seconds: sinceFirstWrite(copy.front) };
  copy.front.latency = 0;
  await edits.check(EDITS);
  table.faster(`Sync of ${thousands(EDITS)} edits, ${NAMES[way]}, ${site.label}`, time, baseline, 3);
  if (way === "stock") table.faster("Of that, from the first write on", sending, baseline, 3);
}
