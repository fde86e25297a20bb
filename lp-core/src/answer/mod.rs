//! What a solve returns: a solution, or the proof that there is none.

mod best;
mod error;
mod optimum;
mod point;
mod recover;
mod shape;
mod solution;

pub(crate) use best::Standing;
pub use best::{Best, Stop, take_notes};
pub use error::{Infeasibility, Limit, Proof, SolveError, Unboundedness};
pub(crate) use optimum::Optimum;
pub use point::Point;
pub use shape::{Continuous, Shape, TypedShape};
pub use solution::Solution;
