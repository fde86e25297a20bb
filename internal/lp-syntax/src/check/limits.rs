//! The limits on a model's shape, which keep its expansion within what rustc can compile.

use lp_closed::{Diagnostic, Result};

use crate::ast::KeyPart;
use crate::token::{Token, TokenKind};

/// The most index variables in a key: `Parts` in `lp-core` goes this far.
pub const MAX_INDICES: usize = 8;

/// Loops, filters and operations on data nest in the expansion, and rustc recurses over them.
const MAX_NESTED: usize = 128;

/// Refuses more of `what` than rustc's stack can hold.
pub fn check_nesting(count: usize, what: &str, span: &[Token]) -> Result<()> {
    if count <= MAX_NESTED {
        return Ok(());
    }
    let problem = format!("this has more than {MAX_NESTED} {what}, which is the limit");
    let error =
        Diagnostic::past_limit(span, problem, "work some of them out in Rust, before `lp!`");
    Err(error.helped_in_text("name some of them with `let`"))
}

pub fn check_index_count(key: &[KeyPart], span: &[Token]) -> Result<()> {
    if key.len() <= MAX_INDICES {
        return Ok(());
    }
    let problem =
        format!("a family has more than {MAX_INDICES} index variables, which is the limit");
    Err(Diagnostic::new(
        span,
        problem,
        "gather some in a tuple or a struct, or leave some out with `_`",
    ))
}

pub fn check_index_operators(index: &[Token], span: &[Token]) -> Result<()> {
    check_nesting(operator_count(index), "operators in its index", span)
}

fn operator_count(index: &[Token]) -> usize {
    let count = |token: &Token| match &token.kind {
        TokenKind::Punct('+' | '-' | '*' | '/' | '%', _) => 1,
        TokenKind::Group(_, inner) => operator_count(inner),
        _ => 0,
    };
    index.iter().map(count).sum()
}
