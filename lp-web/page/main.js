// Joins the editor, the address, the solver and the views.

import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import * as files from "./files.js";
import { fillMenu } from "./menus.js";
import { watch } from "./progress.js";
import { restart } from "./settings.js";
import { Solver } from "./solver.js";
import { choose, job, language, leave, load, restore, save, state, visit } from "./state.js";
import { announce, invite, wait } from "./verdict.js";
import { Views } from "./views.js";

/** The pause in typing after which the model is solved. */
const TYPING_MILLISECONDS = 200;
/** For this long the last answer stays, dimmed, so that a quick solve does not flicker. */
const STALE_MILLISECONDS = 400;

const [solver, views] = [new Solver(), new Views()];
const format = /** @type {HTMLSelectElement} */ (byId("format"));
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

const editor = new Editor(byId("editor"), (text) => {
  state.text = text;
  restart();
  save();
  outdate();
  timer = setTimeout(solve, TYPING_MILLISECONDS);
});

/** Drops the work on a text that has changed. */
function outdate() {
  clearTimeout(timer);
  solver.drop();
  views.solver.drop();
  byId("answer").ariaBusy = "true";
}

async function solve() {
  outdate();
  if (state.text.trim() === "") {
    byId("answer").ariaBusy = "false";
    invite();
    views.hide();
    return;
  }
  timer = setTimeout(() => {
    byId("answer").ariaBusy = "false";
    wait();
    views.show(undefined);
  }, STALE_MILLISECONDS);
  const reply = await solver.run(job("answer"));
  if (!reply) return;
  clearTimeout(timer);
  byId("answer").ariaBusy = "false";
  editor.underline(reply.kind === "mistakes" ? reply.mistakes : []);
  announce(reply, editor, solve);
  if (reply.kind === "mistakes") views.hide();
  else views.show(reply);
}

/** Shows a state that was not typed. */
function show() {
  editor.load(state.text);
  format.value = language();
  showPresenting();
  solve();
}

function showPresenting() {
  const isOn = state.choices.has("present");
  document.documentElement.classList.toggle("presenting", isOn);
  byId("present").ariaPressed = String(isOn);
}

/**
 * @param {string} text
 * @param {string} query
 * @returns {void}
 */
function open(text, query) {
  const choices = new URLSearchParams(query);
  if (state.choices.has("present")) choices.set("present", "on");
  visit(text, choices);
  show();
}

fillMenu("examples", EXAMPLES.map(({ title, about, text, query }) => ({ title, about, action: () => open(text, query) })));
fillMenu("copy", [
  { title: "Link", about: "It holds the text and this view", action: files.copyLink },
  { title: "Rust", about: "A program with lp!", action: () => files.copy("rust", "as Rust") },
  { title: "LaTeX", about: "The problem, to paste", action: () => files.copy("latex", "as LaTeX") },
  { title: "LP", about: "CPLEX LP", action: () => files.copy("lp", "as LP") },
  { title: "MPS", about: "Free MPS", action: () => files.copy("mps", "as MPS") },
]);
fillMenu("download", [
  { title: "Certificate", about: "The proof, for anyone to check", action: () => files.download("certificate") },
  { title: "JSON", about: "Every value, to the last digit", action: () => files.download("json") },
  { title: "Handout", about: "The steps, in LaTeX", action: () => files.download("steps-latex") },
  { title: "Text", about: "As it stands in the editor", action: files.downloadText },
]);
files.acceptFiles((text, kind) => open(text, kind === "file" ? "format=file" : ""));
watch([solver, views.solver, files.solver]);

format.addEventListener("change", () => {
  choose("format", format.value === "file" ? "file" : "");
  solve();
});
byId("present").addEventListener("click", () => {
  choose("present", state.choices.has("present") ? "" : "on");
  showPresenting();
});
addEventListener("popstate", () => {
  load();
  // A link that changes only the model keeps the query, whose pivots are for the last one.
  if (!history.state) restart();
  save();
  show();
});
addEventListener("pagehide", leave);
document.addEventListener("visibilitychange", leave);

if (!restore()) state.text = EXAMPLES[0].text;
save();
show();
