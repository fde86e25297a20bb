//! What a solve tells its callback.

use std::time::Duration;

/// What a solve is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Pivoting on the exact tableau.
    Tableau,
    /// Looking for a basis in floating point.
    Float,
    /// Solving or repairing that basis exactly.
    Exact,
    /// Searching for integer values.
    Search,
    /// Checking the answer against the problem.
    Verify,
}

/// How far a solve has come. Its floats are estimates for display, and are not proved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub stage: Stage,
    /// The time since the solve began.
    pub elapsed: Duration,
    /// Pivots so far.
    pub iterations: u64,
    /// Nodes of an integer search so far.
    pub nodes: u64,
    /// The objective at the current basis. For a model with integer variables, that of the best
    /// verified point, once there is one.
    pub objective: Option<f64>,
    /// In an integer search, the best that the objective could still be.
    pub bound: Option<f64>,
    /// Once there are both, `|objective - bound| / |objective|`. It is infinite if only the
    /// objective is 0.
    pub gap: Option<f64>,
}

impl Progress {
    pub(super) fn update_gap(&mut self) {
        self.gap = self.objective.zip(self.bound).map(|(objective, bound)| {
            if objective == bound { 0.0 } else { ((objective - bound) / objective).abs() }
        });
    }
}
