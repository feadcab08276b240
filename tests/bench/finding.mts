// The rows about search, filters and sorting. Fieldwork's times include starting the command and opening the store.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { median, timed, type Table, type Timing } from "./measure.mjs";
import { FIRST_ID, type Post, type Site } from "./site.mjs";

const PAGE = 20;
/** fill.php puts it in one post of a hundred. */
const RARE_WORD = "lighthouse";
/** Node takes about 10 ms to start any program, which is not the program's time. */
const STOPWATCH = 'TIMEFORMAT=%3R; { time "$@" 2>&3; } 3>&2 2>"$0"';

function siteSearch(site: Site, word: string): Promise<Timing> {
  const search = async (): Promise<void> => {
    const found = await site.front("stock").rest<unknown[]>(`wp/v2/posts?search=${word}&per_page=${PAGE}`);
    assert.equal(found.length, PAGE);
  };
  return median(() => timed(search));
}

/** The longer word that a post uses most, which nearly every other has too. */
function commonWord({ content }: Post): string {
  const words = content.replace(/<.*?>/g, "").match(/\b[a-z]{4,}\b/g) ?? [];
  const uses = (word: string): number => words.filter((other) => other === word).length;
  return words.reduce((best, word) => (uses(word) > uses(best) ? word : best));
}

export async function find(table: Table, site: Site): Promise<void> {
  const { copy } = await site.pulled("plugin");
  const measure = async (
    work: string,
    baseline: Timing,
    words: string[],
    from: string,
    byPrice = false,
  ): Promise<void> => {
    let page: Post[] = [];
    const list = ["list", "post", "--limit", String(PAGE), ...words];
    const file = `${copy.dir}/seconds`;
    const time = await median(async () => {
      page = await copy.fieldwork(list, ["bash", "-c", STOPWATCH, file]);
      return { seconds: Number(readFileSync(file, "utf8").replace(",", ".")) };
    });
    const expected = await site.sql(`SELECT ${byPrice ? "meta_value" : "ID"} FROM ${from} LIMIT ${PAGE}`);
    assert.deepEqual(
      page.map((post) => String(byPrice ? post.meta.price : post.id)),
      expected,
    );
    table.faster(`${work}, ${site.label}`, time, baseline, 20);
  };
  const newest = (test: string): string =>
    `wp_posts WHERE post_type = 'post' AND ${test} ORDER BY post_date DESC`;
  const withMeta = (test: string): string =>
    `EXISTS (SELECT 1 FROM wp_postmeta WHERE post_id = ID AND ${test})`;
  const holding = (word: string): string => {
    const starts = `REGEXP '\\\\b${word}'`;
    return newest(`(concat(post_title, ' ', post_content) ${starts} OR ${withMeta(`meta_value ${starts}`)})`);
  };

  const rare = await siteSearch(site, RARE_WORD);
  await measure("Search for a rare word", rare, ["--search", RARE_WORD], holding(RARE_WORD));
  const word = commonWord(await copy.fieldwork(["get", "post", String(FIRST_ID)]));
  await measure("Search for a common word", await siteSearch(site, word), ["--search", word], holding(word));
  const inRegion = newest(withMeta("meta_key = 'region' AND meta_value = 'region-7'"));
  await measure("Filter by a field", rare, ["--where", "meta.region=region-7"], inRegion);
  const cheapest = "wp_postmeta WHERE meta_key = 'price' ORDER BY meta_value + 0";
  await measure("Sort by a field", rare, ["--sort", "meta.price"], cheapest, true);
}
