//! Working out a closed model, which names no Rust value. It serves `lp!` and text alike.
//!
//! 1. `resolve` compiles each piece of Rust in the program to `Code`, and so finds any name that the
//!    model does not define, even where no set ever reaches it.
//! 2. The `Evaluator` walks the program. It runs that code (`run`), repeats what has generators
//!    (`repeat`), and gathers a [`Closed`] model, in which every member and number is written out.

mod assertion;
mod code;
mod compile;
mod condition;
mod evaluator;
mod expression;
mod family;
mod literal;
mod method;
mod model;
mod operator;
mod repeat;
mod resolve;
mod run;
mod table;
mod value;

use lp_closed::{Closed, Result};

use crate::ast::{Header, HeaderKind};
use crate::ir::Program;

/// The work that one model may take, in operations on small fractions. It may rise in a later
/// release, but must never fall, or builds that pass would fail.
pub const DEFAULT_BUDGET: u64 = 20_000_000;

/// What makes `lp!` evaluate a model itself, and what to do instead if that names a Rust value.
fn reason(program: &Program, header: Option<&Header>) -> Option<(&'static str, &'static str)> {
    if header.is_some_and(|header| matches!(header.kind, HeaderKind::Const { .. })) {
        Some(("a `const` model is solved while compiling", "use a `model` header"))
    } else if !program.assertions.is_empty() {
        Some(("an assertion is proved while compiling", "check the solution with `assert_eq!`"))
    } else if !program.tables.is_empty() {
        let instead = "move all the data out of `lp!`";
        Some(("a model with data in a `let` is worked out while compiling", instead))
    } else {
        None
    }
}

/// Whether `lp!` evaluates this model itself.
pub fn is_evaluated(program: &Program, header: Option<&Header>) -> bool {
    reason(program, header).is_some()
}

/// Evaluates a program that has passed its checks.
pub fn evaluate(program: &Program, header: Option<&Header>) -> Result<Closed> {
    let compiled = resolve::resolve(program, reason(program, header).unwrap_or_default())?;
    evaluator::Evaluator::new(program, &compiled).model()
}
