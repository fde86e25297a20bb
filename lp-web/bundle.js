// Writes the site from the page's sources and the bound module: `node bundle.js BINDINGS SITE`.

import { copyFile, readFile, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const [bindings, site] = process.argv.slice(2);

const { metafile } = await build({
  absWorkingDir: here,
  entryPoints: {
    main: "page/main.js",
    worker: "page/worker.js",
    style: "page/style.css",
    turn: "../lp-core/src/render/plot/solid/turn.js",
  },
  alias: { bindings: join(bindings, "lp_web.js") },
  loader: { ".lpm": "text", ".lp": "text" },
  outdir: site,
  bundle: true,
  minify: true,
  metafile: true,
  target: "es2022",
});
await copyFile(join(bindings, "lp_web_bg.wasm"), join(site, "solver.wasm"));
for (const name of ["index.html", "icon.svg"]) await copyFile(join(here, "page", name), join(site, name));

// The licences of the bundled packages ask to be passed on.
const packages = Object.keys(metafile.inputs).flatMap((path) => path.match(/^node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
const notices = [`exact-lp\n\n${await readFile(join(here, "../LICENSE-MIT"), "utf8")}`];
for (const folder of new Set(packages)) {
  for (const name of (await readdir(join(here, folder))).filter((file) => /^licen[cs]e/i.test(file))) {
    notices.push(`${folder.replace("node_modules/", "")}\n\n${await readFile(join(here, folder, name), "utf8")}`);
  }
}
await writeFile(join(site, "licences.txt"), notices.join("\n\n"));
