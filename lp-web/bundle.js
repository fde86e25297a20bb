// Writes the site from the page's sources and the bound module: `node bundle.js BINDINGS SITE`.

import { copyFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { crateFolders, notices } from "./licences.js";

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

// The licences of the bundled packages and crates ask to be passed on.
const packages = Object.keys(metafile.inputs).flatMap((path) => path.match(/^node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
const folders = [...new Set(packages)].map((folder) => join(here, folder));
await writeFile(join(site, "licences.txt"), await notices([...folders, ...crateFolders(here)]));
