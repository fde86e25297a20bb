//! Exact solutions of a sparse square system of fractions, and of its transpose.

mod elimination;
mod lifting;
mod modulus;
mod reconstruct;
mod sparse;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;

use crate::control::{Halt, Monitor};
use crate::number::{Rational, Term, gcd};
use elimination::{Elimination, NONE};
use lifting::Quotients;
use modulus::Modulus;
use sparse::{Cell, Sparse, add_dot};

/// A nonsingular matrix `A`, ready for any number of right sides.
pub(super) struct System {
    /// The least integer that makes each row of `A` whole. Those whole rows are the matrix `M`.
    row_scales: Vec<Rational>,
    plain: Oriented,
    transposed: Oriented,
}

/// The rows and columns that are left over by a nonsingular part of a matrix.
#[derive(Debug)]
pub(super) struct Dependent {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

/// What is known of a matrix before it is factorised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rank {
    /// It is nonsingular, so only an unlucky prime can make it look otherwise.
    Full,
    Unknown,
}

impl System {
    /// Factorises the matrix with these rows, unless it is not square or appears singular.
    pub fn new(
        rows: &[&[Term]],
        width: usize,
        rank: Rank,
        monitor: &mut Monitor,
    ) -> Result<Result<Self, Dependent>, Halt> {
        let mut row_scales = vec![Rational::ONE; rows.len()];
        for (row, scale) in rows.iter().zip(&mut row_scales) {
            for term in *row {
                cover_denominator(scale, &term.coefficient);
                monitor.spend(scale.work())?;
            }
        }
        // One more prime tells a singular matrix from bad luck, all but surely.
        let (mut modulus, mut is_retry) = (Modulus::FIRST, false);
        loop {
            let digits = Digits::new(rows, &row_scales, modulus, monitor)?;
            let record = Elimination::new((rows.len(), width), &digits.0[0], modulus, monitor)?;
            if record.inverses.len() == rows.len().max(width) {
                let plain = Oriented::new(&record, &digits, Orientation::Plain);
                let transposed = Oriented::new(&record, &digits, Orientation::Transposed);
                monitor.spend(8 * plain.step_work())?;
                return Ok(Ok(Self { row_scales, plain, transposed }));
            }
            if rows.len() != width || (is_retry && rank == Rank::Unknown) {
                let left =
                    |steps: &[usize]| (0..steps.len()).filter(|&at| steps[at] == NONE).collect();
                let (rows, columns) = (left(&record.row_steps), left(&record.column_steps));
                return Ok(Err(Dependent { rows, columns }));
            }
            (modulus, is_retry) = (modulus.next(), true);
        }
    }

    /// Solves `A x = b`.
    pub fn solve(&self, mut b: Vec<Rational>, monitor: &mut Monitor) -> Result<Quotients, Halt> {
        for (value, scale) in b.iter_mut().zip(&self.row_scales) {
            *value *= scale;
        }
        self.plain.solve(&b, monitor)
    }

    /// Solves `Aᵀ y = c`.
    pub fn solve_transposed(
        &self,
        c: &[Rational],
        monitor: &mut Monitor,
    ) -> Result<Quotients, Halt> {
        let (mut numerators, denominator) = self.transposed.solve(c, monitor)?;
        for (numerator, scale) in numerators.iter_mut().zip(&self.row_scales) {
            match scale.as_small() {
                Some((scale, _)) => *numerator *= scale,
                None => *numerator *= &*scale.parts().0,
            }
        }
        Ok((numerators, denominator))
    }
}

/// Raises the integer `multiple` to the least multiple of itself and of `value`'s denominator.
pub(super) fn cover_denominator(multiple: &mut Rational, value: &Rational) {
    match (multiple.as_small(), value.as_small()) {
        (_, Some((_, 1))) => {}
        (Some((multiple, _)), Some((_, denominator))) if multiple % denominator == 0 => {}
        (Some((small, _)), Some((_, denominator))) => {
            let lacking = Rational::new(small, denominator).as_small().map_or(1, |parts| parts.1);
            *multiple *= Rational::from(lacking);
        }
        _ => {
            let denominator = &*value.parts().1;
            *multiple *= Rational::from(denominator / gcd(&multiple.parts().0, denominator));
        }
    }
}

/// `value * multiple`, where the integer `multiple` is a multiple of the value's denominator.
fn whole(value: &Rational, multiple: &Rational) -> Rational {
    match (value.as_small(), multiple.as_small()) {
        (Some((numerator, denominator)), Some((multiple, _))) => {
            (i128::from(numerator) * i128::from(multiple / denominator)).into()
        }
        _ => value * multiple,
    }
}

