//! The state of one model's proofs, and the ways in which one fails.

use lp_closed::Closed;

use crate::analysis::Prover;
use crate::answer::SolveError;
use crate::model::{Model, ModelData};
use crate::number::Rational;

/// Why a statement fails.
pub enum Failure {
    /// What is true instead, and what to write.
    False(String, String),
    Unsolved(SolveError),
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        Self::Unsolved(error)
    }
}

pub struct Proof<'a> {
    pub closed: &'a Closed,
    pub model: &'a ModelData,
    pub prover: Prover,
    /// Whether there is just one optimal point, and then that point. `None` until it is asked.
    pub only_optimum: Option<Option<Vec<Rational>>>,
}

impl<'a> Proof<'a> {
    /// Solves the model, with the work that evaluating has left.
    pub fn new(closed: &'a Closed, model: &'a Model) -> Self {
        // Only these could be proved by plain branching in release 0.1, and so need the allowance.
        let prover = if closed.is_literal && !model.has_logic() {
            Prover::new(model, closed.budget)
        } else if model.has_integers() || !model.is_convex() {
            // A unit of the search takes longer than others in an unoptimised macro.
            Prover::within(model, (closed.budget - closed.work) / 2)
        } else {
            Prover::within(model, closed.budget - closed.work)
        };
        Self { closed, model: model.data(), prover, only_optimum: None }
    }
}
