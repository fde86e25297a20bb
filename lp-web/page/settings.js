// The choices for a run: their controls, and what the address holds of them.

import { make } from "./dom.js";
import { choose, state } from "./state.js";

/** @import { Move, Run, Settings } from "./protocol" */

/**
 * @typedef {object} Choice
 * @property {string} name In the address, and as a flag of `exact-lp steps`.
 * @property {string} label
 * @property {Record<string, string>} [options] The key "" is the default. Without any, it is a switch.
 * @property {string[]} [methods] Those that it bears on, if not all.
 * @property {boolean} [isLook] Whether it leaves the pivots as they are.
 */

export const SIMPLEX = ["two-phase", "big-m", "dual"];
const TABLEAUX = [...SIMPLEX, "gomory"];

/** @type {Choice[]} */
const MAIN = [
  {
    name: "method",
    label: "Method",
    options: {
      "": "Automatic",
      "two-phase": "Two-phase simplex",
      "big-m": "Big-M",
      dual: "Dual simplex",
      "branch-and-bound": "Branch and bound",
      gomory: "Gomory’s cuts",
      barrier: "Barrier",
      ellipsoid: "Ellipsoid",
      lagrangian: "Lagrangian",
    },
  },
  {
    name: "notation",
    label: "Notation",
    options: { "": "Tableau", table: "Simplex table", dictionary: "Dictionary", revised: "Revised" },
    methods: TABLEAUX,
    isLook: true,
  },
  {
    name: "rule",
    label: "Rule",
    options: { "": "Dantzig", bland: "Bland", greatest: "Greatest gain", steepest: "Steepest edge", lexicographic: "Lexicographic" },
    methods: TABLEAUX,
  },
  {
    name: "node-order",
    label: "Node order",
    options: { "": "Depth first", "best-bound": "Best bound" },
    methods: ["branch-and-bound"],
  },
];

/** @type {Choice[]} */
const CONVENTIONS = [
  {
    name: "objective-row",
    label: "Objective row",
    options: { "": "Reduced costs, below", "z-minus-c": "zⱼ − cⱼ, on top", "c-minus-z": "zⱼ and cⱼ − zⱼ, below" },
    methods: TABLEAUX,
    isLook: true,
  },
  {
    name: "artificials",
    label: "Artificials",
    options: { "": "Where needed", "every-row": "On every row", single: "A single x0" },
    methods: ["two-phase", "big-m", "gomory"],
  },
  { name: "slacks", label: "Slacks", options: { "": "s1, s2, …", numbered: "x3, x4, …" }, methods: TABLEAUX },
  { name: "order", label: "Columns", options: { "": "Automatic", natural: "In natural order", written: "As written" } },
  {
    name: "sign-rows",
    label: "Rows like x ≥ 0",
    options: { "": "Automatic", drop: "Left out", keep: "Kept" },
    methods: TABLEAUX,
  },
  { name: "row-operations", label: "Row operations", methods: TABLEAUX, isLook: true },
  { name: "objective-columns", label: "A column for z", methods: TABLEAUX, isLook: true },
  { name: "factors", label: "L and U of the basis, in Revised", methods: TABLEAUX, isLook: true },
];

let areConventionsOpen = false;

/**
 * @param {Choice} choice
 * @returns {string} "" for the default, and for what the address has wrong.
 */
function chosen({ name, options }) {
  const value = state.choices.get(name) ?? "";
  return !options || Object.hasOwn(options, value) ? value : "";
}

/** @returns {Move[] | undefined} Nothing unless pivots are chosen by hand. */
export function moves() {
  const isMove = (/** @type {unknown} */ move) =>
    Array.isArray(move) && [1, 2].includes(move.length) && move.every((name) => typeof name === "string");
  try {
    const listed = JSON.parse(state.choices.get("moves") ?? "");
    return listed.every(isMove) ? listed : [];
  } catch {
    return undefined;
  }
}

/** Goes back to the first step, since the run is now another. */
export function restart() {
  state.choices.delete("step");
  if (state.choices.has("moves")) state.choices.set("moves", "[]");
}

/**
 * @param {Move[] | undefined} byHand
 * @returns {Settings}
 */
