// The built site, as its users meet it.

import assert from "node:assert/strict";
import { readFile, readdir } from "node:fs/promises";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { close, folder, home, linkTo, sees, visit } from "./site.js";

/** @import { Page } from "playwright-core" */

const MOST_GZIPPED_BYTES = 1_500_000;
const example = (/** @type {string} */ name) => readFile(new URL(`../page/examples/${name}`, import.meta.url), "utf8");
const [FURNITURE, CUBE] = await Promise.all(["furniture.lpm", "cube.lpm"].map(example));

/** A market split problem (Cornuéjols and Dawande, 1999), which no branch and cut ends in a day. */
const ENDLESS = `let w = [${[0, 1, 2, 3, 4, 5, 6].map((i) => `[${Array.from({ length: 60 }, (_, j) => ((i * 60 + j + 11) ** 3 % 1009) % 100)}]`)}]
var x[0..60] bin
var miss[0..7]
min sum(miss[i] for i in 0..7)
sum(w[i][j] * x[j] for j in 0..60) + miss[i] = 1471 for i in 0..7`;

after(close);

const tab = (/** @type {Page} */ page, /** @type {string} */ name) => page.getByRole("tab", { name }).click();
const press = (/** @type {Page} */ page, /** @type {string} */ name) => page.getByRole("button", { name }).click();

/**
 * @param {Page} page
 * @param {string} menu
 * @param {string} item
 * @returns {Promise<void>}
 */
async function pick(page, menu, item) {
  await page.locator("summary", { hasText: menu }).click();
  await page.getByRole("button", { name: new RegExp(`^${item}`) }).click();
}

test("the whole site is under 1.5 MB gzipped", async (t) => {
  const files = await Promise.all((await readdir(folder)).map((name) => readFile(join(folder, name))));
  const bytes = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes < MOST_GZIPPED_BYTES, `${bytes} bytes`);
});

test("the answer follows the typing, and a mistake is underlined with its fix", async (t) => {
  const page = await visit(t, home);
  await sees(page, "The maximum is 90");
  await page.getByLabel("Model").fill("max 𝑥 + y\n3𝑥 + 3y < 4");
  await sees(page, "Line 2, column 9");
  assert.deepEqual(await page.locator(".cm-lintRange-error").allTextContents(), ["<"]);
  assert.match(await page.getByLabel("Answer").locator(".fix").innerText(), /<=/);
  assert.doesNotMatch(await page.getByLabel("Answer").innerText(), /90/);
  await press(page, "Line 2, column 9");
  await page.keyboard.type("<=");
  await sees(page, "The maximum is 4/3");
  assert.equal(await page.locator(".cm-lintRange-error").count(), 0);
});

test("a link holds the model, and neither a reload nor an example loses it", async (t) => {
  const page = await visit(t, `${home}#model=max%20x+y%0Ax+y%E2%89%A47%20%23%20100%`);
  await sees(page, "The maximum is 7");
  await page.getByLabel("Model").press("Control+End");
  await page.keyboard.type("\nx + y <= 5");
  await page.reload();
  await sees(page, "The maximum is 5");
  assert.equal(page.url(), linkTo("max x+y\nx+y≤7 # 100%\nx + y <= 5"));
  await pick(page, "Examples", "Transport");
  await sees(page, "3415/2");
  await page.goBack();
  await sees(page, "The maximum is 5");
  await page.goto(linkTo("max x\nx <= 11"));
  await sees(page, "The maximum is 11");
  await page.goto(home);
  await sees(page, "The maximum is 11");
});

