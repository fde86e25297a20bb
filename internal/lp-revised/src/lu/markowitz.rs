//! Gaussian elimination on what is left after the singletons, by Markowitz's rule with a threshold
//! (Suhl and Suhl, 1990).

use super::Pivots;
use super::buckets::Buckets;
use super::dense::Dense;
use crate::meter::{Halt, Meter};
use crate::sparse::{Entry, Lists, Matrix, NEGLIGIBLE, max, refill};

/// The least ratio of a pivot to the largest entry of its column, from the usual compromise with
/// sparsity to nearly partial pivoting.
const THRESHOLDS: [f64; 3] = [0.1, 0.4, 0.9];

/// Looking at more rows and columns than this rarely finds a sparser pivot.
const SEARCH_LENGTH: usize = 4;

/// With one entry in this many, plain loops over all of them are faster than indexed ones.
const DENSE_SHARE: u64 = 3;

/// The active submatrix: values by column, and only the pattern by row.
#[derive(Clone, Debug, Default)]
pub(super) struct Nucleus {
    columns: Lists<Entry>,
    rows: Lists<u32>,
    columns_by_count: Buckets,
    rows_by_count: Buckets,
    /// The largest magnitude in each column, or zero if that is not known.
    largest: Vec<f64>,
    /// The column of `L` being applied, and for each row one more than its place there, or zero.
    multipliers: Vec<Entry>,
    places: Vec<u32>,
    /// For each place, the last column found to have an entry there.
    met_in: Vec<u32>,
    entries: usize,
    dense: Dense,
    caution: usize,
    smallest: f64,
    work: usize,
    /// The entries read in searches, which `work` leaves out, since they are usually few.
    scanned: usize,
}

#[derive(Clone, Copy)]
struct Candidate {
    row: usize,
    position: usize,
    /// Markowitz's bound on the fill-in.
    fill: usize,
}

impl Nucleus {
    pub fn raise_threshold(&mut self) {
        self.caution = (self.caution + 1).min(THRESHOLDS.len() - 1);
    }

    /// Pivots until nothing of substance is left. Returns the entries touched.
    pub fn eliminate(
        &mut self,
        matrix: &Matrix,
        basic: &[u32],
        pivots: &mut Pivots,
        meter: &mut Meter,
    ) -> Result<usize, Halt> {
        self.load(matrix, basic, pivots);
        meter.begin_pass();
        loop {
            meter.poll(self.work + self.scanned)?;
            let done = pivots.inverses.len();
            let (height, width) = (pivots.slot_of_row.len() - done, basic.len() - done);
            if self.entries as u64 * DENSE_SHARE > height as u64 * width as u64 {
                return Ok(self.work
                    + self.dense.eliminate(
                        &self.columns,
                        &self.columns_by_count,
                        pivots,
                        meter,
                    )?);
            }
            let Some(Candidate { row, position, .. }) = self.search(height.max(width)) else {
                return Ok(self.work);
            };
            self.pivot(row, position, pivots);
        }
    }

    fn load(&mut self, matrix: &Matrix, basic: &[u32], pivots: &Pivots) {
        let height = pivots.slot_of_row.len();
        let greatest_count = height.max(basic.len()) - pivots.inverses.len();
        self.columns.clear(basic.len());
        self.rows.clear(pivots.slot_of_row.len());
        self.columns_by_count.clear(basic.len(), greatest_count);
        self.rows_by_count.clear(height, greatest_count);
        refill(&mut self.largest, basic.len(), 0.0);
        refill(&mut self.places, height, 0);
        (self.entries, self.smallest) = (0, pivots.smallest);
        for (position, &column) in basic.iter().enumerate() {
            if !pivots.is_open_position(position) {
                self.columns.add_list(0);
                continue;
            }
            let entries = matrix.line(column as usize);
            self.columns.add_list(entries.len() + 4);
            for &entry in entries.iter().filter(|entry| pivots.is_open_row(entry.index())) {
                self.columns.push(position, entry);
                self.places[entry.index()] += 1;
            }
            self.columns_by_count.insert(position, self.columns.len(position));
            self.entries += self.columns.len(position);
        }
        for row in 0..height {
            let count = std::mem::take(&mut self.places[row]) as usize;
            self.rows.add_list(2 * count);
            if count > 0 {
                self.rows_by_count.insert(row, count);
            }
        }
        for position in 0..basic.len() {
            for entry in self.columns.list(position) {
                self.rows.push(entry.index(), position as u32);
            }
        }
        (self.work, self.scanned) = (8 * self.entries, 0);
    }

    /// The least magnitude that a pivot in this column may have.
    #[inline]
    fn least_pivot(&mut self, position: usize) -> f64 {
        let largest = &mut self.largest[position];
        if *largest == 0.0 {
            for entry in self.columns.list(position) {
                *largest = max(*largest, entry.value.abs());
            }
        }
        max(THRESHOLDS[self.caution] * *largest, self.smallest)
    }

