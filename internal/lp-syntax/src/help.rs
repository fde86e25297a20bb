//! Advice that both the parser and the checks give.

use lp_closed::Diagnostic;

use crate::token::{Token, snippet};

pub const SUM: &str = "write `sum(x[i] for i in 0..n)`, or `x + y`";

pub const MISSING_SEMICOLON: &str =
    "if these are two constraints, a `;` is missing between them; a range reads `1 <= x + y <= 5`";

pub const IFF: &str = "write `a = b` of two binary variables, and else `a implies b; b implies a;`";

/// The error for a statement that is only an expression.
pub fn not_compared(tokens: &[Token]) -> Diagnostic {
    if let [word, _] = tokens
        && let Some(word @ ("any" | "all")) = word.ident()
    {
        return without_for(word, tokens);
    }
    Diagnostic::new(
        tokens,
        format!("`{}` is not compared with anything", snippet(tokens)),
        "add `<=`, `>=` or `=` and a right side, or put `max` or `min` before an objective",
    )
}

/// The error for `any(a, b)`.
pub fn without_for(word: &str, call: &[Token]) -> Diagnostic {
    Diagnostic::new(
        call,
        format!("`{word}` takes one condition with `for`"),
        format!("write `{word}(x[i] >= 1 for i in 0..n)`, or join a few with `or` and `and`"),
    )
}
