//! Runs the floating-point method that was asked for. Without the feature `interior` there is one.

use lp_revised::{Basis, Observer, Problem, Proposal, Simplex, Verdict};

use crate::Method;

/// A run of the simplex from its current basis.
type Pivot<'a> = &'a dyn Fn(&mut Simplex, Observer) -> Verdict;

/// Below this work, some ten milliseconds, there is little to gain. So a small problem ends on the
/// same vertex with the feature and without.
#[cfg(feature = "interior")]
const LINEAR_HEAD_START: u64 = 4_000_000;

/// In a search the root is a small part of the work, and the simplex's weights serve the nodes.
#[cfg(feature = "interior")]
const ROOT_HEAD_START: u64 = 100_000_000;

#[cfg(feature = "interior")]
fn choice(method: Method, head_start: u64) -> Option<lp_interior::Choice> {
    match method {
        Method::Interior => Some(lp_interior::Choice::Always),
        Method::Auto => Some(lp_interior::Choice::IfQuicker { head_start }),
        Method::Tableau | Method::Revised => None,
    }
}

/// Finds a basis for a linear program.
#[cfg_attr(not(feature = "interior"), expect(unused_variables))]
pub(crate) fn propose(
    problem: &Problem,
    start: Option<&Basis>,
    method: Method,
    observer: Observer,
) -> Proposal {
    #[cfg(feature = "interior")]
    if let (None, Some(choice)) = (start, choice(method, LINEAR_HEAD_START)) {
        return lp_interior::solve(problem, choice, observer);
    }
    lp_revised::solve(problem, start, observer)
}

/// Solves an integer search's relaxation for the first time, with `pivot` or a quicker method.
#[cfg_attr(not(feature = "interior"), expect(unused_variables))]
pub fn solve_root(
    simplex: &mut Simplex,
    method: Method,
    pivot: Pivot,
    observer: Observer,
) -> Verdict {
    #[cfg(feature = "interior")]
    if let Some(choice) = choice(method, ROOT_HEAD_START) {
        return lp_interior::optimise(&simplex.problem(), simplex, choice, pivot, observer);
    }
    pivot(simplex, observer)
}
