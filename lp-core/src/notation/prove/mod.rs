//! Solving a closed model for its assertions, and for the `const` header.

mod assertion;
mod comparison;
mod describe;
mod explain;
mod optimum;
mod proof;

use lp_closed::Closed;
use lp_closed::{Diagnostic, Span};

pub use optimum::Optimum;
use proof::{Failure, Proof};

use crate::model::Model;

/// Decides every assertion about the `model` built from `closed`. Given the place of a `const`
/// header, it also finds the optimum that this holds.
pub fn prove(
    closed: &Closed,
    model: &Model,
    constant: Option<Span>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Optimum> {
    if closed.assertions.is_empty() && constant.is_none() {
        return None;
    }
    let mut proof = Proof::new(closed, model);
    let mut is_explained = false;
    let mut report = |proof: &mut Proof, failure, lead: &str, span: Span| match failure {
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
    for assertion in &closed.assertions {
        for case in &assertion.cases {
            let Err(failure) = proof.decide(&case.claim, assertion.cases.len()) else { continue };
            let lead = match (&failure, &*case.indices) {
                (Failure::Unsolved(_), _) | (_, "") => "assertion failed".into(),
                (_, indices) => format!("assertion failed for {indices}"),
            };
            report(&mut proof, failure, &lead, assertion.source);
            break;
        }
    }
    let header = constant?;
    proof
        .smallest_optimum()
        .map_err(|failure| report(&mut proof, failure, "this constant has no value", header))
        .ok()
}
