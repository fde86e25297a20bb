// Gathers the licences of what the site is made from.

import { execFileSync } from "node:child_process";
import { readFile, readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";

const TARGET = "wasm32-unknown-unknown";

/**
 * The folders of the outside crates that the WebAssembly links.
 * @param {string} cwd The folder of `lp-web`.
 */
export function crateFolders(cwd) {
  /** @param {string[]} words */
  const cargo = (...words) => execFileSync("cargo", [...words, "--locked"], { cwd, encoding: "utf8", maxBuffer: 1 << 26 });
  const tree = cargo("tree", "--target", TARGET, "--edges", "normal,no-proc-macro", "--prefix", "none").split("\n");
  const linked = new Set(tree.map((line) => line.split(" ", 2).join(" ")));
  /** @type {{ packages: { name: string, version: string, source: string | null, manifest_path: string }[] }} */
  const { packages } = JSON.parse(cargo("metadata", "--format-version", "1", "--filter-platform", TARGET));
  return packages
    .filter(({ name, version, source }) => source !== null && linked.has(`${name} v${version}`))
    .map((crate) => dirname(crate.manifest_path));
}

/**
 * Our own licence and that of each package. Where there is a choice, it is the MIT licence.
 * @param {string[]} folders
 */
export async function notices(folders) {
  const texts = [`exact-lp\n\n${await readFile(new URL("../LICENSE-MIT", import.meta.url), "utf8")}`];
  for (const folder of folders) {
    const files = (await readdir(folder)).filter((file) => /^licen[cs]e/i.test(file));
    const chosen = files.filter((file) => /mit/i.test(file));
    for (const file of chosen.length > 0 ? chosen : files) {
      texts.push(`${basename(folder)}\n\n${await readFile(join(folder, file), "utf8")}`);
    }
  }
  return texts.join("\n\n");
}