export function settings(byHand = moves()) {
  const set = [...MAIN, ...CONVENTIONS].filter(chosen).map((choice) => [choice.name, choice.options ? chosen(choice) : true]);
  // A comma within brackets belongs to a name, as in `x[1,2]`.
  const basis = (state.choices.get("basis") ?? "").split(/,(?![^[(]*[\])])/).map((name) => name.trim());
  return {
    ...Object.fromEntries(set),
    basis: basis.filter(Boolean),
    dualise: state.choices.getAll("dualise"),
    ...(byHand && { moves: byHand }),
  };
}

/**
 * @param {Choice} choice
 * @param {() => void} onChange
 * @returns {HTMLElement}
 */
export function select(choice, onChange) {
  const options = Object.entries(choice.options ?? {}).map(([value, label]) => new Option(label, value));
  const control = make("select", { id: `choose-${choice.name}` }, ...options);
  control.value = chosen(choice);
  control.addEventListener("change", () => {
    choose(choice.name, control.value);
    onChange();
  });
  return make("div", { className: "choice" }, make("label", { htmlFor: control.id }, choice.label), control);
}

/**
 * @param {string} id
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => void} onChange
 * @returns {HTMLElement}
 */
export function checkbox(id, label, checked, onChange) {
  const box = make("input", { type: "checkbox", id, checked, onchange: () => onChange(box.checked) });
  return make("label", { className: "switch" }, box, label);
}

/**
 * @param {string[]} rows
 * @param {() => void} onChange
 * @returns {HTMLElement}
 */
function rowsToPrice(rows, onChange) {
  const listed = state.choices.getAll("dualise");
  const priced = listed.length > 0 ? listed : rows.slice(0, 1);
  const box = (/** @type {string} */ row, /** @type {number} */ at) =>
    checkbox(`price-${at}`, row, priced.includes(row), (isOn) => {
      choose("dualise", ...rows.filter((other) => (other === row ? isOn : priced.includes(other))));
      onChange();
    });
  return make("fieldset", { className: "choice" }, make("legend", {}, "Rows to move into the objective"), ...rows.map(box));
}

/**
 * @param {() => void} onChange
 * @returns {HTMLElement}
 */
function startingBasis(onChange) {
  const value = state.choices.get("basis") ?? "";
  const field = make("input", { id: "choose-basis", value, placeholder: "x1, s2, s3", spellcheck: false, size: 12 });
  field.addEventListener("change", () => {
    choose("basis", field.value);
    onChange();
  });
  return make("div", { className: "choice" }, make("label", { htmlFor: field.id }, "Starting basis"), field);
}

/**
 * The controls that bear on the method of this run.
 * @param {Run} run
 * @param {() => void} onChange
 * @returns {HTMLElement}
 */
export function controls({ method, rows }, onChange) {
  const anew = () => {
    restart();
    onChange();
  };
  const control = (/** @type {Choice} */ choice) => {
    const changed = choice.isLook ? onChange : anew;
    if (choice.options) return select(choice, changed);
    return checkbox(`choose-${choice.name}`, choice.label, Boolean(chosen(choice)), (isOn) => {
      choose(choice.name, isOn ? "on" : "");
      changed();
    });
  };
  const bears = (/** @type {Choice} */ { methods }) => methods?.includes(method) ?? true;
  const more = make("div", { className: "controls conventions", hidden: !areConventionsOpen });
  more.append(...CONVENTIONS.filter(bears).map(control));
  if (TABLEAUX.includes(method)) more.querySelector(".switch")?.before(startingBasis(anew));
  const toggle = make("button", { type: "button", id: "conventions", ariaExpanded: String(areConventionsOpen) }, "Conventions");
  toggle.addEventListener("click", () => {
    areConventionsOpen = !areConventionsOpen;
    [more.hidden, toggle.ariaExpanded] = [!areConventionsOpen, String(areConventionsOpen)];
  });
  const main = MAIN.filter(bears).map(control);
  if (method === "lagrangian") main.push(rowsToPrice(rows, anew));
  return make("div", { className: "controls" }, ...main, toggle, more);
}
