// The book's links to the playground, which stands in the folder that site/build wrote.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { after, test } from "node:test";
import { close, folder, home, sees, visit } from "./site.js";

const VERDICT = /The (maximum|minimum) is|No point meets|improves without end/;

after(close);

test("each of the book's models opens on a verdict, or on the false assertion that it shows", async (t) => {
  const book = await readFile(join(folder, "../print.html"), "utf8");
  const links = new Set(book.match(/#model=[^"<]+(?=">Open)/g));
  const falseAssertions = book.match(/<code class="[^"]*compile_fail/g) ?? [];
  assert.ok(links.size > 40, `${links.size} links`);

  const page = await visit(t, home);
  let failures = 0;
  for (const link of links) {
    // An empty model first, so that the last verdict cannot pass for this one.
    await page.goto(`${home}#model=`);
    await sees(page, "Write a linear program");
    await page.goto(home + link);
    await sees(page, new RegExp(`${VERDICT.source}|Assertion failed`));
    failures += await page.locator(".mistake").count();
  }
  assert.equal(failures, falseAssertions.length);
});
