//! Questions about an answer: all its optima, its ranges, and its conflicts.

mod face;
mod prover;
mod ranging;
mod sensitivity;

pub use prover::{Among, Prover};
pub(crate) use ranging::RightSide;
pub(crate) use sensitivity::Ranges;
pub use sensitivity::Sensitivity;
