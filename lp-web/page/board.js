// Choosing a pivot on a step's tableau, by pointer or by keys.

import { button, make } from "./dom.js";

/** @import { Board, Move } from "./protocol" */
/** @typedef {(move: Move, cell: HTMLElement) => void} OnMove */

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/**
 * @param {HTMLElement} cell
 * @param {Move} move
 * @param {OnMove} onMove
 * @returns {HTMLButtonElement}
 */
function entry(cell, move, onMove) {
  const ariaLabel =
    move.length === 2 ? `${cell.textContent}: ${move[0]} enters, ${move[1]} leaves` : `Choose ${move[0]}, by its ratio test`;
  const target = make("button", { type: "button", className: "entry", ariaLabel, tabIndex: -1 }, ...cell.childNodes);
  cell.classList.add("live");
  cell.append(target);
  cell.addEventListener("click", () => onMove(move, cell));
  return target;
}

/**
 * The entries of a tableau, under the headings of its columns. In the dual method a row is chosen first.
 * @param {HTMLTableElement} table
 * @param {Board} board
 * @param {boolean} isDual
 * @param {OnMove} onMove
 * @returns {HTMLButtonElement[][]}
 */
function tableauEntries(table, { first_entry, basis, columns }, isDual, onMove) {
  const [top, left] = first_entry ?? [0, 0];
  const grid = basis.map((leaving, row) => {
    const { cells } = table.rows[top + row];
    const entries = columns.map((entering, column) => entry(cells[left + column], [entering, leaving], onMove));
    return isDual ? [entry(cells[0], [leaving], onMove), ...entries] : entries;
  });
  if (isDual) return grid;
  return [columns.map((name, column) => entry(table.rows[0].cells[left + column], [name], onMove)), ...grid];
}

/**
 * The terms of a dictionary, which has a line for each basic variable.
 * @param {HTMLTableElement} table
 * @param {Board} board
 * @param {OnMove} onMove
 * @returns {HTMLButtonElement[][]}
 */
function dictionaryEntries(table, { basis, columns }, onMove) {
  return basis.map((leaving, row) =>
    [...table.rows[row].cells].slice(2).flatMap((cell) => {
      const entering = cell.querySelector("var")?.textContent ?? "";
      const isTerm = columns.includes(entering) && !cell.matches(".remark");
      return isTerm ? [entry(cell, [entering, leaving], onMove)] : [];
    }),
  );
}

/**
 * Makes the entries one stop for the Tab key, within which the arrow keys move.
 * @param {HTMLElement} table
 * @param {HTMLButtonElement[][]} grid
 * @returns {void}
 */
function rove(table, grid) {
  let current = grid.flat().find((target) => target.closest(".pivot")) ?? grid.flat().find((target) => target.closest("td"));
  if (current) current.tabIndex = 0;
  table.addEventListener("keydown", (event) => {
    const [arrow, row] = [ARROWS[event.key], grid.findIndex((line) => line.some((target) => target === event.target))];
    if (!arrow || row < 0 || event.altKey) return;
    event.preventDefault();
    const line = grid[row + arrow[0]] ?? [];
    const next = line[Math.min(grid[row].findIndex((target) => target === event.target) + arrow[1], line.length - 1)];
    if (!next || !current) return;
    [current.tabIndex, next.tabIndex, current] = [-1, 0, next];
    next.focus();
  });
}

/**
 * For a notation that shows no entries, or not all. The ratio test fills in what is left open.
 * @param {Board} board
 * @param {OnMove} onMove
 * @returns {HTMLElement}
 */
export function pivotForm({ basis, columns }, onMove) {
  const list = (/** @type {string} */ ariaLabel, /** @type {string[]} */ names) =>
    make("select", { ariaLabel }, new Option("(any)", ""), ...names.map((name) => new Option(name, name)));
  const lists = [list("Enters", columns.filter((name) => !basis.includes(name))), list("Leaves", basis)];
  lists[0].selectedIndex = 1;
  const submit = button("Pivot", () => {
    const [first, second] = lists.map(({ value }) => value).filter(Boolean);
    if (first) onMove(second ? [first, second] : [first], submit);
  });
  return make("div", { className: "pivot-form" }, lists[0], "enters,", lists[1], "leaves", submit);
}

/**
 * Lets a click on an entry of this step ask for a pivot there.
 * @param {HTMLElement} section
 * @param {Board} board
 * @param {{notation: string, isDual: boolean}} run
 * @param {OnMove} onMove
 * @returns {void}
 */
export function enliven(section, board, { notation, isDual }, onMove) {
  // Phase I sets its own problem out above the heading of its first step.
  const table = section.querySelector("h3 + .grids table");
  if (!board.first_entry || notation === "revised" || !(table instanceof HTMLTableElement)) return;
  const grid = notation === "dictionary" ? dictionaryEntries(table, board, onMove) : tableauEntries(table, board, isDual, onMove);
  rove(table, grid.filter((line) => line.length > 0));
}
