//! Questions about an answer: all its optima, its ranges, and its conflicts.

mod classical;
mod conflict;
mod face;
mod prover;
mod ranging;
mod sensitivity;

pub(crate) use conflict::Member;
pub use conflict::{Conflict, ConflictBound};
pub use prover::{Among, Prover};
pub(crate) use ranging::RightSide;
pub(crate) use sensitivity::Ranges;
pub use sensitivity::Sensitivity;
