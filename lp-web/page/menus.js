// The menus in the bar, which are `<details>` elements.

import { button, byId, make } from "./dom.js";

/**
 * @param {string} id
 * @param {{title: string, about?: string, action: () => void}[]} items
 * @returns {void}
 */
export function fillMenu(id, items) {
  const menu = /** @type {HTMLDetailsElement} */ (byId(id));
  const close = () => {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  };
  const buttons = items.map(({ title, about, action }) => {
    const item = button(title, () => {
      close();
      action();
    });
    if (about) item.append(" ", make("small", {}, about));
    return item;
  });
  menu.append(make("div", {}, ...buttons));

  menu.addEventListener("keydown", (event) => {
    if (event.key === "Escape") close();
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    menu.open = true;
    const at = buttons.findIndex((item) => item === event.target);
    buttons.at(at < 0 ? Math.min(by, 0) : (at + by) % buttons.length)?.focus();
  });
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, (event) => {
      if (!event.composedPath().includes(menu)) menu.open = false;
    });
  }
}
