//! Peels off the triangular part of a basis, which is most of it and needs no arithmetic.

use super::Pivots;
use crate::sparse::Matrix;

/// Memory for [`Singletons::peel`].
#[derive(Clone, Debug, Default)]
pub(super) struct Singletons {
    /// The columns that are not unit vectors, by position.
    columns: Matrix,
    rows: Matrix,
    /// The open entries in each column, and later in each row.
    counts: Vec<u32>,
    queue: Vec<u32>,
}

impl Singletons {
    /// Pivots on column singletons, then on row singletons. Returns the entries touched.
    pub fn peel(&mut self, matrix: &Matrix, basic: &[u32], pivots: &mut Pivots) -> usize {
        self.columns.clear();
        self.columns.reserve(2 * basic.len());
        self.counts.clear();
        self.counts.reserve(basic.len());
        for &column in basic {
            let entries = matrix.line(column as usize);
            for entry in entries {
                self.columns.push(entry.index(), entry.value);
            }
            self.columns.end_line();
            self.counts.push(entries.len() as u32);
        }
        self.rows.transpose(&self.columns, pivots.slot_of_row.len());
        self.peel_columns(pivots);
        self.peel_rows(pivots);
        2 * self.columns.entries().len()
    }

    fn queue_singletons(&mut self) {
        self.queue.clear();
        self.queue.reserve(self.counts.len());
        for (index, &count) in self.counts.iter().enumerate() {
            if count == 1 {
                self.queue.push(index as u32);
            }
        }
    }

    fn peel_columns(&mut self, pivots: &mut Pivots) {
        self.queue_singletons();
        let mut next = 0;
        while let Some(&position) = self.queue.get(next) {
            next += 1;
            let position = position as usize;
            let open =
                self.columns.line(position).iter().find(|entry| pivots.is_open_row(entry.index()));
            let Some(pivot) = open.filter(|pivot| pivot.value.abs() >= pivots.smallest) else {
                continue;
            };
            for entry in self.rows.line(pivot.index()) {
                if entry.index() != position {
                    pivots.upper_rows.push(entry.index(), entry.value);
                    self.counts[entry.index()] -= 1;
                    if self.counts[entry.index()] == 1 {
                        self.queue.push(entry.index() as u32);
                    }
                }
            }
            pivots.record(pivot.index(), position, pivot.value);
        }
    }

    fn peel_rows(&mut self, pivots: &mut Pivots) {
        // A peeled column has no entry in an open row, so these rows are still whole.
        self.counts.clear();
        for row in 0..self.rows.lines() {
            let count = if pivots.is_open_row(row) { self.rows.line(row).len() } else { 0 };
            self.counts.push(count as u32);
        }
        self.queue_singletons();
        let mut next = 0;
        while let Some(&row) = self.queue.get(next) {
            next += 1;
            let row = row as usize;
            let open =
                self.rows.line(row).iter().find(|entry| pivots.is_open_position(entry.index()));
            let Some(pivot) = open.filter(|pivot| pivot.value.abs() >= pivots.smallest) else {
                continue;
            };
            for entry in self.columns.line(pivot.index()) {
                if entry.index() != row && pivots.is_open_row(entry.index()) {
                    pivots.lower_columns.push(entry.index(), entry.value / pivot.value);
                    self.counts[entry.index()] -= 1;
                    if self.counts[entry.index()] == 1 {
                        self.queue.push(entry.index() as u32);
                    }
                }
            }
            pivots.record(row, pivot.index(), pivot.value);
        }
    }
}
