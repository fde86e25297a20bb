//! From a closed model, as `lp-syntax` evaluates it, to a `Model` and the proofs of its assertions.
//! `lp!` and the reader of text both go this way.

mod build;
mod claim;
mod prove;

pub use build::{Built, build};
pub use prove::{Optimum, prove};
