// The tabs, and the view under the one that is chosen.

import { render } from "./blocks.js";
import { button, byId, keepingFocus, make, remark } from "./dom.js";
import { select } from "./settings.js";
import { Solver } from "./solver.js";
import { choose, job, state } from "./state.js";
import { showSteps } from "./steps.js";

/** @import { Reply, Task } from "./protocol" */

const TABS = { result: "Result", steps: "Steps", plot: "Plot", dual: "Dual", ranges: "Ranges", conflict: "Conflict" };
const NAMES = Object.keys(TABS);
const DUAL_NAMES = { name: "names", label: "Name its variables", options: { "": "y1, y2, …", rows: "after the rows" } };

export class Views {
  solver = new Solver();
  /** @type {Reply | undefined} Nothing while the solve lasts. */
  #answer;
  #panel = byId("view");

  constructor() {
    const tabs = Object.entries(TABS).map(([name, label]) => {
      const tab = Object.assign(button(label, () => this.#open(name)), { id: `tab-${name}`, role: "tab" });
      tab.setAttribute("aria-controls", "view");
      return tab;
    });
    byId("tabs").append(...tabs);
    byId("tabs").addEventListener("keydown", (event) => {
      const at = NAMES.indexOf(this.#current());
      const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
      if (target === undefined || event.altKey) return;
      event.preventDefault();
      const name = NAMES[(target + NAMES.length) % NAMES.length];
      this.#open(name);
      byId(`tab-${name}`).focus();
    });
  }

  /** Hides the views, since there is no model. */
  hide() {
    this.solver.drop();
    byId("views").hidden = true;
    this.#panel.replaceChildren();
  }

  /** @param {Reply | undefined} answer */
  show(answer) {
    this.#answer = answer;
    byId("views").hidden = false;
    this.#refresh();
  }

  /** @returns {string} */
  #current() {
    return NAMES.find((name) => name === state.choices.get("view")) ?? NAMES[0];
  }

  /** @param {string} name */
  #open(name) {
    if (name === this.#current()) return;
    choose("view", name === NAMES[0] ? "" : name);
    this.#refresh();
  }

  #refresh() {
    const [view, answer] = [this.#current(), this.#answer];
    for (const name of NAMES) {
      Object.assign(byId(`tab-${name}`), { ariaSelected: String(name === view), tabIndex: name === view ? 0 : -1 });
    }
    if (this.#panel.dataset.view !== view) this.#panel.replaceChildren();
    this.#panel.dataset.view = view;
    this.#panel.setAttribute("aria-labelledby", `tab-${view}`);
    this.solver.drop();

    if (view === "steps") {
      showSteps((task) => this.#ask(task), (...nodes) => this.#put(...nodes));
    } else if (view === "dual") {
      const names = state.choices.get("names") === "rows" ? "rows" : "numbered";
      this.#fill({ dual: { names } }, make("div", { className: "controls" }, select(DUAL_NAMES, () => this.#refresh())));
    } else if (view === "plot" || view === "ranges") {
      this.#fill(view);
    } else if (answer?.kind !== "answer") {
      this.#put();
    } else if (view === "result") {
      this.#put(render(answer.blocks));
    } else if (answer.verdict.status === "infeasible") {
      this.#fill("conflict");
    } else {
      this.#put(remark("note", "the model is feasible, so it has no conflict"));
    }
  }

  /**
   * @param {Task} task
   * @param {Node[]} controls
   */
  async #fill(task, ...controls) {
    const reply = await this.#ask(task);
    if (reply?.kind === "view") this.#put(...controls, render(reply.blocks));
  }

  /**
   * Runs a task, and deals with a reply that has nothing to show.
   * @param {Task} task
   * @returns {Promise<Reply | undefined>}
   */
  async #ask(task) {
    this.#panel.ariaBusy = "true";
    const reply = await this.solver.run(job(task));
    if (reply) this.#panel.ariaBusy = "false";
    if (reply?.kind === "refused") this.#put(remark("note", reply.message));
    if (reply?.kind === "mistakes") this.#put();
    if (reply?.kind === "stopped") this.#put(remark("note", "this view was stopped"), button("Try again", () => this.#refresh()));
    return reply;
  }

  /** @param {Node[]} nodes */
  #put(...nodes) {
    this.#panel.ariaBusy = "false";
    keepingFocus(() => this.#panel.replaceChildren(...nodes));
  }
}
