//! Three ways to a dual feasible basis: flipping bounds, shifting costs, and the dual phase 1.

use super::{Dual, Goal};
use crate::Status;
use crate::meter::{Halt, Meter};
use crate::problem::Bounds;
use crate::random::jitter;
use crate::simplex::Tolerances;
use crate::simplex::vertex::{Terms, Vertex, sense};

/// Flipping across a wider box would swamp the other values: such a bound stands in for infinity.
const WIDEST_BOX: f64 = 1e12;

pub(in crate::simplex) fn is_boxed(bounds: Bounds) -> bool {
    bounds.width() < WIDEST_BOX
}

/// Flips each boxed column that rests at the wrong bound. Returns the worst violation that is left.
pub(in crate::simplex) fn flip_boxed_columns(vertex: &mut Vertex, tolerance: f64) -> f64 {
    let mut worst = 0.0;
    for column in 0..vertex.width() {
        let violation = vertex.dual_violation(column);
        if violation > tolerance {
            if is_boxed(vertex.terms.bounds[column]) {
                vertex.flip(column);
            } else {
                worst = violation.max(worst);
            }
        }
    }
    worst
}

/// Makes the basis dual feasible by flipping where possible, and by shifting costs elsewhere.
pub(in crate::simplex) fn enforce(vertex: &mut Vertex, tolerance: f64) {
    if flip_boxed_columns(vertex, tolerance) == 0.0 {
        return;
    }
    for column in 0..vertex.width() {
        if vertex.dual_violation(column) > tolerance {
            let margin = sense(vertex.status[column]) * tolerance * jitter(column, 0);
            vertex.shift_cost(column, margin - vertex.reduced_costs[column]);
        }
    }
}

impl Dual {
    /// Minimises the total dual violation. That is the same problem with every column boxed in the
    /// directions in which it is unbounded, for which any basis is dual feasible (Fourer, 1994).
    pub fn phase_1(
        &mut self,
        vertex: &mut Vertex,
        given: &Terms,
        tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        for (column, &bounds) in given.bounds.iter().enumerate() {
            let directions = match (bounds.lower > -WIDEST_BOX, bounds.upper < WIDEST_BOX) {
                (true, true) => Bounds::new(0.0, 0.0),
                (true, false) => Bounds::new(0.0, 1.0),
                (false, true) => Bounds::new(-1.0, 0.0),
                // The wide box draws free columns into the basis, and keeps them there.
                (false, false) => Bounds::new(-1000.0, 1000.0),
            };
            vertex.set_bounds(column, directions);
        }
        let end = self.optimise(vertex, Goal::Feasibility, tolerances, meter);
        vertex.restore_bounds(given);
        for column in 0..vertex.width() {
            if vertex.status[column] != Status::Basic && vertex.values[column].abs() >= WIDEST_BOX {
                vertex.rest(column, Status::AtZero);
                vertex.stale.values = true;
            }
        }
        match end {
            Err(Halt::Stopped) => Err(Halt::Stopped),
            _ => Ok(()),
        }
    }
}
