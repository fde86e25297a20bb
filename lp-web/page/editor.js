// The editor, and the marks on its mistakes.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { make, remark, sentence } from "./dom.js";
import { highlighting } from "./highlight.js";

/** @import { Mistake } from "./protocol" */

/** Marks a change that was not typed. */
const loaded = Annotation.define();

export class Editor {
  #view;

  /**
   * @param {HTMLElement} parent
   * @param {(text: string) => void} onType
   */
  constructor(parent, onType) {
    const listener = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (!docChanged || transactions.some((change) => change.annotation(loaded))) return;
      // Half of a surrogate pair fits neither an address nor a Rust string.
      onType(state.doc.toString().replace(/\p{Surrogate}/gu, "\uFFFD"));
    });
    const extensions = [
      EditorView.contentAttributes.of({ "aria-label": "Model", tabindex: "0" }),
      EditorView.lineWrapping,
      // The page opens a dropped file, instead of inserting it.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      placeholder("max 3x + 2y"),
      lineNumbers(),
      history(),
      bracketMatching(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      highlighting,
      listener,
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  /** @param {string} text */
  load(text) {
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    this.#view.dispatch({ changes, selection: { anchor: 0 }, annotations: loaded.of(true) });
    this.#view.scrollDOM.scrollTo(0, 0);
    this.underline([]);
  }

  /** @param {Mistake[]} mistakes */
  underline(mistakes) {
    const diagnostics = mistakes.flatMap(({ message, help, place }) => {
      if (!place) return [];
      const renderMessage = () =>
        make("div", {}, make("p", {}, ...sentence(message)), ...help.map((fix) => remark("fix", fix)));
      return [{ ...this.#range(place), severity: /** @type {const} */ ("error"), message, renderMessage }];
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  /** @param {NonNullable<Mistake["place"]>} place */
  select(place) {
    const { from, to } = this.#range(place);
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.#view.focus();
  }

  /**
   * The library counts characters and skips invisible ones, while the editor counts UTF-16 units.
   * @param {NonNullable<Mistake["place"]>} place
   * @returns {{from: number, to: number}}
   */
  #range({ line, column, excerpt: [, marked] }) {
    const { doc } = this.#view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    const skip = (/** @type {number} */ at, /** @type {number} */ count) => {
      for (; count > 0 && at < text.length; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) {
        if (!/[\u00AD\u200B\u200E\u200F\u2060\uFEFF]/.test(text[at])) count -= 1;
      }
      return at;
    };
    const start = skip(0, column - 1);
    const end = skip(start, Math.max(Array.from(marked).length, 1));
    // What is missing at the end of a line is shown on its last character.
    return { from: from + (start === end ? skip(0, column - 2) : start), to: from + end };
  }
}
