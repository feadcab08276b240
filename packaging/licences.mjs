// Prints the licences of the crates and npm packages that the app and the command are built from.

import { execFileSync } from "node:child_process";
import console from "node:console";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {{ name: string, version: string, licence: string, folder: string }} Part */
/** @typedef {{ name: string, version: string, license: string?, source: string?, manifest_path: string }} Crate */
/** @typedef {{ packages: Record<string, { version: string, license?: string, dev?: boolean }> }} LockFile */

const repo = join(dirname(fileURLToPath(import.meta.url)), "..");
const LICENCE_FILE = /^(licen[cs]e|copying|copyright|notice|patents|readme\.ijg)/i;
/** Where crates keep the C libraries that they build. */
const VENDORED = ["", "vendor"];

/** @type {(json: string) => unknown} */
const parse = JSON.parse;

/** @param {string[]} words @returns {string} */
function cargo(...words) {
  return execFileSync("cargo", words, { cwd: repo, encoding: "utf8", maxBuffer: 1 << 28 });
}

/** @returns {Part[]} */
function crates() {
  const selection = ["--locked", "-p", "fieldwork-app", "-p", "fieldwork-cli", "--edges", "normal"];
  const tree = cargo("tree", ...selection, "--prefix", "none");
  const linked = new Set(tree.split(/\r?\n/).map((line) => line.split(" ", 2).join(" ")));
  const { packages } = /** @type {{ packages: Crate[] }} */ (
    parse(cargo("metadata", "--locked", "--format-version", "1"))
  );
  return packages
    .filter(({ name, version, source }) => source !== null && linked.has(`${name} v${version}`))
    .map(({ name, version, license, manifest_path }) => ({
      name,
      version,
      licence: license ?? "see the text",
      folder: dirname(manifest_path),
    }));
}

/** @returns {Part[]} */
function npmPackages() {
  const { packages } = /** @type {LockFile} */ (
    parse(readFileSync(join(repo, "ui/package-lock.json"), "utf8"))
  );
  return Object.entries(packages)
    .filter(([path, { dev }]) => path !== "" && !dev && existsSync(join(repo, "ui", path)))
    .map(([path, { version, license }]) => ({
      name: path.replace(/^.*node_modules\//, ""),
      version,
      licence: license ?? "see the text",
      folder: join(repo, "ui", path),
    }));
}

/** @param {Part} part @returns {string[]} */
function textsOf({ folder }) {
  return VENDORED.map((inner) => join(folder, inner))
    .filter((place) => existsSync(place))
    .flatMap((place) =>
      readdirSync(place, { withFileTypes: true })
        .filter((file) => file.isFile() && LICENCE_FILE.test(file.name))
        .map((file) => readFileSync(join(place, file.name), "utf8").replaceAll("\r\n", "\n").trim()),
    );
}

/** Each text stands once, with all that use it. @type {Map<string, string[]>} */
const users = new Map();
console.log("Fieldwork is built from these works, each under its own licence. The texts follow the list.\n");
for (const part of [...crates(), ...npmPackages()]) {
  console.log(`${part.name} ${part.version}: ${part.licence}`);
  for (const text of textsOf(part)) users.set(text, [...(users.get(text) ?? []), part.name]);
}
for (const [text, names] of users) console.log(`\n${"=".repeat(80)}\n${names.join(", ")}\n\n${text}`);