    /// Looks through the shortest columns and rows for a stable pivot that causes little fill-in.
    fn search(&mut self, greatest_count: usize) -> Option<Candidate> {
        let mut best = None;
        let mut searched = 0;
        let suffices = |best: Option<Candidate>, searched, least_fill| {
            best.is_some_and(|best| searched >= SEARCH_LENGTH || best.fill <= least_fill)
        };
        for count in 1..=greatest_count {
            let mut next = self.columns_by_count.first(count);
            while let Some(position) = next {
                self.search_column(position, &mut best);
                searched += 1;
                if suffices(best, searched, (count - 1) * (count - 1)) {
                    return best;
                }
                next = self.columns_by_count.after(position);
            }
            let mut next = self.rows_by_count.first(count);
            while let Some(row) = next {
                self.search_row(row, &mut best);
                searched += 1;
                if suffices(best, searched, count * (count - 1)) {
                    return best;
                }
                next = self.rows_by_count.after(row);
            }
        }
        best
    }

    fn search_column(&mut self, position: usize, best: &mut Option<Candidate>) {
        let least = self.least_pivot(position);
        let column = self.columns.list(position);
        self.scanned += column.len();
        for entry in column {
            let fill = (column.len() - 1) * (self.rows.len(entry.index()) - 1);
            if best.is_none_or(|best| fill < best.fill) && entry.value.abs() >= least {
                *best = Some(Candidate { row: entry.index(), position, fill });
            }
        }
    }

    fn search_row(&mut self, row: usize, best: &mut Option<Candidate>) {
        let count = self.rows.len(row);
        for at in 0..count {
            let position = self.rows.list(row)[at] as usize;
            let fill = (count - 1) * (self.columns.len(position) - 1);
            if best.is_none_or(|best| fill < best.fill) {
                let least = self.least_pivot(position);
                self.scanned += self.columns.len(position);
                let entry = self.columns.list(position).iter().find(|entry| entry.index() == row);
                if entry.is_some_and(|entry| entry.value.abs() >= least) {
                    *best = Some(Candidate { row, position, fill });
                }
            }
        }
    }

    fn pivot(&mut self, row: usize, position: usize, pivots: &mut Pivots) {
        self.columns_by_count.remove(position);
        self.rows_by_count.remove(row);
        self.rows.remove(row, |other| other as usize == position);
        let pivot = self.take(row, position);
        self.multipliers.clear();
        for entry in self.columns.list(position) {
            let multiplier = entry.value / pivot;
            pivots.lower_columns.push(entry.index(), multiplier);
            self.multipliers.push(Entry::new(entry.index(), multiplier));
            self.places[entry.index()] = self.multipliers.len() as u32;
            self.scanned += self.rows.len(entry.index());
            self.rows.remove(entry.index(), |other| other as usize == position);
        }
        self.entries -= self.multipliers.len();
        refill(&mut self.met_in, self.multipliers.len() + 1, position as u32);

        for at in 0..self.rows.len(row) {
            let other = self.rows.list(row)[at] as usize;
            let value = self.take(row, other);
            if value.abs() > NEGLIGIBLE {
                pivots.upper_rows.push(other, value);
                self.subtract_multipliers(other, value);
            }
            self.largest[other] = 0.0;
            self.columns_by_count.remove(other);
            self.columns_by_count.insert(other, self.columns.len(other));
        }
        for entry in &self.multipliers {
            self.places[entry.index()] = 0;
            self.rows_by_count.remove(entry.index());
            self.rows_by_count.insert(entry.index(), self.rows.len(entry.index()));
        }
        self.work += 60;
        pivots.record(row, position, pivot);
    }

    /// Removes an entry from its column.
    #[inline]
    fn take(&mut self, row: usize, position: usize) -> f64 {
        self.entries -= 1;
        self.scanned += self.columns.len(position);
        self.columns.remove(position, |entry| entry.index() == row).map_or(0.0, |entry| entry.value)
    }

    /// Subtracts `factor` times the multipliers from a column.
    #[inline]
    fn subtract_multipliers(&mut self, position: usize, factor: f64) {
        if self.multipliers.is_empty() {
            return;
        }
        let column = self.columns.list_mut(position);
        self.work += 10 + 2 * (column.len() + self.multipliers.len());
        for entry in column {
            let place = self.places[entry.index()] as usize;
            let multiplier = self.multipliers.get(place.wrapping_sub(1));
            entry.value -= factor * multiplier.map_or(0.0, |multiplier| multiplier.value);
            self.met_in[place] = position as u32;
        }
        for (multiplier, &met_in) in self.multipliers.iter().zip(&self.met_in[1..]) {
            if met_in as usize != position {
                self.columns
                    .push(position, Entry::new(multiplier.index(), -factor * multiplier.value));
                self.rows.push(multiplier.index(), position as u32);
                self.entries += 1;
            }
        }
    }
}
