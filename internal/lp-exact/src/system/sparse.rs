//! A sparse matrix of digits or residues, stored by rows.

use lp_number::Compressed;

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

pub(super) type Sparse = Compressed<Entry>;

/// The matrix that has each cell where `place` puts it.
pub(super) fn by_rows(rows: usize, cells: &[Cell], place: &impl Fn(Cell) -> Cell) -> Sparse {
    let placed = cells.iter().map(move |&cell| place(cell));
    Sparse::new(rows, placed.map(|cell| (cell.row, (cell.column, cell.value))))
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

/// A sum takes so many terms at a time from each of two rows.
const HALF_SAFE: usize = SAFE_TERMS / 2;

/// A short `start` less a row times a vector: modulo 2¹²⁸, and as a congruent number that [`add_dot`] takes.
#[inline(always)]
pub(super) fn subtract_dot(
    start: i128,
    mut row: &[Entry],
    vector: &[i64],
    modulus: Modulus,
) -> (i128, i128) {
    let (mut wrapped, mut congruent) = (start, start);
    while let Some((head, rest)) = row.split_at_checked(HALF_SAFE) {
        let part = dot(head, vector);
        (wrapped, congruent, row) =
            (wrapped.wrapping_sub(part), modulus.reduce(congruent - part).into(), rest);
    }
    let part = dot(row, vector);
    (wrapped.wrapping_sub(part), congruent - part)
}

/// The residue of a row times a vector, plus a `start` of at most 124 bits.
#[inline(always)]
pub(super) fn add_dot(mut start: i128, mut row: &[Entry], vector: &[i64], modulus: Modulus) -> i64 {
    while let Some((head, rest)) = row.split_at_checked(HALF_SAFE) {
        (start, row) = (modulus.reduce(start + dot(head, vector)).into(), rest);
    }
    modulus.reduce(start + dot(row, vector))
}