/// The matrices of digits in `M = M₀ + p M₁ + p² M₂ + …`.
struct Digits(Vec<Vec<Cell>>);

impl Digits {
    fn new(
        rows: &[&[Term]],
        scales: &[Rational],
        modulus: Modulus,
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let (mut matrices, mut digits) = (vec![Vec::new()], Vec::new());
        for (row, terms) in rows.iter().enumerate() {
            for term in *terms {
                let integer = whole(&term.coefficient, &scales[row]);
                monitor.spend(integer.work())?;
                modulus.write_digits(&integer, &mut digits);
                matrices.resize(matrices.len().max(digits.len()), Vec::new());
                for (cells, &value) in matrices.iter_mut().zip(&digits) {
                    if value != 0 {
                        cells.push(Cell { row, column: term.index, value });
                    }
                }
            }
        }
        Ok(Self(matrices))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Orientation {
    Plain,
    Transposed,
}

/// `M` or its transpose, with rows and columns in the order of the pivots, and with its factors:
/// `M₀ ≡ (I − lower) · diagonal · (I − upper)`.
struct Oriented {
    modulus: Modulus,
    row_steps: Vec<usize>,
    column_steps: Vec<usize>,
    lower: Sparse,
    /// The diagonal's inverse.
    inverses: Vec<i64>,
    upper: Sparse,
    /// `M₀`
    lowest: Sparse,
    /// `−[… M₂ M₁]`, side by side.
    higher: Sparse,
    higher_digits: usize,
}

impl Oriented {
    fn new(record: &Elimination, digits: &Digits, orientation: Orientation) -> Self {
        let (size, higher_digits) = (record.inverses.len(), digits.0.len() - 1);
        let place = |cell: Cell| {
            let (row, column) = (record.row_steps[cell.row], record.column_steps[cell.column]);
            let cell = Cell { row, column, ..cell };
            if orientation == Orientation::Plain { cell } else { cell.transposed() }
        };
        let mut higher = Vec::new();
        for (position, cells) in digits.0[1..].iter().rev().enumerate() {
            for &cell in cells {
                let Cell { row, column, value } = place(cell);
                higher.push(Cell { row, column: position * size + column, value: -value });
            }
        }
        let mut oriented = Self {
            modulus: record.modulus,
            row_steps: record.row_steps.clone(),
            column_steps: record.column_steps.clone(),
            lower: Sparse::new(size, &record.lower, &place),
            inverses: record.inverses.clone(),
            upper: Sparse::new(size, &record.upper, &place),
            lowest: Sparse::new(size, &digits.0[0], &place),
            higher: Sparse::new(size, &higher, &|cell| cell),
            higher_digits,
        };
        if orientation == Orientation::Transposed {
            std::mem::swap(&mut oriented.row_steps, &mut oriented.column_steps);
            std::mem::swap(&mut oriented.lower, &mut oriented.upper);
        }
        oriented
    }

    fn size(&self) -> usize {
        self.inverses.len()
    }

    /// The work of lifting one digit.
    fn step_work(&self) -> u64 {
        let parts = [&self.lower, &self.upper, &self.lowest, &self.higher];
        (4 + self.size() + parts.map(Sparse::non_zeros).iter().sum::<usize>() / 12) as u64
    }

    /// Replaces `b` by the solution of `M x ≡ b` modulo the prime.
    fn solve_residues(&self, b: &mut [i64]) {
        for row in 0..b.len() {
            let mut value = b[row];
            add_dot(self.lower.row(row), b, &mut value, self.modulus);
            b[row] = value;
        }
        for row in (0..b.len()).rev() {
            let mut value = self.modulus.times(b[row], self.inverses[row]);
            add_dot(self.upper.row(row), b, &mut value, self.modulus);
            b[row] = value;
        }
    }

    fn solve(&self, b: &[Rational], monitor: &mut Monitor) -> Result<Quotients, Halt> {
        if b.iter().all(Rational::is_zero) {
            return Ok((vec![BigInt::ZERO; b.len()], 1.into()));
        }
        let (mut scale, mut integers) = (Rational::ONE, vec![Rational::ZERO; b.len()]);
        for value in b {
            cover_denominator(&mut scale, value);
            monitor.spend(scale.work())?;
        }
        for (value, &step) in b.iter().zip(&self.row_steps) {
            integers[step] = whole(value, &scale);
        }
        let (mut by_step, denominator) = lifting::solve(self, &integers, monitor)?;
        let numerators = self.column_steps.iter().map(|&step| std::mem::take(&mut by_step[step]));
        Ok((numerators.collect(), denominator * &*scale.parts().0))
    }
}
