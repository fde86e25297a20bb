// What the user has typed and chosen, and its place in the address: `?view=steps#model=…`.

/** @import { Language, Task, Job } from "./protocol" */

const PREFIX = "#model=";
/** Browsers refuse longer addresses. Such a model is kept in the history's entry instead. */
const MOST_IN_ADDRESS = 500_000;
/** Browsers also refuse to rewrite the address many times a second. */
const SAVE_MILLISECONDS = 350;
const KEY = "exact-lp playground";

export const state = { text: "", choices: new URLSearchParams() };

let lastSaved = -Infinity;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

/** @returns {Language} */
export function language() {
  return state.choices.get("format") === "file" ? "file" : "notation";
}

/**
 * @param {Task} task
 * @returns {Job}
 */
export function job(task) {
  return { text: state.text, language: language(), task };
}

/**
 * Sets a choice, or without a value goes back to its default.
 * @param {string} name
 * @param {string[]} values
 * @returns {void}
 */
export function choose(name, ...values) {
  state.choices.delete(name);
  for (const value of values.filter(Boolean)) state.choices.append(name, value);
  save();
}

/** @returns {string | undefined} Nothing if the model is too long for a link. */
export function link() {
  const encoded = state.text.length > MOST_IN_ADDRESS ? undefined : encodeURIComponent(state.text);
  // A bracket would end the link in Markdown, and a last dot is dropped from one in a message.
  const safe = encoded?.replace(/[()]|\.$/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
  return safe === undefined || safe.length > MOST_IN_ADDRESS ? undefined : withoutModel() + PREFIX + safe;
}

/** @returns {string} */
function withoutModel() {
  const query = state.choices.toString();
  return location.href.replace(/[?#].*/s, "") + (query && `?${query}`);
}

/**
 * A `%` that starts no code stays as it is, so a link that was cut short still opens.
 * @param {string} encoded
 * @returns {string}
 */
function decode(encoded) {
  const bytes = (/** @type {string} */ run) => Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16));
  return encoded.replace(/(?:%[0-9a-f]{2})+/gi, (run) => new TextDecoder().decode(bytes(run)));
}

/**
 * @param {"pushState" | "replaceState"} method
 * @returns {void}
 */
function write(method) {
  clearTimeout(timer);
  [timer, lastSaved] = [undefined, performance.now()];
  const address = link();
  history[method]({ text: address ? undefined : state.text }, "", address ?? withoutModel());
}

/** Brings the address up to date, at once or very soon. */
export function save() {
  const wait = lastSaved + SAVE_MILLISECONDS - performance.now();
  if (wait <= 0) write("replaceState");
  else timer ??= setTimeout(write, wait, "replaceState");
}

/**
 * Moves on to another model. The browser's Back button returns to this one.
 * @param {string} text
 * @param {URLSearchParams} choices
 * @returns {void}
 */
export function visit(text, choices) {
  write("replaceState");
  Object.assign(state, { text, choices });
  write("pushState");
}

/**
 * Takes the state from the address.
 * @returns {boolean} Whether that holds a model.
 */
export function load() {
  clearTimeout(timer);
  timer = undefined;
  const text = location.hash.startsWith(PREFIX) ? decode(location.hash.slice(PREFIX.length)) : history.state?.text;
  state.choices = new URLSearchParams(location.search);
  if (typeof text === "string") state.text = text;
  return typeof text === "string";
}

/**
 * Takes the state from the address, or from the last visit if that has no model. On a reload it
 * takes what this tab held, since the address may lag behind the typing.
 * @returns {boolean} Whether there was any.
 */
export function restore() {
  const isInAddress = load();
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  const isReload = arrival?.type === "reload";
  if (isInAddress && !isReload) return true;
  try {
    const left = JSON.parse((isReload ? sessionStorage : localStorage).getItem(KEY) ?? "null");
    if (!left) return isInAddress;
    state.text = String(left.text);
    if (isReload || !location.search) state.choices = new URLSearchParams(left.query);
    return true;
  } catch {
    return isInAddress;
  }
}

/** Keeps the state for a reload, and for the next visit. */
export function leave() {
  const left = JSON.stringify({ text: state.text, query: state.choices.toString() });
  try {
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, left);
    localStorage.setItem(KEY, left);
  } catch {
    // Storage is full or forbidden, and the history's entry is all that there is.
  }
}
