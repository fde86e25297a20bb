//! Solving while compiling, for assertions and for the `const` header.

mod assertion;
mod describe;
mod explain;
mod optimum;
mod proof;

use lp_core::__private::Prover;
use lp_core::Model;
use lp_syntax::Diagnostic;
use lp_syntax::ast::{Header, HeaderKind};
use lp_syntax::ir::Program;
use lp_syntax::token::Token;

pub use optimum::Optimum;
use proof::{Failure, Proof};

/// The work that one model may take, in operations on small fractions. It may rise in a later
/// release, but must never fall, or builds that pass would fail.
const DEFAULT_BUDGET: u64 = 20_000_000;

/// Decides every assertion, and gives the optimum if there is a `const` header. `model` builds the
/// program's model, and is called only if there is something to prove.
pub fn prove(
    program: &Program,
    header: Option<&Header>,
    model: impl FnOnce() -> Model,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Optimum> {
    let constant = header.filter(|header| matches!(header.kind, HeaderKind::Const { .. }));
    if program.assertions.is_empty() && constant.is_none() {
        return None;
    }
    let budget = program.budget.map_or(DEFAULT_BUDGET, |stated| stated.max(DEFAULT_BUDGET));
    let mut proof = Proof { program, prover: Prover::new(&model(), budget), budget };
    let mut is_explained = false;
    let mut report = |proof: &mut Proof, failure, lead: &str, span: &[Token]| match failure {
        Failure::False(truth, help) => {
            diagnostics.push(Diagnostic::new(span, format!("{lead}: {truth}"), help))
        }
        // It would be the same story for every later statement.
        Failure::Unsolved(_) if is_explained => {}
        Failure::Unsolved(error) => {
            is_explained = true;
            proof.explain(&error, lead, span, diagnostics);
        }
    };
    for assertion in &program.assertions {
        if let Err(failure) = proof.decide(&assertion.kind) {
            report(&mut proof, failure, "assertion failed", assertion.source);
        }
    }
    let header = constant?;
    proof
        .smallest_optimum()
        .map_err(|failure| report(&mut proof, failure, "this constant has no value", header.tokens))
        .ok()
}