test("markup in a link stays text in every view", async (t) => {
  const name = "</svg><img src=x onerror=alert(1)>";
  const model = `let k = ["${name}", "<b>"]\nvar x[j in k]\nmax sum(x[j] for j in k)\nr[j in k]: x[j] <= 2`;
  const page = await visit(t, linkTo(model, `moves=${encodeURIComponent('[["<b>"]]')}`));
  const isText = async (/** @type {string} */ shown) => {
    await sees(page, shown);
    assert.match((await page.locator("#view, .mistake").first().textContent()) ?? "", /<b>/);
    assert.equal(await page.locator("main :is(img, b)").count(), 0);
  };
  await isText(name);
  for (const [view, shown] of Object.entries({ Steps: "taken back", Plot: "level", Dual: "Its solution", Ranges: "May rise" })) {
    await tab(page, view);
    await isText(shown);
  }
  await page.goto(linkTo(`${model}\nx["<b>"] >= 3`, "view=conflict"));
  await isText("cannot all hold");
  await page.goto(linkTo("max x\n<b> x </b>"));
  await isText("to fix");
});

test("a long solve shows progress, leaves the page alive, and stops", async (t) => {
  const page = await visit(t, linkTo(ENDLESS));
  await sees(page, /Searching for .* nodes · best so far/);
  await pick(page, "Copy", "LP");
  await page.getByText("Copied as LP").waitFor();
  await press(page, "Stop");
  await sees(page, /Nothing is proved yet.*best so far/);
  await press(page, "Solve again");
  await page.getByRole("button", { name: "Stop" }).waitFor();
  await page.getByLabel("Model").fill("max x\nx <= 6");
  await sees(page, "The maximum is 6");
  await page.getByRole("button", { name: "Stop" }).waitFor({ state: "hidden" });
});

test("a student pivots by clicking, is told of a wrong entry, and goes back", async (t) => {
  const page = await visit(t, linkTo(FURNITURE, "view=steps"));
  await press(page, "x1 enters, s3 leaves");
  await sees(page, "s1 has the smaller ratio 4");
  await press(page, "x1 enters, s1 leaves");
  await sees(page, "Step 2: z = 80");
  await page.reload();
  await sees(page, "Step 2: z = 80");
  await press(page, "Undo pivot");
  await sees(page, "Step 1: z = 0");
  await page.getByLabel("Notation").selectOption("Dictionary");
  await page.locator(".equations").getByRole("button", { name: "x2 enters, s2 leaves" }).click();
  await sees(page, "Step 2: z = 30");
  await page.getByLabel("Notation").selectOption("Revised");
  await sees(page, "Choose the pivot");
  await page.getByLabel("Enters", { exact: true }).selectOption("x1");
  await page.getByRole("button", { name: "Pivot", exact: true }).click();
  await sees(page, "Step 3: z = 80");
});

test("a click means the same entry in each layout, and a name leaves the rest to the ratio test", async (t) => {
  const page = await visit(t, linkTo(await example("diet.lpm"), "view=steps&method=dual&objective-row=c-minus-z"));
  assert.match((await page.locator(".pivot button").getAttribute("aria-label")) ?? "", /x2 enters, s2 leaves/);
  await press(page, "Choose s1");
  await sees(page, "Step 2: z = 3");
  await page.goto(linkTo(await example("unbounded.lpm"), "view=steps&step=2&notation=table"));
  await press(page, "Choose x,");
  await sees(page, "so it can rise without end");
});

