// `make bench`: docs/performance.md has the method and the options.

import { mkdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";

import { find } from "./finding.mjs";
import { launch } from "./launch.mjs";
import { Table, repo, run } from "./measure.mjs";
import { Site } from "./site.mjs";
import { pull, push, unchanged } from "./syncing.mjs";
import { thumbnails } from "./thumbnails.mjs";

const ROWS = ["pull", "unchanged", "find", "launch", "push", "stock-pull", "stock-push", "thumbnails"];

const { values: options } = parseArgs({
  options: {
    rows: { type: "string", default: ROWS.join() },
    sizes: { type: "string", default: "10000,100000" },
    dir: { type: "string", default: ".cache/bench" },
    binaries: { type: "string", default: "target/release" },
    full: { type: "boolean", default: false },
  },
});
const rows = options.rows.split(",");
const sizes = options.sizes
  .split(",")
  .map(Number)
  .sort((one, other) => one - other);
if (!rows.every((row) => ROWS.includes(row)) || !sizes.every((size) => size >= 3000 && size % 1000 === 0)) {
  console.error(`--rows takes some of ${ROWS.join()}, and --sizes whole thousands from 3000.`);
  process.exit(2);
}
const setup = {
  dir: resolve(repo, options.dir),
  binaries: resolve(repo, options.binaries),
  full: options.full,
};
mkdirSync(setup.dir, { recursive: true });

const table = new Table();
const empty = new Site(setup, 0);
const sites = sizes.map((size) => new Site(setup, size));
const stopAll = (): Promise<unknown> => Promise.all([empty, ...sites].map((site) => site.stop()));
for (const signal of ["SIGINT", "SIGTERM"])
  process.once(signal, () => void stopAll().then(() => process.exit(130)));

/** A row that fails its check is reported, and the others still run. */
async function attempt(row: string, job: () => Promise<void>): Promise<void> {
  if (!rows.includes(row)) return;
  await job().catch((error: unknown) => {
    console.error(`The row "${row}" failed:`, error);
    process.exitCode = 1;
  });
}

try {
  await empty.start();
  await attempt("thumbnails", () => thumbnails(table, empty));
  for (const site of rows.some((row) => row !== "thumbnails") ? sites : []) {
    const smaller = sites.find((other) => other.posts * 10 === site.posts);
    await site.start();
    await attempt("pull", () => pull(table, site, "plugin", smaller));
    await attempt("unchanged", () => unchanged(table, site));
    await attempt("find", () => find(table, site));
    if (site === sites.at(-1)) await attempt("launch", () => launch(table, site, empty));
    await attempt("push", () => push(table, site, "plugin"));
    await attempt("stock-pull", () => pull(table, site, "stock", smaller));
    await attempt("stock-push", () => push(table, site, "stock"));
    const peak = Math.max(site.front("plugin").peak, site.front("stock").peak);
    table.amount(`Most requests at once, ${site.label}`, peak, "requests", 4);
  }
  const php = await run("php", [
    "-r",
    `require $argv[1]; echo "WordPress $wp_version, PHP ", PHP_VERSION;`,
    `${empty.dir}/www/wp-includes/version.php`,
  ]);
  const [database] = await empty.sql("SELECT substring_index(version(), '-', 1)");
  const machine = `${cpus().length} cores of ${cpus()[0]?.model ?? "?"}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(`\n${table.toMarkdown()}\n\n${machine}; ${php}, MariaDB ${database ?? "?"}.`);
} finally {
  await stopAll();
}
