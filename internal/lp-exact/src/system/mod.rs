//! Exact solutions of a sparse square system of fractions, and of its transpose.

mod blocks;
mod dense;
mod elimination;
mod factors;
mod lifting;
mod modulus;
mod numerators;
mod reconstruct;
mod solving;
mod sparse;
mod substitution;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use lp_vec::CollectVec;
use num_bigint::BigInt;

use crate::monitor::{Halt, Monitor};
use elimination::{Elimination, NONE};
pub(super) use factors::Orientation;
use factors::{Digits, Factors};
use lp_number::{Rational, Term};
use modulus::{DIGIT_BITS, Modulus};
use numerators::Quotients;
pub(super) use solving::Begun;

/// A common denominator of up to about this many digits is never worth avoiding.
const SHORT_DIGITS: usize = 128;

/// A nonsingular matrix `A`, ready for any number of right sides.
pub(super) struct System {
    rows: Vec<Vec<Term>>,
    /// The least integer that makes each row of `A` integral. Those rows are the matrix `M`.
    row_scales: Vec<Rational>,
    digits: Digits,
    elimination: Elimination,
    /// For each orientation, once it is needed.
    factors: [OnceLock<Factors>; 2],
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

/// The values of the unknowns.
pub(super) enum Solved {
    Shared(Quotients),
    Separate(Vec<Rational>),
}

impl Solved {
    pub fn reduced(self, monitor: &mut Monitor) -> Result<Vec<Rational>, Halt> {
        let (numerators, denominator) = match self {
            Self::Separate(values) => return Ok(values),
            Self::Shared(quotients) => quotients,
        };
        let mut values = Vec::with_capacity(numerators.len());
        for numerator in &numerators {
            let value = Rational::from_fraction(numerator, &denominator);
            monitor.spend(value.work())?;
            values.push(value);
        }
        Ok(values)
    }
}

/// The least common denominator, unless it is long and far longer than any one value.
pub(super) fn short_common_denominator(
    values: &[Rational],
    monitor: &mut Monitor,
) -> Result<Option<Rational>, Halt> {
    let (mut common, mut longest) = (Rational::ONE, 0);
    for value in values.iter().filter(|value| !value.is_integer()) {
        common.cover_denominator(value);
        monitor.poll(common.work())?;
        longest = longest.max(value.bits());
        if common.bits() > 4 * longest + SHORT_DIGITS as u64 * u64::from(DIGIT_BITS) {
            return Ok(None);
        }
    }
    Ok(Some(common))
}

/// About the work that it took to form `product` from `factor` and another integer.
pub(super) fn product_cost(product: &BigInt, factor: &BigInt) -> u64 {
    let words = |integer: &BigInt| 1 + integer.bits() / 64;
    4 + words(product) * words(factor) / 8
}

impl System {
    /// Factorises the matrix with these rows, unless it is not square or appears singular.
    pub fn new(
        rows: Vec<Vec<Term>>,
        width: usize,
        rank: Rank,
        monitor: &mut Monitor,
    ) -> Result<Result<Self, Dependent>, Halt> {
        let mut row_scales = vec![Rational::ONE; rows.len()];
        for (row, scale) in rows.iter().zip(&mut row_scales) {
            for term in row {
                scale.cover_denominator(&term.coefficient);
                monitor.spend(scale.work())?;
            }
        }
        // One more prime tells a singular matrix from bad luck, all but surely.
        let (mut modulus, mut is_retry) = (Modulus::FIRST, false);
        loop {
            let digits = Digits::new(&rows, &row_scales, modulus, monitor)?;
            let elimination =
                Elimination::new((rows.len(), width), &digits.matrices[0], modulus, monitor)?;
            if elimination.inverses.len() == rows.len().max(width) {
                let factors = Default::default();
                return Ok(Ok(Self { rows, row_scales, digits, elimination, factors }));
            }
            if rows.len() != width || (is_retry && rank == Rank::Unknown) {
                let left = |steps: &[usize]| {
                    (0..steps.len()).filter(|&at| steps[at] == NONE).collect_vec()
                };
                let (rows, columns) =
                    (left(&elimination.row_steps), left(&elimination.column_steps));
                return Ok(Err(Dependent { rows, columns }));
            }
            (modulus, is_retry) = (modulus.next(), true);
        }
    }

    /// About the number of entries that a step of lifting reads.
    pub fn non_zeros(&self) -> usize {
        let Elimination { lower, upper, dense, .. } = &self.elimination;
        self.digits.matrices[0].len().max(lower.len() + upper.len() + dense.size().pow(2))
    }

    fn factors(&self, orientation: Orientation) -> &Factors {
        let new = || Factors::new(&self.elimination, &self.digits, orientation);
        self.factors[usize::from(orientation == Orientation::Transposed)].get_or_init(new)
    }

    /// Solves `A x = b` or `Aᵀ x = b`.
    pub fn solve(
        &self,
        orientation: Orientation,
        b: &[Rational],
        monitor: &mut Monitor,
    ) -> Result<Solved, Halt> {
        self.begin(orientation, b.to_vec(), monitor)?.finish(monitor)
    }
}
