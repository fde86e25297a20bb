//! One problem, from start to proposal.

use crate::{Basis, Limits, Observer, Problem, Simplex, Verdict};

/// A basis of the original problem, and what it appears to show.
#[derive(Clone, Debug)]
pub struct Proposal {
    /// What the basis appears to show.
    pub verdict: Verdict,
    /// It has one basic item for each row, and no item rests at an infinite bound.
    pub basis: Basis,
}

/// Solves `problem` from `start`, which is mended if need be, or else with presolve.
pub fn solve(problem: &Problem, start: Option<&Basis>, observer: Observer) -> Proposal {
    let mut simplex = Simplex::new(problem);
    if let Some(start) = start {
        simplex.set_basis(start);
    }
    let verdict = simplex.solve(Limits::default(), observer);
    Proposal {
        verdict,
        basis: simplex.basis(),
    }
}
