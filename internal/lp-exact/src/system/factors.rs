//! A matrix of integers in base `p`, with its triangular factors modulo `p`.

use std::ops::Range;

use super::elimination::Elimination;
use super::modulus::Modulus;
use super::sparse::{Cell, Sparse, add_dot, by_rows};
use crate::monitor::{Halt, Monitor};
use lp_number::{Rational, Term};

/// The matrices of digits in `M = M₀ + p M₁ + p² M₂ + …`.
pub(super) struct Digits {
    pub matrices: Vec<Vec<Cell>>,
    /// No entry has more bits.
    bits: u64,
}

impl Digits {
    /// Those of the matrix whose rows are these, each made integral by its scale.
    pub fn new(
        rows: &[Vec<Term>],
        scales: &[Rational],
        modulus: Modulus,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let mut matrices = vec![Vec::with_capacity(rows.iter().map(Vec::len).sum())];
        let (mut digits, mut bits) = (Vec::new(), 0);
        for (row, terms) in rows.iter().enumerate() {
            for term in terms {
                let integer = term.coefficient.times_multiple(&scales[row]);
                monitor.spend(integer.work())?;
                bits = bits.max(integer.bits());
                modulus.write_digits(&integer, &mut digits);
                if digits.len() > matrices.len() {
                    matrices.resize(digits.len(), Vec::new());
                }
                for (cells, &value) in matrices.iter_mut().zip(&digits) {
                    if value != 0 {
                        cells.push(Cell { row, column: term.index, value });
                    }
                }
            }
        }
        Ok(Self { matrices, bits })
    }
}

/// Whether a matrix is meant, or its transpose.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Orientation {
    Plain,
    Transposed,
}

/// `M` or its transpose, with rows and columns in the order of the pivots:
/// `M₀ ≡ (I − lower) · diagonal · (I − upper)`.
pub(super) struct Factors {
    pub modulus: Modulus,
    pub row_steps: Vec<usize>,
    pub column_steps: Vec<usize>,
    lower: Sparse,
    /// The diagonal's inverse.
    inverses: Vec<i64>,
    upper: Sparse,
    /// `M₀`
    pub lowest: Sparse,
    /// `−[… M₂ M₁]`, side by side.
    pub higher: Sparse,
    pub higher_digits: usize,
    /// No row's sizes add up to a number with more bits.
    pub norm_bits: u64,
    /// The steps whose pivots were no singletons.
    pub nucleus: Range<usize>,
}

impl Factors {
    pub fn new(record: &Elimination, digits: &Digits, orientation: Orientation) -> Self {
        let size = record.inverses.len();
        let place = |cell: Cell| {
            let (row, column) = (record.row_steps[cell.row], record.column_steps[cell.column]);
            let cell = Cell { row, column, ..cell };
            if orientation == Orientation::Plain { cell } else { cell.transposed() }
        };
        let mut higher = Vec::new();
        for (position, cells) in digits.matrices[1..].iter().rev().enumerate() {
            for &cell in cells {
                let Cell { row, column, value } = place(cell);
                higher.push(Cell { row, column: position * size + column, value: -value });
            }
        }
        let mut factors = Self {
            modulus: record.modulus,
            row_steps: record.row_steps.clone(),
            column_steps: record.column_steps.clone(),
            lower: by_rows(size, &record.lower, place),
            inverses: record.inverses.clone(),
            upper: by_rows(size, &record.upper, place),
            lowest: by_rows(size, &digits.matrices[0], place),
            higher: by_rows(size, &higher, |cell| cell),
            higher_digits: digits.matrices.len() - 1,
            norm_bits: digits.bits + u64::from(usize::BITS - size.leading_zeros()),
            nucleus: record.singletons..size,
        };
        if orientation == Orientation::Transposed {
            std::mem::swap(&mut factors.row_steps, &mut factors.column_steps);
            std::mem::swap(&mut factors.lower, &mut factors.upper);
        }
        factors
    }

    pub fn size(&self) -> usize {
        self.inverses.len()
    }

    /// The work of lifting one digit.
    pub fn step_work(&self) -> u64 {
        let parts = [&self.lower, &self.upper, &self.lowest, &self.higher];
        (4 + self.size() + parts.map(Sparse::non_zeros).iter().sum::<usize>() / 12) as u64
    }

    /// Writes the solution of `M x ≡ b` modulo the prime.
    pub fn solve_residues(&self, b: &[i128], x: &mut [i64]) {
        let modulus = self.modulus;
        for (row, &side) in b.iter().enumerate() {
            x[row] = add_dot(side, self.lower.line(row), x, modulus);
        }
        for (row, &inverse) in self.inverses.iter().enumerate().rev() {
            x[row] = add_dot(x[row] as i128 * inverse as i128, self.upper.line(row), x, modulus);
        }
    }
}
