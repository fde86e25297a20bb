// What leaves the page, by the clipboard or as a download, and the files that come in.

import { button, byId, make, sentence } from "./dom.js";
import { settings } from "./settings.js";
import { Solver } from "./solver.js";
import { job, language, link, state } from "./state.js";

/** @import { Language, Target } from "./protocol" */

/** As `MOST_BYTES` in `src/read.rs`. One byte more is enough for that to refuse a file. */
const MOST_BYTES = 8 << 20;
const TOAST_MILLISECONDS = 3000;

export const solver = new Solver();

/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

/**
 * A bare confirmation fades. One with more to say stays until it is closed.
 * @param {string} message
 * @param {string[]} notes
 * @returns {void}
 */
function tell(message, ...notes) {
  const clear = () => byId("toast").replaceChildren();
  const lines = [message, ...notes].map((line) => make("p", {}, ...sentence(line)));
  byId("toast").replaceChildren(...lines, ...(notes.length > 0 ? [button("Close", clear)] : []));
  clearTimeout(timer);
  if (notes.length === 0) timer = setTimeout(clear, TOAST_MILLISECONDS);
}

/**
 * @param {string} text
 * @param {string} what
 * @param {string[]} notes
 * @returns {Promise<void>}
 */
async function toClipboard(text, what, ...notes) {
  try {
    await navigator.clipboard.writeText(text);
    tell(`Copied ${what}`, ...notes);
  } catch {
    // A page that is not served over HTTPS has no clipboard.
    const field = /** @type {HTMLTextAreaElement} */ (byId("copy-text"));
    field.value = text;
    byId("copy-notes").replaceChildren(...notes.map((note) => make("p", {}, ...sentence(note))));
    /** @type {HTMLDialogElement} */ (byId("copy-dialog")).showModal();
    field.select();
  }
}

/**
 * @param {string} name
 * @param {string} text
 * @param {string[]} notes
 * @returns {void}
 */
function toDisk(name, text, ...notes) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  tell(`Saved \`${name}\``, ...notes);
}

/**
 * @param {Target} target
 * @returns {Promise<{name: string, text: string, notes: string[]} | undefined>}
 */
async function written(target) {
  const reply = await solver.run(job({ export: { target, settings: settings() } }));
  if (reply?.kind === "refused") tell("Nothing was written", reply.message);
  if (reply?.kind === "mistakes") tell("Nothing was written, since there is a mistake to fix first");
  if (reply?.kind === "stopped") tell("Nothing was written, since it was stopped");
  return reply?.kind === "file" ? reply : undefined;
}

/**
 * @param {Target} target
 * @param {string} what
 * @returns {Promise<void>}
 */
export async function copy(target, what) {
  const file = await written(target);
  if (file) await toClipboard(file.text, what, ...file.notes);
}

/**
 * @param {Target} target
 * @returns {Promise<void>}
 */
export async function download(target) {
  const file = await written(target);
  if (file) toDisk(file.name, file.text, ...file.notes);
}

export function downloadText() {
  const ending = /^ENDATA/im.test(state.text) ? "mps" : language() === "file" ? "lp" : "lpm";
  toDisk(`model.${ending}`, state.text);
}

export function copyLink() {
  const address = link();
  if (address) toClipboard(address, "the link");
  else tell("There is no link", "this text is too long for an address; download it instead");
}

/**
 * Opens each file that is dropped on the page or chosen by its button.
 * @param {(text: string, language: Language) => void} onOpen
 * @returns {void}
 */
export function acceptFiles(onOpen) {
  const open = async (/** @type {File[]} */ [file, ...others]) => {
    if (!file) return;
    const failed = (/** @type {string} */ reason) => tell(`Cannot open \`${file.name}\``, reason);
    const bytes = await file.slice(0, MOST_BYTES + 1).arrayBuffer().catch((error) => failed(error.message));
    const reply = bytes ? await solver.run({ bytes }) : undefined;
    if (reply?.kind === "refused") failed(reply.message);
    if (reply?.kind !== "text") return;
    onOpen(reply.text, /\.(lpm|txt)(\.gz)?$/i.test(file.name) ? "notation" : "file");
    if (others.length > 0) tell(`Only \`${file.name}\` was opened, since the page holds one file at a time`);
  };
  const picker = /** @type {HTMLInputElement} */ (byId("picker"));
  byId("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    open([...(picker.files ?? [])]);
    picker.value = "";
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open([...event.dataTransfer.files]);
    });
  }
}
