// Serves the built site under a sub-path, and opens it in Chromium.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { chromium } from "playwright-core";

/** @import { BrowserContextOptions, Page } from "playwright-core" */
/** @import { TestContext } from "node:test" */

const SUB_PATH = "/course/play/";
/** A plain server, which does not know `.wasm`. */
const TYPES = new Map(Object.entries({ ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" }));

export const folder = process.env.PLAYGROUND ?? assert.fail("set PLAYGROUND to a folder that lp-web/build wrote");

const server = createServer(async (request, response) => {
  const name = new URL(request.url ?? "", "http://localhost").pathname.replace(SUB_PATH, "") || "index.html";
  const body = name.includes("/") ? undefined : await readFile(join(folder, name)).catch(() => undefined);
  response.writeHead(body ? 200 : 404, { "Content-Type": TYPES.get(extname(name)) ?? "application/octet-stream" }).end(body);
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
export const home = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}${SUB_PATH}`;

const onPath = (process.env.PATH ?? "").split(delimiter).map((place) => join(place, "chromium"));
const browser = await chromium.launch({ executablePath: onPath.find(existsSync) ?? assert.fail("put chromium on PATH") });

/** @returns {Promise<void>} */
export async function close() {
  await browser.close();
  server.close();
}

/**
 * @param {string} model
 * @param {string} query
 * @returns {string}
 */
export function linkTo(model, query = "") {
  return `${home}${query && `?${query}`}#model=${encodeURIComponent(model)}`;
}

/**
 * Opens an address in a new profile. The test fails if the page logs an error or asks another site.
 * @param {TestContext} test
 * @param {string} address
 * @param {BrowserContextOptions} options
 * @returns {Promise<Page>}
 */
export async function visit(test, address, options = {}) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const faults = /** @type {string[]} */ ([]);
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => request.url().startsWith(home) || faults.push(request.url()));
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(address);
  return page;
}

/**
 * Waits until the answer shows a text.
 * @param {Page} page
 * @param {string | RegExp} text
 * @returns {Promise<void>}
 */
export async function sees(page, text) {
  const answer = page.getByRole("region", { name: "Answer" });
  await answer.filter({ hasText: text }).waitFor().catch(async () => assert.fail(`no ${text} in: ${await answer.innerText()}`));
}
