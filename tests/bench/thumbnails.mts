// The row about thumbnails. Each program is held to one core. Fieldwork's time includes copying the files in.

import assert from "node:assert/strict";
import {
  appendFileSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
} from "node:fs";

import { median, repo, run, timed, type Table, type Timing } from "./measure.mjs";
import { SITE_SCRIPT, type Site } from "./site.mjs";

const PHOTOS = 8;
const SCRIPT = `${repo}/tests/bench/photos.php`;

async function thumbnailsIn(folder: string): Promise<number> {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => `${folder}/${name}`);
  const jpegs = paths.filter((path) => statSync(path).isFile() && readFileSync(path)[0] === 0xff);
  return (await run("vipsheader", jpegs)).split(" 320x213 ").length - 1;
}

export async function thumbnails(table: Table, site: Site): Promise<void> {
  const { copy } = await site.pulled("plugin");
  const folder = `${site.setup.dir}/photos`;
  mkdirSync(folder, { recursive: true });
  await run(SITE_SCRIPT, ["php", site.dir, SCRIPT, "draw", `${folder}/drawn.jpg`]);
  const photos = Array.from({ length: PHOTOS }, (_, number) => `${folder}/${number}.jpg`);
  for (const photo of photos) {
    copyFileSync(`${folder}/drawn.jpg`, photo);
    // Or Fieldwork would see that it has the file already.
    appendFileSync(photo, photo);
  }
  const core = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1] ?? "0";
  const onOneCore = (words: string[]): Promise<string> => run("taskset", ["-c", core, ...words]);
  const into = (out: string, job: () => Promise<Timing>): Promise<Timing> =>
    median(async () => {
      rmSync(out, { recursive: true, force: true });
      mkdirSync(out);
      const time = await job();
      assert.equal(await thumbnailsIn(out), PHOTOS);
      return time;
    });

  const out = `${folder}/out`;
  const gd = await into(out, async () => ({
    seconds: Number(await onOneCore([SITE_SCRIPT, "php", site.dir, SCRIPT, "shrink", out, ...photos])),
  }));
  const vips = await into(out, () =>
    timed(() => onOneCore(["vipsthumbnail", "-s", "320", "-o", `${out}/%s.jpg`, ...photos])),
  );
  const own = await into(out, async () => {
    await run("cp", ["-r", `${copy.dir}/.`, out]);
    return timed(() =>
      copy.fieldwork(["--data-dir", out, "media", "add", ...photos], ["taskset", "-c", core]),
    );
  });
  table.faster(`Thumbnails of ${PHOTOS} 24-megapixel JPEGs, beside WordPress's GD editor`, own, gd, 2);
  table.within("The same, beside vipsthumbnail", own, vips, 1.5);
}
