//! Exact solutions of a sparse square system of fractions, and of its transpose.

mod blocks;
mod dense;
mod elimination;
mod factors;
mod lifting;
mod modulus;
mod reconstruct;
mod sparse;
mod substitution;
#[cfg(test)]
mod tests;

use lp_vec::CollectVec;
use num_bigint::BigInt;

use crate::monitor::{Halt, Monitor};
use blocks::Blocks;
use elimination::{Elimination, NONE};
pub(super) use factors::Orientation;
use factors::{Digits, Factors};
use lifting::{Lifting, Quotients};
use lp_number::{Rational, Term};
use modulus::{DIGIT_BITS, Modulus};

/// A common denominator of up to about this many digits is never worth avoiding.
const SHORT_DIGITS: usize = 128;

/// A nonsingular matrix `A`, ready for any number of right sides.
pub(super) struct System {
    rows: Vec<Vec<Term>>,
    /// The least integer that makes each row of `A` integral. Those rows are the matrix `M`.
    row_scales: Vec<Rational>,
    digits: Digits,
    elimination: Elimination,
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
                return Ok(Ok(Self { rows, row_scales, digits, elimination }));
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

    /// The number of entries in the triangular factors.
    pub fn non_zeros(&self) -> usize {
        self.rows.len() + self.elimination.lower.len() + self.elimination.upper.len()
    }

    /// Solves `A x = b` or `Aᵀ x = b`.
    pub fn solve(
        &self,
        orientation: Orientation,
        b: &[Rational],
        monitor: &mut Monitor,
    ) -> Result<Solved, Halt> {
        if b.iter().all(Rational::is_zero) {
            return Ok(Solved::Shared((vec![BigInt::ZERO; b.len()], 1.into())));
        }
        let factors = Factors::new(&self.elimination, &self.digits, orientation);
        monitor.spend(6 * factors.step_work())?;
        let mut scaled = vec![Rational::ZERO; b.len()];
        for ((value, scale), &step) in b.iter().zip(&self.row_scales).zip(&factors.row_steps) {
            scaled[step] =
                if orientation == Orientation::Plain { value * scale } else { value.clone() };
            monitor.poll(value.work() + scale.work())?;
        }
        let blocks = || Blocks::new(&self.rows, orientation, &factors, b);
        let Some((mut by_step, denominator)) = lift(&factors, scaled, &blocks, monitor)? else {
            let by_step = blocks().solve(monitor)?;
            return Ok(Solved::Separate(
                factors.column_steps.iter().map(|&step| by_step[step].clone()).collect_vec(),
            ));
        };
        let mut numerators = factors
            .column_steps
            .iter()
            .map(|&step| std::mem::take(&mut by_step[step]))
            .collect_vec();
        if orientation == Orientation::Transposed {
            for (numerator, scale) in numerators.iter_mut().zip(&self.row_scales) {
                if *scale != Rational::ONE {
                    let scale = scale.parts().0;
                    *numerator *= &*scale;
                    monitor.poll(product_cost(numerator, &scale))?;
                }
            }
        }
        Ok(Solved::Shared((numerators, denominator)))
    }
}

/// Solves `M x = b` over one denominator, unless that is far longer than those of the `blocks`.
fn lift(
    factors: &Factors,
    mut b: Vec<Rational>,
    blocks: &dyn Fn() -> Blocks,
    monitor: &mut Monitor,
) -> Result<Option<Quotients>, Halt> {
    let mut common = Rational::ONE;
    match short_common_denominator(&b, monitor)? {
        Some(short) => common = short,
        None if blocks().is_single() => {
            for value in &b {
                common.cover_denominator(value);
                monitor.poll(common.work())?;
            }
        }
        None => return Ok(None),
    }
    for value in &mut b {
        *value = value.times_multiple(&common);
        monitor.spend(1 + value.bits() / 64)?;
        monitor.poll(common.work())?;
    }
    let mut lifting = Lifting::new(factors, &b, monitor)?;
    let mut lifted = lifting.run(2 * SHORT_DIGITS, monitor)?;
    if lifted.is_none() {
        // Numerators and denominators that one chain of blocks explains end well before this.
        let blocks = blocks();
        let explained = (6 * blocks.depth_in_bits() / u64::from(DIGIT_BITS)) as usize;
        lifted = lifting.run(if blocks.is_single() { usize::MAX } else { explained }, monitor)?;
    }
    Ok(lifted.map(|(numerators, denominator)| (numerators, denominator * &*common.parts().0)))
}
