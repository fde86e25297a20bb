//! Removes the violations that the tolerances let pass, where they are more than rounding error.
//!
//! Each would cost the exact stage a whole solve. As in iterative refinement (Gleixner, Steffy and
//! Wolter, 2016), the problem is moved to the vertex and magnified; but what may be noise is taken
//! to be zero, so the same precision serves.

use super::outcome::Outcome;
use super::strategy::Start;
use super::vertex::Terms;
use super::{Simplex, Tolerances};
use crate::Status;
use crate::meter::{Halt, Meter};
use crate::problem::Bounds;
use crate::sparse::NEGLIGIBLE;

/// The solves drop negligible entries, and so cannot vouch for a violation of about that size.
const LEAST_VIOLATION: f64 = 10.0 * NEGLIGIBLE;

/// Brings the least violation above the tolerances. A power of two changes no digit.
const MAGNIFICATION: f64 = (1 << 20) as f64;

impl Simplex {
    /// Improves on a basis that is optimal within the tolerances, or else leaves it.
    pub(super) fn polish(&mut self, meter: &mut Meter) -> Result<Outcome, Halt> {
        let Some(magnified) = self.magnified_terms() else { return Ok(Outcome::Optimal) };
        self.vertex.settle_fixed_columns();
        let statuses = self.vertex.status.clone();
        let given = std::mem::replace(&mut self.given, magnified);
        self.vertex.restore(&self.given);
        // The objective is now the magnified gain on the present one.
        meter.objective_offset += meter.objective_unit * self.vertex.objective;
        meter.objective_unit /= MAGNIFICATION * MAGNIFICATION;
        // True violations this small take few pivots; many mean that the noise was underrated.
        meter.steps_left = 100 + self.vertex.tableau.rows as u64;
        let outcome = self.alternate(Start::Warm, f64::INFINITY, Tolerances::INITIAL, meter);
        (meter.objective_offset, meter.objective_unit) = (0.0, self.scaling.objective_unit);
        self.given = given;
        self.vertex.restore(&self.given);
        self.vertex.refresh(meter);
        let is_credible = match outcome {
            Ok(Outcome::Infeasible { position, gap, .. }) => {
                gap > MAGNIFICATION * (self.vertex.leaving_noise(position) + LEAST_VIOLATION)
            }
            Err(Halt::Stuck) => false,
            _ => true,
        };
        if is_credible {
            return outcome;
        }
        self.set_statuses(&|column| statuses[column], meter);
        Ok(Outcome::Optimal)
    }

    /// The terms as seen from the vertex and magnified, unless all their violations may be noise.
    fn magnified_terms(&mut self) -> Option<Terms> {
        let vertex = &mut self.vertex;
        let (mut value_noise, mut cost_noise) = (Vec::new(), Vec::new());
        let mut is_violated = false;
        if vertex.worst_primal_violation() > LEAST_VIOLATION {
            vertex.correct_values();
            value_noise = vertex.value_noise();
            let violations = vertex
                .terms
                .bounds
                .iter()
                .zip(&vertex.values)
                .map(|(bounds, &value)| bounds.violation(value));
            is_violated = violations
                .zip(&value_noise)
                .any(|(violation, noise)| violation > noise + LEAST_VIOLATION);
        }
        if is_violated || vertex.worst_dual_violation() > LEAST_VIOLATION {
            vertex.compute_reduced_costs(2);
            cost_noise = vertex.reduced_cost_noise();
            is_violated |= (0..vertex.width())
                .any(|column| vertex.dual_violation(column) > cost_noise[column] + LEAST_VIOLATION);
        }
        if !is_violated {
            return None;
        }
        if value_noise.is_empty() {
            value_noise = vertex.value_noise();
        }
        let magnify = |distance: f64, noise: f64| {
            if distance.abs() > noise + LEAST_VIOLATION { MAGNIFICATION * distance } else { 0.0 }
        };
        let mut terms = self.given.clone();
        for (column, (cost, bounds)) in terms.costs.iter_mut().zip(&mut terms.bounds).enumerate() {
            let (value, noise) = (vertex.values[column], value_noise[column]);
            *bounds = Bounds::new(
                magnify(bounds.lower - value, noise),
                magnify(bounds.upper - value, noise),
            );
            *cost = if vertex.status[column] == Status::Basic {
                0.0
            } else {
                magnify(vertex.reduced_costs[column], cost_noise[column])
            };
        }
        Some(terms)
    }
}
