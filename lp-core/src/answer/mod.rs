//! What a solve returns: a solution, or the proof that there is none.

mod error;
mod optimum;
mod recover;
mod shape;
mod solution;

pub use error::{Infeasibility, Limit, Point, Proof, SolveError, Unboundedness};
pub(crate) use optimum::Optimum;
pub use shape::{Continuous, Shape, TypedShape};
pub use solution::Solution;
