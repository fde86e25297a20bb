// The head of the answer: a verdict, the mistakes, or why there is neither.

import { figure } from "./blocks.js";
import { button, byId, make, remark, sentence } from "./dom.js";
import { describe } from "./progress.js";

/** @import { Editor } from "./editor.js" */
/** @import { Mistake, Reply } from "./protocol" */

/**
 * @param {string} status
 * @param {(Node | string)[]} headline
 * @param {Node[]} rest
 * @returns {void}
 */
function show(status, headline, ...rest) {
  const head = byId("verdict");
  head.dataset.status = status;
  const badge = status ? [make("span", { className: "badge" }, status), " "] : [];
  head.replaceChildren(make("h2", {}, ...badge, make("span", {}, ...headline)), ...rest);
}

/**
 * @param {Mistake} mistake
 * @param {Editor} editor
 * @returns {HTMLElement}
 */
function card({ message, help, place }, editor) {
  const parts = [make("p", {}, ...sentence(message)), ...help.map((fix) => remark("fix", fix))];
  if (place) {
    const [before, marked, after] = place.excerpt;
    const jump = button(`Line ${place.line}, column ${place.column}`, () => editor.select(place));
    parts.splice(1, 0, make("pre", {}, before, make("mark", {}, marked || " "), after));
    parts.unshift(jump);
  }
  return make("div", { className: "mistake" }, ...parts);
}

/** For an editor with nothing in it. */
export function invite() {
  show("", ["Write a linear program"], make("p", {}, "Or choose an example, or drop an LP or MPS file here."));
}

/** While the first answer, or a slow one, is on its way. */
export function wait() {
  show("", ["Solving…"]);
}

/**
 * @param {Reply} reply
 * @param {Editor} editor
 * @param {() => void} again
 * @returns {void}
 */
export function announce(reply, editor, again) {
  const retry = Object.assign(button("Solve again", again), { id: "again" });
  if (reply.kind === "answer") {
    const { status, headline, objective, basis } = reply.verdict;
    const value = objective ? [" ", make("strong", {}, ...figure(objective))] : [];
    const warnings = reply.warnings.map(({ line, message }) => remark("note", line ? `line ${line}: ${message}` : message));
    show(status, [headline, ...value], make("p", {}, basis), ...warnings);
  } else if (reply.kind === "mistakes") {
    const count = reply.mistakes.length;
    const headline = count === 1 ? "There is a mistake to fix" : `There are ${count} mistakes to fix`;
    show("error", [headline], ...reply.mistakes.map((mistake) => card(mistake, editor)));
  } else if (reply.kind === "stopped") {
    const figures = reply.progress ? [make("p", {}, `Last seen: ${describe(reply.progress).join(" · ")}`)] : [];
    show("stopped", ["Nothing is proved yet"], ...figures, retry);
    retry.focus();
  } else if (reply.kind === "refused") {
    show("error", ["There is no answer"], remark("refusal", reply.message), retry);
  }
}
