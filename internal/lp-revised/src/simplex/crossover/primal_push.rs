//! Takes each nonbasic column to a bound, or else into the basis.

use super::{Crossover, OVERSHOOT, PUSH_PIVOT};
use crate::Status;
use crate::meter::{Halt, Meter};
use crate::sparse::{Entry, dot, max, min};

impl Crossover<'_> {
    pub(super) fn push_values(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        let mut between = Vec::new();
        for column in 0..self.vertex.width() {
            if self.vertex.status[column] != Status::Basic {
                let (bounds, value) = (self.vertex.terms.bounds[column], self.values[column]);
                let is_nearer_upper = bounds.upper - value < value - bounds.lower;
                self.vertex
                    .rest(column, if is_nearer_upper { Status::AtUpper } else { Status::AtLower });
                if self.distance_to_rest(column).abs() > OVERSHOOT {
                    between.push(column);
                }
            }
        }
        for column in between {
            while self.vertex.status[column] != Status::Basic {
                self.begin_push(meter)?;
                self.push_value(column, meter);
                if !self.vertex.stale.factors {
                    break;
                }
            }
        }
        Ok(())
    }

    fn distance_to_rest(&self, column: usize) -> f64 {
        self.vertex.values[column] - self.values[column]
    }

    fn push_value(&mut self, entering: usize, meter: &mut Meter) {
        self.vertex.tableau.compute_column(entering);
        let whole = self.distance_to_rest(entering);
        let Some(pivot) = self.primal_blocker(whole) else {
            return self.move_values(entering, whole);
        };
        let (position, tableau) = (pivot.index(), &mut self.vertex.tableau);
        tableau.compute_inverse_row(position);
        let dense = &mut self.vertex.scratch.dense;
        tableau.inverse_row.scatter(dense);
        let in_row = dot(tableau.matrix.line(entering), dense);
        tableau.inverse_row.unscatter(dense);
        if self.is_sound(in_row, pivot.value) {
            let leaving = self.vertex.tableau.basic_at(position);
            self.move_values(
                entering,
                whole.signum() * self.room(&pivot, whole) / pivot.value.abs(),
            );
            let leaves_at =
                if whole * pivot.value > 0.0 { Status::AtLower } else { Status::AtUpper };
            self.vertex.exchange(position, leaves_at, entering, pivot.value);
            self.values[leaving] = self.vertex.values[leaving];
            meter.count_iteration();
        }
    }

    /// How far the basic column with this entry can move, as the entering one takes such a `step`.
    #[inline]
    fn room(&self, entry: &Entry, step: f64) -> f64 {
        let column = self.vertex.tableau.basic_at(entry.index());
        let (bounds, value) = (self.vertex.terms.bounds[column], self.values[column]);
        if step * entry.value > 0.0 { value - bounds.lower } else { bounds.upper - value }
    }

    /// Among the basic columns that would reach a bound first in a step this long, the one with the
    /// largest pivot.
    fn primal_blocker(&self, step: f64) -> Option<Entry> {
        let candidates =
            || self.vertex.tableau.column.iter().filter(|entry| entry.value.abs() > PUSH_PIVOT);
        let mut limit = step.abs();
        for entry in candidates() {
            limit = min((self.room(entry, step) + OVERSHOOT) / entry.value.abs(), limit);
        }
        if limit == step.abs() {
            return None;
        }
        let mut best = Entry::default();
        for entry in candidates() {
            if entry.value.abs() > best.value.abs()
                && self.room(entry, step) / entry.value.abs() <= limit
            {
                best = *entry;
            }
        }
        Some(best)
    }

    fn move_values(&mut self, entering: usize, step: f64) {
        self.values[entering] += step;
        for entry in self.vertex.tableau.column.iter() {
            let column = self.vertex.tableau.basic_at(entry.index());
            let bounds = self.vertex.terms.bounds[column];
            self.values[column] =
                min(max(self.values[column] - step * entry.value, bounds.lower), bounds.upper);
        }
    }
}
