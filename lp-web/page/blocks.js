// A reply's blocks as elements.

import { make, remark } from "./dom.js";

/** @import { Block, Cell, Table } from "./protocol" */

const LONG_FORMULA = 24;

/**
 * The only way in for markup. It comes from the library, which escapes what a user wrote, and the
 * page's content security policy would run no script in it.
 * @param {string} html
 * @returns {DocumentFragment}
 */
export function parse(html) {
  // The library's pages carry their own scripts, which are not wanted here.
  const { content } = make("template", { innerHTML: html });
  for (const script of content.querySelectorAll("script")) script.remove();
  // A formula is kept on one line, unless it might not fit a phone's.
  for (const formula of content.querySelectorAll(".formula")) {
    formula.classList.toggle("long", (formula.textContent ?? "").length > LONG_FORMULA);
  }
  return content;
}

/**
 * The picture in one of the library's pages. One of three variables gets the script that turns it.
 * @param {DocumentFragment} page
 * @returns {HTMLElement[]}
 */
export function figureOf(page) {
  const figure = page.querySelector("figure");
  if (!figure) return [];
  document.adoptNode(figure);
  if (figure.querySelector(".solid")) figure.append(make("script", { src: "turn.js" }));
  return [figure];
}

/**
 * @param {number} value
 * @returns {string}
 */
export function decimal(value) {
  return String(Number(value.toPrecision(Math.abs(value) < 1e4 ? 6 : 10)));
}

/**
 * @param {Cell} cell
 * @returns {(Node | string)[]}
 */
export function figure(cell) {
  if (cell.decimal === undefined) return [cell.text];
  const shown = decimal(cell.decimal);
  return [cell.text, " ", make("small", {}, `${isExactly(shown, cell.text) ? "=" : "≈"} ${shown}`)];
}

/**
 * @param {string} shown
 * @param {string} fraction
 * @returns {boolean}
 */
function isExactly(shown, fraction) {
  const [whole, places = ""] = shown.split(".");
  const [numerator, denominator] = fraction.split("/").map(BigInt);
  return !shown.includes("e") && BigInt(whole + places) * denominator === numerator * 10n ** BigInt(places.length);
}

/**
 * @param {Table} block
 * @returns {HTMLElement[]}
 */
function table({ headings, rows, omitted }) {
  if (rows.length === 0) return [];
  const line = (/** @type {Cell[]} */ [name, ...cells]) =>
    make(
      "tr",
      {},
      make("th", { scope: "row" }, name.text),
      ...cells.map((cell) => make("td", { className: cell.text === "0" ? "zero" : "" }, ...figure(cell))),
    );
  const head = make("tr", {}, ...headings.map((text) => make("th", { scope: "col" }, text)));
  const whole = make("table", {}, make("thead", {}, head), make("tbody", {}, ...rows.map(line)));
  if (omitted > 0) whole.createCaption().append(`And ${omitted} more, which are too many to show.`);
  return [make("div", { className: headings.length > 3 ? "figures broad" : "figures" }, whole)];
}

/**
 * @param {Block} block
 * @returns {HTMLElement[]}
 */
function elements(block) {
  switch (block.kind) {
    case "heading":
      return [make("h3", {}, block.text)];
    case "paragraph":
      return [make("p", {}, block.text)];
    case "note":
      return [remark("note", block.text)];
    case "report":
      return [make("pre", {}, block.text)];
    case "document":
      return [make("div", { className: "lp" }, parse(block.html))];
    case "plot":
      return figureOf(parse(block.html));
    case "table":
      return table(block);
  }
}

/**
 * @param {Block[]} blocks
 * @returns {HTMLElement}
 */
export function render(blocks) {
  return make("div", { className: "blocks" }, ...blocks.flatMap(elements));
}
