//! A sparse matrix of digits or residues, stored by rows.

use super::modulus::{Modulus, SAFE_TERMS};

/// One non-zero of a matrix.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub row: usize,
    pub column: usize,
    pub value: i64,
}

impl Cell {
    pub fn transposed(self) -> Self {
        Self { row: self.column, column: self.row, value: self.value }
    }
}

/// A column and its value.
pub(super) type Entry = (usize, i64);

pub(super) struct Sparse {
    starts: Vec<usize>,
    entries: Vec<Entry>,
}

impl Sparse {
    /// The matrix that has each cell where `place` puts it.
    pub fn new(rows: usize, cells: &[Cell], place: impl Fn(Cell) -> Cell) -> Self {
        let mut starts = vec![0; rows + 2];
        for &cell in cells {
            starts[place(cell).row + 2] += 1;
        }
        for row in 0..rows {
            starts[row + 2] += starts[row + 1];
        }
        let mut entries = vec![(0, 0); cells.len()];
        for &cell in cells {
            let Cell { row, column, value } = place(cell);
            entries[starts[row + 1]] = (column, value);
            starts[row + 1] += 1;
        }
        Self { starts, entries }
    }

    pub fn non_zeros(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[Entry] {
        &self.entries[self.starts[row]..self.starts[row + 1]]
    }
}

/// A row times a vector, modulo 2¹²⁸.
#[inline(always)]
pub(super) fn dot(row: &[Entry], vector: &[i64]) -> i128 {
    let mut sum = 0_i128;
    for &(column, value) in row {
        sum = sum.wrapping_add(value as i128 * vector[column] as i128);
    }
    sum
}

/// Adds a row times a vector to `residue`, and returns that product modulo 2¹²⁸.
#[inline(always)]
pub(super) fn add_dot(
    mut row: &[Entry],
    vector: &[i64],
    residue: &mut i64,
    modulus: Modulus,
) -> i128 {
    let mut sum = 0_i128;
    while !row.is_empty() {
        let (head, rest) =
            row.split_at(if row.len() < SAFE_TERMS { row.len() } else { SAFE_TERMS });
        let part = dot(head, vector);
        *residue = modulus.reduce(part + *residue as i128);
        (sum, row) = (sum.wrapping_add(part), rest);
    }
    sum
}
