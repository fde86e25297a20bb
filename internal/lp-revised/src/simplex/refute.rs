//! Shows that a problem is infeasible, from a basis that nearly does.
//!
//! Postsolve goes by the costs, and so may spoil a proof with a few columns. Optimising again would
//! move far from it, and to no purpose. So the costs are set aside, and the proof is mended.

use super::dual::Goal;
use super::outcome::Outcome;
use super::vertex::{Vertex, dual_violation};
use super::{Simplex, Tolerances};
use crate::meter::{Halt, Meter};

impl Simplex {
    /// A proof of infeasibility, or else nothing, with the given terms restored.
    pub(super) fn refute(&mut self, meter: &mut Meter) -> Result<Option<Outcome>, Halt> {
        let (vertex, tolerances) = (&mut self.vertex, Tolerances::INITIAL);
        vertex.refresh(meter);
        let Some(column) = vertex.nearest_proof(tolerances, meter)? else { return Ok(None) };
        // Mending takes a few steps, where it works at all.
        let steps = 50 + vertex.tableau.rows as u64 / 8;
        let steps_left = std::mem::replace(&mut meter.steps_left, steps);
        let mended =
            self.primal.phase_1(vertex, &self.given, column..column + 1, tolerances, meter);
        meter.steps_left = steps_left;
        if mended == Err(Halt::Stopped) {
            return Err(Halt::Stopped);
        }
        vertex.restore_bounds(&self.given);
        // Without costs, every basis is dual feasible.
        for column in 0..vertex.width() {
            vertex.set_cost(column, 0.0);
        }
        let outcome = match self.dual.proof_for(vertex, column, tolerances, meter) {
            Some(proof) => Ok(proof),
            None => self.dual.optimise(vertex, Goal::Feasibility, tolerances, meter),
        };
        match outcome {
            Ok(proof @ Outcome::Infeasible { position, gap, .. })
                if gap > vertex.leaving_noise(position) =>
            {
                return Ok(Some(proof));
            }
            Err(Halt::Stopped) => return Err(Halt::Stopped),
            _ => vertex.restore(&self.given),
        }
        meter.steps_left = steps_left;
        Ok(None)
    }
}

impl Vertex {
    /// The violated basic column that the fewest nonbasic ones can bring far towards its bound.
    fn nearest_proof(
        &mut self,
        tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<Option<usize>, Halt> {
        self.select_priced_columns();
        let (mut nearest, mut fewest) = (None, usize::MAX);
        for position in 0..self.tableau.rows {
            let (column, violation) =
                (self.tableau.basic_at(position), self.violation_at(position));
            if violation <= tolerances.primal {
                continue;
            }
            meter.report(self.tableau.take_work(), None)?;
            self.tableau.compute_inverse_row(position);
            self.tableau.compute_row();
            let sign =
                if self.values[column] < self.terms.bounds[column].lower { 1.0 } else { -1.0 };
            let mut helpers = 0;
            for entry in self.tableau.row.iter() {
                let rate = dual_violation(self.status[entry.index()], sign * entry.value);
                let reach = rate * self.terms.bounds[entry.index()].width();
                helpers += usize::from(rate > tolerances.dual && 10.0 * reach > violation);
            }
            if helpers < fewest {
                (nearest, fewest) = (Some(column), helpers);
            }
            if fewest == 0 {
                break;
            }
        }
        Ok(nearest)
    }
}
