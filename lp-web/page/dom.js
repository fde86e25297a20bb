// Making elements. A string always becomes text, never markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} label
 * @param {() => void} onclick
 * @returns {HTMLButtonElement}
 */
export function button(label, onclick) {
  return make("button", { type: "button", onclick }, label);
}

/**
 * One of the library's messages as a sentence, with what it quotes in backticks set as code.
 * @param {string} message
 * @returns {(Node | string)[]}
 */
export function sentence(message) {
  const capital = message.replace(/^(?:a|[a-z]{2,})(?= )/, (word) => word[0].toUpperCase() + word.slice(1));
  const ended = /[.?:\n]$/.test(capital) ? capital : `${capital}.`;
  return ended.split(/`([^`]+)`/).map((part, at) => (at % 2 ? make("code", {}, part) : part));
}

/**
 * @param {"note" | "refusal" | "fix"} className
 * @param {string} message
 * @returns {HTMLElement}
 */
export function remark(className, message) {
  return make("p", { className }, ...sentence(message));
}

/**
 * Runs `change`, and if that removes the focused element, focuses its successor of the same id.
 * @param {() => void} change
 * @returns {void}
 */
export function keepingFocus(change) {
  const focused = document.activeElement;
  change();
  if (focused?.id && !focused.isConnected) document.getElementById(focused.id)?.focus({ preventScroll: true });
}
