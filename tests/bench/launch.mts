// The rows about the window: the time to a usable list, and memory.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

import { median, run, type Table, type Timing } from "./measure.mjs";
import type { Post, Site } from "./site.mjs";

/** How long the app is left alone before its memory is read. */
const SETTLE = 5000;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

async function ask<T>(url: string, body: object): Promise<T> {
  const reply = await fetch(url, { method: "POST", body: JSON.stringify(body) });
  const { value } = (await reply.json()) as { value: T };
  assert.ok(reply.ok, JSON.stringify(value));
  return value;
}

/** Of a process and all below it. A page that several share is counted once. */
async function megabytes(pid: string): Promise<number> {
  const share = /^Pss:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"));
  const children = (await run("pgrep", ["--parent", pid]).catch(() => "")).split("\n").filter(Boolean);
  const below = await Promise.all(children.map(megabytes));
  return below.reduce((sum, own) => sum + own, (Number(share?.[1]) * 1024) / 1e6);
}

interface App {
  pid: string;
  started: number;
  /** Waits until an expression holds in the page, and gives the time at which it did. */
  until: (expression: string) => Promise<number>;
}

/** Runs the app on a screen and a session bus of its own. */
async function withApp<T>(site: Site, job: (app: App) => Promise<T>): Promise<T> {
  const { copy } = await site.pulled("plugin");
  const home = `${copy.dir}/home`;
  mkdirSync(home, { recursive: true });
  const launcher = `#!/bin/sh\necho $$ $(date +%s%3N) >"$HOME/started"\nexec "${site.setup.binaries}/fieldwork-app"\n`;
  writeFileSync(`${home}/launch`, launcher, { mode: 0o755 });
  const port = await freePort();
  const screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1280x800x24"];
  const driver = [...screen, "dbus-run-session", "WebKitWebDriver", `--port=${port}`];
  // The whole group ends when its input closes, also if this process is killed.
  const desktop = spawn("sh", ["-c", '"$@" & read -r _; kill 0', "sh", ...driver], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
    env: {
      ...copy.env,
      PATH: process.env.PATH,
      HOME: home,
      XDG_RUNTIME_DIR: home,
      LANG: "C.UTF-8",
      NO_AT_BRIDGE: "1",
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
      TAURI_WEBVIEW_AUTOMATION: "true",
    },
  });
  try {
    const address = `http://127.0.0.1:${port}`;
    for (let tries = 0; !(await fetch(`${address}/status`).catch(() => false)); tries++) {
      assert.ok(tries < 600, "WebKitWebDriver did not start");
      await sleep(100);
    }
    const alwaysMatch = {
      "webkitgtk:browserOptions": { binary: `${home}/launch` },
      timeouts: { script: 120_000 },
    };
    const { sessionId } = await ask<{ sessionId: string }>(`${address}/session`, {
      capabilities: { alwaysMatch },
    });
    const until = (expression: string): Promise<number> => {
      const script = `const look = () => (${expression}) ? arguments[0](Date.now()) : setTimeout(look, 5); look();`;
      return ask(`${address}/session/${sessionId}/execute/async`, { script, args: [] });
    };
    const [pid = "", started] = readFileSync(`${home}/started`, "utf8").split(" ");
    return await job({ pid, started: Number(started), until });
  } finally {
    desktop.stdin.end();
    await once(desktop, "exit");
  }
}

function shows(text: string): string {
  return `document.querySelector("main")?.textContent.includes(${JSON.stringify(text)})`;
}

function timeUntil(site: Site, text: string): Promise<Timing> {
  return median(() =>
    withApp(site, async (app) => ({ seconds: ((await app.until(shows(text))) - app.started) / 1000 })),
  );
}

export async function launch(table: Table, site: Site, empty: Site): Promise<void> {
  const { copy } = await site.pulled("plugin");
  const [newest] = await copy.fieldwork<[Post]>(["list", "post", "--limit", "1"]);
  // The list shows an entity as its character.
  const title = newest.title.split("&")[0] ?? "";
  const baseline = await timeUntil(empty, "No posts");
  table.within(`Launch to a usable list, ${site.label}`, await timeUntil(site, title), baseline, 1.3);
  await withApp(site, async (app) => {
    await app.until(shows(title));
    await sleep(SETTLE);
    table.amount(`The app's memory, idle, ${site.label}`, await megabytes(app.pid), "MB");
    await app.until(
      `document.querySelector('main [role="option"]').dispatchEvent(new MouseEvent("mousedown", { bubbles: true })) || true`,
    );
    await app.until(`document.querySelector('[data-type="core/paragraph"]')`);
    await sleep(SETTLE);
    table.amount("The same, with the block editor open", await megabytes(app.pid), "MB");
  });
}
