// A filled WordPress, and the local copies that Fieldwork makes of it.

import assert from "node:assert/strict";
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";

import { Front, type Way } from "./front.mjs";
import { repo, run, thousands, timed, type Timing } from "./measure.mjs";

/** As in fill.php. */
export const FIRST_ID = 1000;
export const SITE_SCRIPT = `${repo}/scripts/site.sh`;

export interface Setup {
  /** Where sites and stores are kept. */
  dir: string;
  /** Where `fieldwork` and `fieldwork-app` are. */
  binaries: string;
  /** No baseline is estimated. */
  full: boolean;
}

export interface Post {
  id: number;
  title: string;
  content: string;
  meta: Record<string, unknown>;
}

export class Copy {
  constructor(
    readonly program: string,
    readonly dir: string,
    readonly front: Front,
  ) {}

  get env(): NodeJS.ProcessEnv {
    return {
      FIELDWORK_DATA_DIR: this.dir,
      FIELDWORK_PASSWORD: this.front.password,
      FIELDWORK_KEYCHAIN: "off",
    };
  }

  /** `wrapper` is a command that runs ours. */
  async fieldwork<T>(words: string[], wrapper: string[] = []): Promise<T> {
    const [program = "", ...rest] = [...wrapper, this.program, "--json", ...words];
    return JSON.parse(await run(program, rest, this.env)) as T;
  }
}

export interface Pulled {
  copy: Copy;
  time: Timing;
  megabytes: number;
}

export class Site {
  readonly dir: string;
  readonly label: string;
  private readonly fronts = new Map<Way, Front>();
  private readonly pulls = new Map<Way, Pulled>();

  constructor(
    readonly setup: Setup,
    readonly posts: number,
  ) {
    this.dir = `${setup.dir}/site-${posts}`;
    this.label = `${thousands(posts)} posts`;
  }

  /** Fills it unless an earlier run has. */
  async start(): Promise<void> {
    const isFilled = existsSync(`${this.dir}/filled`);
    if (!isFilled) {
      await this.stop();
      rmSync(this.dir, { recursive: true, force: true });
    }
    await run(SITE_SCRIPT, ["up", this.dir]);
    // A host would keep a site of this size in memory.
    await this.sql("SET GLOBAL innodb_buffer_pool_size = 1073741824");
    copyFileSync(`${repo}/tests/bench/config.php`, `${this.dir}/www/config.php`);
    if (!isFilled) {
      console.error(`Filling a site with ${this.label}`);
      await run(SITE_SCRIPT, ["php", this.dir, `${repo}/tests/bench/fill.php`, String(this.posts)]);
      await run(SITE_SCRIPT, ["plugin", this.dir, "on"]);
      writeFileSync(`${this.dir}/filled`, "");
    }
    await this.sql("DELETE FROM wp_posts WHERE post_type = 'revision'");
    const setting = (name: string): string => readFileSync(`${this.dir}/${name}`, "utf8").trim();
    for (const way of ["plugin", "stock"] as const) {
      this.fronts.set(way, await new Front(Number(setting("port")), setting("password"), way).start());
    }
  }

  async stop(): Promise<void> {
    for (const front of this.fronts.values()) front.stop();
    await run(SITE_SCRIPT, ["down", this.dir]);
  }

  front(way: Way): Front {
    return this.fronts.get(way) ?? assert.fail("the site is not running");
  }

  /** One line for each row. */
  async sql(query: string): Promise<string[]> {
    const text = await run(SITE_SCRIPT, [
      "sql",
      this.dir,
      "--skip-column-names",
      "--batch",
      `--execute=${query}`,
    ]);
    return text.split("\n").slice(0, -1);
  }

  /** The first pull, made once in a run and checked against the database. */
  async pulled(way: Way): Promise<Pulled> {
    const known = this.pulls.get(way);
    if (known) return known;
    const dir = `${this.setup.dir}/store-${this.posts}-${way}`;
    const copy = new Copy(`${this.setup.binaries}/fieldwork`, dir, this.front(way));
    rmSync(dir, { recursive: true, force: true });
    await copy.fieldwork(["site", "add", copy.front.url, "--user", "admin"]);
    const time = await timed(() =>
      copy.fieldwork(["pull"], ["time", "--format=%M", `--output=${dir}/memory`]),
    );
    await this.check(copy, way);
    const pulled = { copy, time, megabytes: (Number(readFileSync(`${dir}/memory`, "utf8")) * 1024) / 1e6 };
    this.pulls.set(way, pulled);
    return pulled;
  }

  private async check(copy: Copy, way: Way): Promise<void> {
    const types = await copy.fieldwork<{ name: string; count: number }[]>(["types"]);
    assert.equal(types.find((type) => type.name === "post")?.count, this.posts);
    for (let id = FIRST_ID; id < FIRST_ID + this.posts; id += Math.ceil(this.posts / 7)) {
      const post = await copy.fieldwork<Post>(["get", "post", String(id)]);
      const [hex = ""] = await this.sql(`SELECT hex(post_content) FROM wp_posts WHERE ID = ${id}`);
      assert.equal(post.content, Buffer.from(hex, "hex").toString());
      const keys = await this.sql(`SELECT meta_key FROM wp_postmeta WHERE post_id = ${id}`);
      assert.deepEqual(Object.keys(post.meta).sort(), way === "plugin" ? keys.sort() : []);
    }
  }
}
