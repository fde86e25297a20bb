// The view of a run, in which a student may take the pivots over.

import { enliven, pivotForm } from "./board.js";
import { button, make, remark } from "./dom.js";
import { SIMPLEX, checkbox, controls, moves, restart, settings } from "./settings.js";
import { choose, state } from "./state.js";
import { Stepper } from "./stepper.js";

/** @import { Move, Page, Reply, Run, Task } from "./protocol" */

/**
 * Folds away the problem of Phase I, which would push its first tableau out of sight.
 * @param {HTMLElement} part
 * @returns {void}
 */
function foldPhaseOne(part) {
  const problem = part.querySelectorAll(":scope > :not(h2):has(~ h3)");
  if (problem.length === 0) return;
  part.querySelector("h3")?.before(make("details", {}, make("summary", {}, "The problem of this phase"), ...problem));
}

class Steps {
  #ask;
  #put;

  /**
   * @param {(task: Task) => Promise<Reply | undefined>} ask
   * @param {(...nodes: Node[]) => void} put
   */
  constructor(ask, put) {
    this.#ask = ask;
    this.#put = put;
  }

  /**
   * @param {Move[] | undefined} byHand
   * @returns {Promise<Run | undefined>}
   */
  async #run(byHand) {
    const reply = await this.#ask({ steps: { settings: settings(byHand) } });
    return reply?.kind === "run" ? reply : undefined;
  }

  /** @param {string[]} notes */
  async refresh(...notes) {
    const run = await this.#run(moves());
    if (run?.outcome.kind === "illegal-move" && moves()?.length) {
      restart();
      this.refresh(`the pivots in the link were taken back, since ${run.outcome.message}`);
    } else if (run) {
      this.#draw({ ...run, notes: [...notes, ...run.notes] });
    }
  }

  /** @param {Move[] | undefined} byHand */
  #keep(byHand) {
    state.choices.delete("step");
    choose("moves", byHand ? JSON.stringify(byHand) : "");
  }

  /**
   * Makes the moves, or says beside the last why it is wrong.
   * @param {Move[]} byHand
   * @param {HTMLElement} cell
   */
  async #attempt(byHand, cell) {
    const run = await this.#run(byHand);
    if (!run) return;
    const part = cell.closest("section");
    if (run.outcome.kind === "page") {
      this.#keep(byHand);
      this.#draw(run);
      const next = [...document.querySelectorAll(".entry[tabindex='0'], .pivot-form select:first-child")];
      const onward = next.findLast((node) => node.matches(".entry")) ?? next.at(-1) ?? document.getElementById("next");
      if (onward instanceof HTMLElement) onward.focus();
    } else if (part) {
      part.querySelector(".refusal")?.remove();
      part.querySelector(".wrong")?.classList.remove("wrong");
      cell.classList.add("wrong");
      const reason = Object.assign(remark("refusal", run.outcome.message), { role: "alert" });
      cell.closest(".grids, .pivot-form")?.after(reason);
      reason.scrollIntoView({ block: "nearest" });
    }
  }

  /** @param {Run} run */
  #draw(run) {
    const head = [controls(run, () => this.refresh()), ...run.notes.map((note) => remark("note", note))];
    if (run.outcome.kind !== "page") {
      this.#put(...head, remark("note", run.outcome.message));
      return;
    }
    const page = run.outcome;
    const byHand = SIMPLEX.includes(run.method) ? moves() : undefined;
    const stepper = new Stepper(page.html, (part, step) => this.#prepare(part, step, run, page));
    const isWaiting = Boolean(byHand) && stepper.last === page.boards.length;
    if (isWaiting) stepper.leaveOpen();
    if (page.boards.length > 0) stepper.bar.append(this.#handControls(byHand));
    this.#put(...head, stepper.bar, stepper.sheet);
    const step = Number.parseInt(state.choices.get("step") ?? "");
    stepper.show(Number.isNaN(step) ? (byHand ? page.boards.length : 1) : step);
  }

  /**
   * @param {Move[] | undefined} byHand
   * @returns {HTMLElement}
   */
  #handControls(byHand) {
    const change = (/** @type {Move[] | undefined} */ next) => {
      this.#keep(next);
      this.refresh();
    };
    const own = checkbox("by-hand", "Pivot by hand", Boolean(byHand), (isOn) => change(isOn ? [] : undefined));
    const undo = button("Undo pivot", () => byHand?.length && change(byHand.slice(0, -1)));
    Object.assign(undo, { id: "undo", ariaDisabled: String(!byHand?.length) });
    return make("span", { className: "hand" }, own, ...(byHand ? [undo] : []));
  }

  /**
   * @param {HTMLElement} part
   * @param {number} step
   * @param {Run} run
   * @param {Page} page
   */
  #prepare(part, step, run, { boards }) {
    const board = boards[step];
    if (board && step === 0) foldPhaseOne(part);
    if (!board?.first_entry) return;
    const earlier = boards.slice(0, step).flatMap(({ pivot }) => (pivot ? [pivot] : []));
    const onMove = (/** @type {Move} */ move, /** @type {HTMLElement} */ cell) => this.#attempt([...earlier, move], cell);
    const notation = String(settings().notation ?? "tableau");
    enliven(part, board, { notation, isDual: run.method === "dual" }, onMove);

    const candidates = board.pivot || !moves() ? null : part.querySelector(":scope > ul:last-child");
    if (candidates) {
      const prompt = make("p", { className: "prompt" }, notation === "revised" ? "Choose the pivot." : "Click the entry to pivot on.");
      const form = ["revised", "dictionary"].includes(notation) ? [pivotForm(board, onMove)] : [];
      part.append(prompt, ...form, make("details", {}, make("summary", {}, "Hint"), candidates));
    } else if (board.pivot && notation !== "revised") {
      part.append(make("p", { className: "aside" }, "Or click an entry to pivot there yourself."));
    }
  }
}

/**
 * @param {(task: Task) => Promise<Reply | undefined>} ask Runs a task.
 * @param {(...nodes: Node[]) => void} put Fills the view.
 * @returns {void}
 */
export function showSteps(ask, put) {
  new Steps(ask, put).refresh();
}
