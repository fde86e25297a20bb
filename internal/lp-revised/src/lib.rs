//! The floating-point simplex that proposes bases to `exact-lp`.
//!
//! This crate is internal: it proves nothing, and its interface may change in any release.
//!
//! A [`Problem`] is `min c·x` subject to `A x − r = 0`, with bounds on the variables `x` and on the
//! rows' activities `r`. [`solve()`] answers one problem; a [`Simplex`] answers many related ones.
//!
//! A cold solve runs through the modules in this order: `scaling`, `presolve`, `simplex` on the
//! reduced problem, postsolve, and `simplex` again on the original, whose basis is the proposal.
//! On the reduced problem, `simplex/opening.rs` chooses the first basis and the method, and
//! `simplex/restart.rs` helps a slow dual simplex. All solves with a basis matrix are in `lu`.

mod basis;
#[cfg(feature = "crossover")]
mod handover;
mod lu;
mod meter;
mod presolve;
mod problem;
mod random;
mod scaling;
mod simplex;
mod solve;
mod sparse;
#[cfg(test)]
mod tests;
mod verdict;

pub use basis::{Basis, Status};
#[cfg(feature = "crossover")]
pub use handover::{Point, Units};
pub use problem::{Item, Problem};
pub use simplex::{Accuracy, Limits, NewRow, Simplex};
pub use solve::{Optimiser, Proposal, solve, solve_with};
pub use sparse::{Entry, add_multiple, dot};
pub use verdict::{Direction, Observer, Side, Tick, Verdict, Violation};
