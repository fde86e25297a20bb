//! Small random changes to costs or bounds, which break the ties of a degenerate vertex.

use super::vertex::{Vertex, sense};
use crate::Status;
use crate::problem::Bounds;
use crate::random::jitter;

/// A zero cost is perturbed as if it had this size; the scaled costs are about 1.
const LEAST_COST: f64 = 0.1;

/// A column with this many entries is perturbed as much by length as at random.
const USUAL_LENGTH: f64 = 3.0;

/// A few degenerate steps are normal, and cheaper than removing a perturbation afterwards.
const FIRST_WAIT: u32 = 8;

/// How a perturbation of the costs breaks ties.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ties {
    AtRandom,
    /// Mostly for the shorter column, which keeps the basis sparse.
    ByLength,
}

/// Moves each nonbasic reduced cost further to its feasible side.
pub(super) fn perturb_costs(vertex: &mut Vertex, size: f64, ties: Ties, salt: u64) {
    for column in 0..vertex.width() {
        if vertex.can_enter(column) {
            let length = vertex.tableau.matrix.line(column).len() as f64;
            let size = if ties == Ties::ByLength { size * length / USUAL_LENGTH } else { size };
            let size =
                size * jitter(column, salt) * (LEAST_COST + vertex.terms.costs[column].abs());
            vertex.shift_cost(column, sense(vertex.status[column]) * size);
        }
    }
}

/// Moves each basic column's bounds apart, unless it is fixed and so will leave for good.
pub(super) fn perturb_bounds(vertex: &mut Vertex, size: f64, salt: u64) {
    for (column, bounds) in vertex.terms.bounds.iter_mut().enumerate() {
        if vertex.status[column] == Status::Basic && !bounds.is_fixed() {
            let margin = |bound: f64| size * jitter(column, salt) * (1.0 + bound.abs());
            *bounds = Bounds::new(
                bounds.lower - margin(bounds.lower),
                bounds.upper + margin(bounds.upper),
            );
        }
    }
}

/// Notices a run of iterations that leave the objective where it was.
#[derive(Clone, Debug, Default)]
pub(super) struct Stall {
    length: u32,
    count: u32,
}

impl Stall {
    /// Notes a step, and says whether it is time to perturb. The wait doubles each time.
    pub fn observe(&mut self, step: f64, tolerance: f64) -> bool {
        // A perturbed vertex allows steps near the tolerance, and those are progress.
        let is_degenerate = step.abs() <= 1e-3 * tolerance;
        self.length = if is_degenerate { self.length + 1 } else { 0 };
        let has_stalled = self.length > FIRST_WAIT << self.count.min(6);
        if has_stalled {
            (self.length, self.count) = (0, self.count + 1);
        }
        has_stalled
    }
}
