// Colours for the editor. They only guess; the library decides what a text means.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const KEYWORDS = new RegExp(
  "^(?:(?:max|min)(?:imi[sz]e)?|subject|to|st|such|that|var|let|assert|for|in|if|else|and|or|not|implies|" +
    "sum|abs|any|all|piecewise|free|int|integer|bin|binary|general|unrestricted|urs|bounds|end|" +
    "rows|columns|rhs|ranges|endata)$",
  "i",
);

const words = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^(?:#|\/\/|\\).*|^\/\*.*?(?:\*\/|$)/)) return "comment";
    if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return "string";
    if (stream.match(/^s\.t\./i)) return "keyword";
    if (stream.match(/^\d+(?:\.\d+)?/)) return "number";
    if (stream.match(/^[\p{L}_][\p{L}\p{N}_]*/u)) {
      if (KEYWORDS.test(stream.current())) return "keyword";
      return stream.match(/^(?:\[[^\]]*\])?:/, false) ? "labelName" : null;
    }
    stream.next();
    return null;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--quiet)" },
  { tag: tags.keyword, color: "var(--accent)", fontWeight: "600" },
  { tag: [tags.number, tags.string], color: "var(--good)" },
  { tag: tags.labelName, color: "var(--label)" },
]);

export const highlighting = [words, syntaxHighlighting(colours)];
