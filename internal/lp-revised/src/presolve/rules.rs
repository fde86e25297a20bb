//! The reductions that one row or one column shows (Andersen and Andersen, 1995).

use super::grid::Axis;
use super::system::System;
use super::{ROUNDING, cancel};
use crate::Status;
use crate::meter::{Halt, Meter};
use crate::problem::Bounds;
use crate::sparse::{Entry, max};

/// A substitution's pivot must be this large beside the rest of its row or of its column, which
/// bounds the growth of the entries as in an LU factorisation.
const PIVOT_THRESHOLD: f64 = 0.01;

/// A substitution may add this many entries more than it removes: about what its row would cost.
const MOST_FILL: usize = 4;

/// Substituting for a longer column nearly always adds too many entries.
const LONGEST_AGGREGATED: usize = 20;

/// Moving a larger value to the right sides would wipe out what they hold.
const LARGEST_RESTING_VALUE: f64 = 1e11;

impl System {
    /// Removes a row that is empty or forcing or has at most two entries, or else summarises it.
    pub fn examine_row(&mut self, row: usize) {
        let mut entries = self.grid.line(Axis::Row, row);
        match (entries.next(), entries.next(), entries.next()) {
            (None, ..) if self.right_sides[row] == 0.0 => self.drop_empty(row),
            (Some(only), None, _) => {
                let (value, bounds) =
                    (self.right_sides[row] / only.value, self.bounds[only.index()]);
                if cancel(value, -bounds.lower) >= 0.0 && cancel(value, -bounds.upper) <= 0.0 {
                    self.substitute(row, only, None);
                }
            }
            (Some(first), Some(second), None) => {
                let (pivot, heir) = if self.is_better_pivot(first, second) {
                    (first, second)
                } else {
                    (second, first)
                };
                self.substitute_doubleton(row, pivot, heir);
            }
            _ => {
                let summary = self.summarise(row);
                self.work += 2 * self.grid.len(Axis::Row, row);
                if let Some(sign) = summary.forcing_sign() {
                    return self.force(row, sign);
                }
                self.agenda.summaries[row] = summary;
                if summary.says_anything() {
                    for entry in self.grid.line(Axis::Row, row) {
                        self.agenda.queue(Axis::Column, entry.index());
                    }
                }
            }
        }
    }

    /// Of a doubleton's two columns, the shorter is cheaper to eliminate, if that is stable.
    fn is_better_pivot(&self, one: Entry, other: Entry) -> bool {
        let len = |entry: Entry| self.grid.len(Axis::Column, entry.index());
        let is_stable = |pivot: Entry, heir: Entry| {
            len(pivot) == 1 || pivot.value.abs() >= PIVOT_THRESHOLD * heir.value.abs()
        };
        if len(one) <= len(other) { is_stable(one, other) } else { !is_stable(other, one) }
    }

    /// Removes a column that is fixed, dominated, or a singleton whose bounds its row implies.
    pub fn examine_column(&mut self, column: usize) {
        let bounds = self.bounds[column];
        if bounds.is_fixed() {
            return self.fix(column, Status::AtLower);
        }
        let mut entries = self.grid.line(Axis::Column, column);
        if let (Some(only), None) = (entries.next(), entries.next())
            && self.is_implied_free(column)
        {
            return self.substitute(only.index(), Entry::new(column, only.value), None);
        }
        self.fix_if_dominated(column, self.reduced_cost_range(column));
        self.work += 2 + self.grid.len(Axis::Column, column) / 2;
    }

    fn reduced_cost_range(&self, column: usize) -> Bounds {
        let mut range = Bounds::new(self.costs[column], self.costs[column]);
        for entry in self.grid.line(Axis::Column, column) {
            let dual = self.agenda.summaries[entry.index()].dual_term_range(column, entry);
            range = Bounds::new(cancel(range.lower, -dual.upper), cancel(range.upper, -dual.lower));
            if range == Bounds::FREE {
                break;
            }
        }
        range
    }

    /// Fixes a column at the bound that suits every reduced cost in `range`, if there is one.
    pub fn fix_if_dominated(&mut self, column: usize, range: Bounds) -> bool {
        let bounds = self.bounds[column];
        let status = if range.lower >= 0.0 && bounds.lower.abs() < LARGEST_RESTING_VALUE {
            Status::AtLower
        } else if range.upper <= 0.0 && bounds.upper.abs() < LARGEST_RESTING_VALUE {
            Status::AtUpper
        } else {
            return false;
        };
        self.fix(column, status);
        true
    }

    /// The bounds that the rows, with the other columns' bounds, put on this column.
    pub fn implied_bounds(&self, column: usize) -> Bounds {
        let bounds = self.bounds[column];
        let mut implied = Bounds::FREE;
        for entry in self.grid.line(Axis::Column, column) {
            self.agenda.summaries[entry.index()].narrow(&mut implied, entry.value, bounds);
        }
        implied
    }

    fn is_implied_free(&self, column: usize) -> bool {
        let (bounds, implied) = (self.bounds[column], self.implied_bounds(column));
        implied.lower >= bounds.lower - ROUNDING * bounds.lower.abs()
            && implied.upper <= bounds.upper + ROUNDING * bounds.upper.abs()
    }

    /// Substitutes for each implied free column that can go without adding many entries.
    pub fn aggregate(&mut self, budget: usize, meter: &mut Meter) -> Result<(), Halt> {
        let (mut row_entries, mut column_entries) = (Vec::new(), Vec::new());
        for column in 0..self.costs.len() {
            meter.poll(self.work + LONGEST_AGGREGATED * column)?;
            if self.work > budget {
                break;
            }
            let len = self.grid.len(Axis::Column, column);
            if !(2..=LONGEST_AGGREGATED).contains(&len) || !self.is_implied_free(column) {
                continue;
            }
            column_entries.clear();
            column_entries.extend(self.grid.line(Axis::Column, column));
            let Some(pivot) = self.sparsest_stable_pivot(&column_entries) else { continue };
            let (row, row_len) = (pivot.index(), self.grid.len(Axis::Row, pivot.index()));
            // Counting the pivot's row and column, which are full, each new entry is a gap in the
            // block.
            let (block, removed) = (len * row_len, len + row_len - 1);
            if block > 2 * removed + MOST_FILL {
                // So large a block is hardly ever full enough, and is not worth counting.
                if block > 4 * (removed + MOST_FILL) {
                    continue;
                }
                row_entries.clear();
                row_entries.extend(self.grid.line(Axis::Row, row));
                self.work += block;
                if block - self.grid.count_shared(&column_entries, &row_entries)
                    > removed + MOST_FILL
                {
                    continue;
                }
            }
            self.substitute(row, Entry::new(column, pivot.value), None);
            for entry in &column_entries {
                // A long row waits for its turn, lest it be read again for each of its columns.
                if entry.index() != row && self.grid.len(Axis::Row, entry.index()) < 64 {
                    self.agenda.summaries[entry.index()] = self.summarise(entry.index());
                }
            }
        }
        self.work += 4 * self.costs.len();
        Ok(())
    }

    fn sparsest_stable_pivot(&self, column: &[Entry]) -> Option<Entry> {
        let largest = column.iter().fold(0.0, |largest, entry| max(entry.value.abs(), largest));
        let stable = column.iter().filter(|entry| entry.value.abs() >= PIVOT_THRESHOLD * largest);
        stable.min_by_key(|entry| self.grid.len(Axis::Row, entry.index())).copied()
    }
}
