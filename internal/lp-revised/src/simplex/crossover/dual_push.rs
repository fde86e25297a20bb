//! Takes the reduced cost of each basic column to zero, or else the column out of the basis.

use super::{Crossover, OVERSHOOT, PUSH_PIVOT};
use crate::Status;
use crate::meter::{Halt, Meter};
use crate::sparse::{Entry, max, min};

impl Crossover<'_> {
    pub(super) fn push_duals(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        for position in 0..self.vertex.tableau.rows {
            while self.reduced_costs[self.vertex.tableau.basic_at(position)].abs() > OVERSHOOT {
                self.begin_push(meter)?;
                self.push_dual(position, meter);
                if !self.vertex.stale.factors {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Subtracts a multiple of the position's row of the tableau from the reduced costs.
    fn push_dual(&mut self, position: usize, meter: &mut Meter) {
        let leaving = self.vertex.tableau.basic_at(position);
        self.vertex.tableau.compute_inverse_row(position);
        self.vertex.tableau.compute_row();
        let whole = self.reduced_costs[leaving];
        let Some(blocker) = self.dual_blocker(whole) else {
            return self.move_duals(leaving, whole);
        };
        let entering = blocker.index();
        self.vertex.tableau.compute_column(entering);
        let pivot = self.vertex.tableau.column.value_at(position);
        if self.is_sound(blocker.value, pivot) {
            self.move_duals(leaving, self.reduced_costs[entering] / blocker.value);
            self.reduced_costs[entering] = 0.0;
            self.vertex.exchange(position, self.place(leaving), entering, pivot);
            meter.count_iteration();
        }
    }

    /// Among the columns whose reduced costs would change sign first in a step this long, the one
    /// with the largest pivot.
    fn dual_blocker(&self, step: f64) -> Option<Entry> {
        let slack = |entry: &Entry| {
            let is_falling = step * entry.value > 0.0;
            let is_blocking = entry.value.abs() > PUSH_PIVOT
                && self.place(entry.index())
                    != if is_falling { Status::AtUpper } else { Status::AtLower };
            if is_blocking { self.reduced_costs[entry.index()].abs() } else { f64::INFINITY }
        };
        let (row, mut limit) = (&self.vertex.tableau.row, step.abs());
        for entry in row.iter() {
            limit = min((slack(entry) + OVERSHOOT) / entry.value.abs(), limit);
        }
        if limit == step.abs() {
            return None;
        }
        let mut best = Entry::default();
        for entry in row.iter() {
            if entry.value.abs() > best.value.abs() && slack(entry) / entry.value.abs() <= limit {
                best = *entry;
            }
        }
        Some(best)
    }

    fn move_duals(&mut self, basic: usize, step: f64) {
        self.reduced_costs[basic] -= step;
        for entry in self.vertex.tableau.row.iter() {
            let moved = self.reduced_costs[entry.index()] - step * entry.value;
            self.reduced_costs[entry.index()] = match self.place(entry.index()) {
                Status::AtLower => max(moved, 0.0),
                Status::AtUpper => min(moved, 0.0),
                _ => 0.0,
            };
        }
        self.vertex.tableau.add_work(3 * self.vertex.tableau.row.len());
    }
}