test("it works by keyboard alone", async (t) => {
  const page = await visit(t, home);
  const tabTo = async (/** @type {string} */ selector) => {
    for (let presses = 0; presses < 30; presses += 1) {
      await page.keyboard.press("Tab");
      if (await page.evaluate((wanted) => document.activeElement?.matches(wanted), selector)) return;
    }
    assert.fail(`Tab never reaches ${selector}`);
  };
  await tabTo("#examples summary");
  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  await sees(page, "The maximum is 90");
  await tabTo("[role=tab]");
  await page.keyboard.press("ArrowRight");
  await sees(page, "Step 1: z = 0");
  await tabTo(".entry");
  for (const key of ["ArrowLeft", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  await sees(page, "Step 2: z = 80");
  for (const key of ["ArrowUp", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await sees(page, "Step 3: z = 90");
  await tabTo("#back");
  await page.keyboard.press("ArrowLeft");
  await sees(page, "Step 2: z = 80");
});

test("each method runs from its control", async (t) => {
  const page = await visit(t, linkTo("min 3x + 2y\n3x + y >= 3\n4x + 3y >= 6\nx, y integer", "view=steps&all=on"));
  const marks = {
    "two-phase": "Phase II",
    "big-m": "M + 3",
    dual: "most negative value",
    "branch-and-bound": "Node 2",
    gomory: "Cut 1",
    barrier: "Newton",
    ellipsoid: "volume",
    lagrangian: "subgradient",
  };
  for (const [method, mark] of Object.entries(marks)) {
    await page.getByLabel("Method").selectOption(method);
    await sees(page, mark);
  }
});

test("a polytope turns", async (t) => {
  const page = await visit(t, linkTo(CUBE, "view=plot"));
  await page.getByText("Drag to turn it").waitFor();
  const outline = () => page.locator("[data-role=outline] path").first().getAttribute("d");
  const before = await outline();
  await page.locator("figure svg").press("ArrowRight");
  assert.notEqual(await outline(), before);
});

test("a file is dropped or chosen, and a large one outlives a reload", async (t) => {
  const page = await visit(t, home);
  await sees(page, "The maximum is 90");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "blend.lp"));
    return transfer;
  }, await example("blend.lp"));
  await page.getByLabel("Model").dispatchEvent("drop", { dataTransfer });
  await sees(page, "The minimum is 292/5");

  const mps = `${"* padding\n".repeat(60_000)}NAME\nROWS\n N cost\n G need\nCOLUMNS\n x cost 1 need 3\nRHS\n rhs need 2\nENDATA\n`;
  await page.locator("#picker").setInputFiles({ name: "large.mps.gz", mimeType: "", buffer: gzipSync(mps) });
  await sees(page, "The minimum is 2/3");
  // As for a model that is too large for the storage.
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await page.reload();
  await sees(page, "The minimum is 2/3");
});

test("the model is copied in each language, and its certificate is saved", async (t) => {
  const model = await example("whole.lpm");
  const page = await visit(t, linkTo(model));
  for (const [item, mark] of Object.entries({ Rust: /lp! \{/, LaTeX: /\\begin/, LP: /Subject To/, MPS: /ENDATA/, Link: /#model=/ })) {
    await pick(page, "Copy", item);
    await page.getByText(item === "Link" ? "Copied the link" : `Copied as ${item}`).waitFor();
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), mark);
  }
  const [download] = await Promise.all([page.waitForEvent("download"), pick(page, "Download", "Certificate")]);
  assert.match(await readFile(await download.path(), "utf8"), /VER 1.0[^]*RTP range -40 -40/);
});

test("every example has its answer, and no view is wider than a phone", async (t) => {
  const page = await visit(t, home, { viewport: { width: 340, height: 700 }, colorScheme: "dark" });
  const verdicts = {
    Furniture: "is 90",
    Diet: "is 21/5",
    Klee: "is 125",
    Cycling: "is -5/4",
    Infeasible: "No point",
    Unbounded: "without end",
    "Whole numbers": "is 40",
    Transport: "is 3415/2",
    "Set-up": "is 400",
    "Eight queens": "is 8",
    Blending: "is 292/5",
  };
  assert.equal(await page.locator("#examples button").count(), Object.keys(verdicts).length);
  const fits = async (/** @type {string} */ what) => {
    await page.locator("#view[aria-busy=false] > *").first().waitFor();
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 340), what);
  };
  for (const [title, verdict] of Object.entries(verdicts)) {
    await pick(page, "Examples", title);
    await page.locator("#verdict", { hasText: verdict }).waitFor();
    await fits(title);
  }
  for (const view of ["Result", "Steps", "Plot", "Dual", "Ranges", "Conflict"]) {
    await tab(page, view);
    await fits(view);
  }
});
