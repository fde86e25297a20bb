//! Questions about an answer: all its optima, its ranges, its conflicts, and whether rounding caused it.

mod conflict;
mod face;
mod prover;
mod ranging;
mod rounding;
mod sensitivity;

pub(crate) use conflict::Member;
pub use conflict::{Conflict, ConflictBound};
pub use prover::{Among, Prover};
pub(crate) use ranging::RightSide;
pub(crate) use rounding::NearMiss;
pub(crate) use sensitivity::Ranges;
pub use sensitivity::Sensitivity;
