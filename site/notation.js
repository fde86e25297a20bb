// Colours the book's `lp` blocks, with the highlighter that mdBook has loaded.

(() => {
    const highlighter = Reflect.get(window, "hljs");
    highlighter.registerLanguage("lp", () => ({
        case_insensitive: true,
        keywords: {
            keyword:
                "max min maximize minimize maximise minimise subject to var let for in if else " +
                "int bin free integer binary and or not implies assert",
            built_in: "sum abs any all piecewise dual optimal objective",
        },
        contains: [
            highlighter.C_LINE_COMMENT_MODE,
            highlighter.HASH_COMMENT_MODE,
            highlighter.QUOTE_STRING_MODE,
            { className: "number", begin: /\b\d+(\.\d+)?/ },
        ],
    }));
    for (const block of document.querySelectorAll("code.language-lp")) {
        block.innerHTML = highlighter.highlight("lp", block.textContent).value;
    }
})();
