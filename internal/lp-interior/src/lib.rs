//! The floating-point interior-point method that proposes bases to `exact-lp`.
//!
//! This crate is internal: it proves nothing, and its interface may change in any release.
//!
//! It works on the problem that `lp-revised` has scaled and presolved. `path` finds a point near
//! the middle of the optimal face, with the linear algebra of `newton` and `cholesky`, and the
//! simplex crosses over from there to a basis. `choice` decides whether and when all that is worth
//! it. Whenever the method gives no point, the simplex solves the problem alone.

mod choice;
mod cholesky;
mod form;
mod meter;
mod newton;
mod path;
mod solve;
mod sparse;
#[cfg(test)]
mod tests;

pub use choice::Choice;
pub use solve::{optimise, solve};
