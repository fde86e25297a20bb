//! How a run of the simplex method ends.

use crate::{Direction, Side};

/// A [`Verdict`](crate::Verdict) in the columns and units of the scaled problem. From the dual or
/// the primal method alone, it holds for the working costs and bounds.
#[derive(Clone, Copy, Debug)]
pub(super) enum Outcome {
    /// The basis is primal and dual feasible.
    Optimal,
    /// The row of this position shows that its column stays `gap` short of this bound.
    Infeasible { position: usize, side: Side, gap: f64 },
    /// Nothing stops this column from moving this way.
    Unbounded { column: usize, direction: Direction },
    /// The work that was allowed is done.
    Paused,
    /// The dual objective exceeds the cut-off.
    CutOff,
}
