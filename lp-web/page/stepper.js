// A run's page, one part at a time, with its pictures kept in step.

import { figureOf, parse } from "./blocks.js";
import { button, make } from "./dom.js";
import { checkbox } from "./settings.js";
import { choose, state } from "./state.js";

/** The parts of the library's page. A name cannot end one, since it is escaped. */
const SECTION = /<section[^>]*>\n(.*?)<\/section>/gs;
/** To set out a run with more HTML at once would freeze the page. */
const MOST_SHOWN_AT_ONCE = 1_500_000;

// The arrow keys turn the pages unless they have another job. So do a presenter's keys, when presenting.
addEventListener("keydown", (event) => {
  const keys = { ArrowLeft: "back", ArrowRight: "next", ...(state.choices.has("present") && { PageUp: "back", PageDown: "next" }) };
  const control = document.getElementById(Object.entries(keys).find(([key]) => key === event.key)?.[1] ?? "");
  const hasOwnUse = document.activeElement?.matches("select, textarea, input:not([type=checkbox]), .cm-content, .grids, .chart");
  const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  if (!control || event.defaultPrevented || hasOwnUse || isModified) return;
  event.preventDefault();
  control.click();
});

export class Stepper {
  /** The HTML of the model, of each step, and of the result if there is one yet. */
  #sources;
  /** @type {HTMLElement[]} Those that have been shown. */
  #parts = [];
  #isShort;
  #captions;
  #at = 0;
  #position = make("span", { className: "position", role: "status" });
  #back = Object.assign(button("← Back", () => this.go(this.#at - 1)), { id: "back" });
  #next = Object.assign(button("Next →", () => this.go(this.#at + 1)), { id: "next", className: "primary" });
  #slider = make("input", { type: "range", id: "slider", min: "0", ariaLabel: "Step" });
  #onShow;
  bar;
  sheet;

  /**
   * @param {string} html
   * @param {(part: HTMLElement, step: number) => void} onShow Called before a step is first shown.
   */
  constructor(html, onShow) {
    this.#sources = [...html.matchAll(SECTION)].flatMap(([whole, content]) => (content ? [whole] : []));
    this.#captions = this.#sources.map((source) => source.match(/aria-label="(.*?)"/)?.[1] ?? "");
    this.#isShort = html.length <= MOST_SHOWN_AT_ONCE;
    this.#onShow = onShow;

    const page = parse(html.slice(html.lastIndexOf("</section>")));
    const pictures = [...page.querySelectorAll(".chart"), ...figureOf(page)];
    const className = html.includes('class="grids wide') ? "lp sheet broad" : "lp sheet";
    this.sheet = make("div", { className }, make("div", { className: "parts" }), ...pictures);

    this.#slider.max = String(this.last);
    this.#slider.addEventListener("input", () => this.go(this.#slider.valueAsNumber));
    const all = checkbox("all", "Show all", state.choices.has("all"), (isOn) => {
      choose("all", isOn ? "on" : "");
      this.show(this.#at);
    });
    all.hidden = !this.#isShort;
    this.bar = make("div", { className: "stepper" }, this.#back, this.#next, this.#slider, this.#position, all);
  }

  /** @returns {number} */
  get last() {
    return this.#sources.length - 1;
  }

  /** @param {number} at */
  go(at) {
    this.show(at);
    choose("step", String(this.#at));
    if (state.choices.has("all")) this.#parts[this.#at].scrollIntoView({ block: "center" });
  }

  /** @param {number} at */
  show(at) {
    this.#at = Math.max(0, Math.min(at, this.last));
    const isAll = this.#isShort && state.choices.has("all");
    const shown = isAll ? this.#sources.map((_, other) => this.#part(other)) : [this.#part(this.#at)];
    this.sheet.firstElementChild?.replaceChildren(...shown);
    this.#position.textContent = this.#slider.ariaValueText = this.#captions[this.#at];
    this.#slider.valueAsNumber = this.#at;
    [this.#back.ariaDisabled, this.#next.ariaDisabled] = [String(this.#at === 0), String(this.#at === this.last)];

    const step = Number(this.#parts[this.#at].dataset.step ?? -1);
    const reached = Number((isAll ? this.#parts[this.last] : this.#parts[this.#at]).dataset.step ?? -1);
    for (const node of this.sheet.querySelectorAll("[data-point]")) {
      node.classList.toggle("current", Number(node.getAttribute("data-point")) === step);
    }
    for (const node of this.sheet.querySelectorAll("[data-move]")) {
      node.classList.toggle("ahead", Number(node.getAttribute("data-move")) > reached);
    }
    this.#centreChart();
  }

  /**
   * @param {number} at
   * @returns {HTMLElement}
   */
  #part(at) {
    if (!this.#parts[at]) {
      this.#parts[at] = /** @type {HTMLElement} */ (document.adoptNode(parse(this.#sources[at]).children[0]));
      this.#parts[at].removeAttribute("aria-label");
      this.#onShow(this.#parts[at], at - 1);
    }
    return this.#parts[at];
  }

  /** Scrolls a large tree to the node of this step. */
  #centreChart() {
    const [chart, spot] = [".chart", ".chart .current"].map((selector) => this.sheet.querySelector(selector));
    if (!chart || !spot) return;
    const [outer, inner] = [chart.getBoundingClientRect(), spot.getBoundingClientRect()];
    chart.scrollBy(inner.x - outer.x + (inner.width - outer.width) / 2, inner.y - outer.y + (inner.height - outer.height) / 2);
  }

  /** Says that the run goes on, so the number of its steps is not known. */
  leaveOpen() {
    this.#captions = this.#captions.map((caption) => caption.replace(/ of \d+$/, ""));
  }
}
