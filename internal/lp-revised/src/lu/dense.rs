//! Finishes an elimination whose active submatrix has filled in, with vectorisable loops.

use super::Pivots;
use super::buckets::Buckets;
use crate::meter::{Halt, Meter};
use crate::sparse::{Entry, Lists, NEGLIGIBLE, refill};

/// Memory for [`Dense::eliminate`].
#[derive(Clone, Debug, Default)]
pub(super) struct Dense {
    /// Column by column. The rows that are still open come first.
    values: Vec<f64>,
    rows: Vec<usize>,
    place_of_row: Vec<usize>,
    positions: Vec<usize>,
}

impl Dense {
    /// Eliminates the open `columns`, shortest first, with partial pivoting. Returns the work.
    pub fn eliminate(
        &mut self,
        columns: &Lists<Entry>,
        by_count: &Buckets,
        pivots: &mut Pivots,
        meter: &mut Meter,
    ) -> Result<usize, Halt> {
        self.load(columns, by_count, pivots);
        let stride = self.rows.len();
        let mut work = 2 * self.values.len();
        meter.begin_pass();
        for (done, &position) in self.positions.iter().enumerate() {
            meter.poll(work)?;
            let Some(last) = self.rows.len().checked_sub(1) else { break };
            let (column, later) = self.values[done * stride..].split_at_mut(stride);
            let mut chosen = last;
            for place in 0..last {
                if column[place].abs() > column[chosen].abs() {
                    chosen = place;
                }
            }
            let pivot = column[chosen];
            if pivot.abs() < pivots.smallest || pivot.is_nan() {
                continue;
            }
            let row = self.rows.swap_remove(chosen);
            column[chosen] = column[last];
            let multipliers = &mut column[..last];
            for (multiplier, &row) in multipliers.iter_mut().zip(&self.rows) {
                *multiplier /= pivot;
                if multiplier.abs() > NEGLIGIBLE {
                    pivots.lower_columns.push(row, *multiplier);
                }
            }
            for (other, &position) in
                later.chunks_exact_mut(stride).zip(&self.positions[done + 1..])
            {
                let factor = other[chosen];
                other[chosen] = other[last];
                if factor.abs() > NEGLIGIBLE {
                    pivots.upper_rows.push(position, factor);
                    for (value, multiplier) in other.iter_mut().zip(&*multipliers) {
                        *value -= factor * multiplier;
                    }
                    work += 4 + last / 6;
                }
            }
            pivots.record(row, position, pivot);
        }
        Ok(work)
    }

    fn load(&mut self, columns: &Lists<Entry>, by_count: &Buckets, pivots: &Pivots) {
        self.rows.clear();
        self.place_of_row.clear();
        for row in 0..pivots.slot_of_row.len() {
            self.place_of_row.push(self.rows.len());
            if pivots.is_open_row(row) {
                self.rows.push(row);
            }
        }
        self.positions.clear();
        for count in 1..=self.rows.len() {
            let mut next = by_count.first(count);
            while let Some(position) = next {
                self.positions.push(position);
                next = by_count.after(position);
            }
        }
        let stride = self.rows.len();
        refill(&mut self.values, stride * self.positions.len(), 0.0);
        for (at, &position) in self.positions.iter().enumerate() {
            for entry in columns.list(position) {
                self.values[at * stride + self.place_of_row[entry.index()]] = entry.value;
            }
        }
    }
}
