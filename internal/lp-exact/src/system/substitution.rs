//! Long numerators by substitution, once their denominator is known.
//!
//! Turning an unknown's digits into its numerator takes time quadratic in their number. An equation
//! with one unknown left gives that numerator in linear time. So only a few unknowns, the *spikes*
//! (Hellerman and Rarick, 1971), are read from their digits.

use lp_number::{Compressed, Long, Rational, product};
use lp_vec::CollectVec;
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::Zero;

use super::elimination::ByLength;
use super::factors::Factors;

/// An equation with more unknowns left than this is not worth a close look.
const FEW_UNKNOWNS: usize = 12;

/// An order in which to find the numerators.
pub(super) struct Plan {
    /// Each unknown with an equation whose other unknowns come earlier, unless it is a spike.
    pub order: Vec<(usize, Option<usize>)>,
    /// The terms of `M`, except in the rows where one is too long.
    equations: Compressed<(usize, i128)>,
}

impl Plan {
    /// A plan with few spikes. Whenever no equation has one unknown left, it takes one that has the
    /// fewest, and makes a spike of the unknown there that brings most others near to that.
    pub fn new(matrix: &Factors) -> Self {
        let (size, equations) = (matrix.size(), short_equations(matrix));
        let users = Compressed::new(
            size,
            (0..size).flat_map(|equation| {
                equations.line(equation).iter().map(move |term| (term.0, equation))
            }),
        );
        let mut left = (0..size).map(|equation| equations.line(equation).len()).collect_vec();
        let (mut waiting, mut is_known) = (ByLength::default(), vec![false; size]);
        // A spike is wasted on an equation that nothing else depends on.
        let file = |waiting: &mut ByLength, equation: usize, left: usize| {
            if left == 1 || matrix.nucleus.contains(&equation) {
                waiting.file(equation, left);
            }
        };
        for (equation, &left) in left.iter().enumerate() {
            file(&mut waiting, equation, left);
        }
        let (mut order, mut unused) = (Vec::with_capacity(size), 0..size);
        loop {
            let (mut unknown, mut most, mut solved_by) = (None, 0, None);
            if let Some(equation) = waiting.pop_shortest(&|equation| left[equation]) {
                for &(other, coefficient) in
                    equations.line(equation).iter().filter(|term| !is_known[term.0])
                {
                    let mut gain = users.line(other).len();
                    if (2..=FEW_UNKNOWNS).contains(&left[equation]) {
                        for &user in
                            users.line(other).iter().filter(|user| matrix.nucleus.contains(*user))
                        {
                            gain += (1 << 12) / left[user].min(64).pow(2);
                        }
                    }
                    if gain > most {
                        (unknown, most) = (Some(other), gain);
                    }
                    // A numerator is proved modulo a power of the prime, so no divisor may hold that.
                    if left[equation] == 1 && matrix.modulus.reduce(coefficient) != 0 {
                        solved_by = Some(equation);
                    }
                }
            }
            let Some(unknown) = unknown.or_else(|| unused.find(|&at| !is_known[at])) else { break };
            order.push((unknown, solved_by));
            is_known[unknown] = true;
            for &equation in users.line(unknown) {
                left[equation] -= 1;
                file(&mut waiting, equation, left[equation]);
            }
        }
        Self { order, equations }
    }

    /// Solves an equation, whose right side is `side · denominator`, for one of its numerators. If
    /// that is no integer, the error is the factor that the denominator lacks.
    pub fn solve(
        &self,
        (unknown, equation): (usize, usize),
        (side, denominator): (&Rational, &Long),
        numerators: &[Long],
    ) -> Result<Long, BigInt> {
        let line = self.equations.line(equation);
        let (mut terms, mut divisor) = (Vec::with_capacity(line.len()), 0);
        let long_side;
        terms.push(if let Some((side, _)) = side.as_small() {
            (denominator, i128::from(side))
        } else {
            long_side = Long::new(&product(&side.parts().0, &denominator.to_integer()));
            (&long_side, 1)
        });
        for &(other, coefficient) in line {
            if other == unknown {
                divisor = coefficient;
            } else {
                terms.push((&numerators[other], -coefficient));
            }
        }
        if divisor < 0 {
            for (_, factor) in &mut terms {
                *factor = -*factor;
            }
        }
        if let Ok(word) = u64::try_from(divisor.abs())
            && let Some(quotient) = divide_exactly(Long::combination(&terms), word)
        {
            return Ok(quotient);
        }
        let divisor = BigInt::from(divisor.abs());
        match Long::combination(&terms).to_integer().div_rem(&divisor) {
            (quotient, remainder) if remainder.is_zero() => Ok(Long::new(&quotient)),
            (_, remainder) => Err(&divisor / lp_number::gcd(&remainder, &divisor)),
        }
    }

    /// The number of unknowns that no equation gives.
    pub fn spikes(&self) -> usize {
        self.order.iter().filter(|(_, equation)| equation.is_none()).count()
    }

    /// The number of terms in an equation.
    pub fn length(&self, equation: usize) -> usize {
        self.equations.line(equation).len()
    }
}

/// The rows of `M` whose entries have at most two digits. The others are left empty.
fn short_equations(matrix: &Factors) -> Compressed<(usize, i128)> {
    let (size, prime) = (matrix.size(), i128::from(matrix.modulus.prime));
    let second = matrix.higher_digits.saturating_sub(1) * size;
    let (mut equations, mut spread) = (Compressed::default(), vec![0; size]);
    for row in 0..size {
        let higher = matrix.higher.line(row);
        if higher.iter().all(|entry| entry.0 >= second) {
            for &(column, negated) in higher {
                spread[column - second] = -prime * i128::from(negated);
            }
            matrix.each_entry(row, &mut |column, digit| {
                equations.push((column, std::mem::take(&mut spread[column]) + i128::from(digit)));
            });
            for &(column, _) in higher {
                match std::mem::take(&mut spread[column - second]) {
                    0 => {}
                    multiple => equations.push((column - second, multiple)),
                }
            }
        }
        equations.end_line();
    }
    equations
}

/// The quotient, if it is an integer. From the lowest word up, it takes no division (Jebelean, 1993).
fn divide_exactly(dividend: Long, divisor: u64) -> Option<Long> {
    let ((mut words, is_negative), twos) = (dividend.into_size(), divisor.trailing_zeros());
    if words.first().is_some_and(|lowest| lowest.trailing_zeros() < twos) {
        return None;
    }
    // Each of Newton's steps doubles the number of correct bits, from 3.
    let (odd, mut inverse, mut borrow) = (divisor >> twos, divisor >> twos, 0);
    for _ in 0..5 {
        inverse = inverse.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(inverse)));
    }
    for at in 0..if divisor == 1 { 0 } else { words.len() } {
        let pair = u128::from(*words.get(at + 1).unwrap_or(&0)) << 64 | u128::from(words[at]);
        let (word, borrows) = ((pair >> twos) as u64).overflowing_sub(borrow);
        words[at] = word.wrapping_mul(inverse);
        borrow = ((u128::from(words[at]) * u128::from(odd)) >> 64) as u64 + u64::from(borrows);
    }
    (borrow == 0).then(|| Long::from_size(words, is_negative))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exact_division_agrees_with_num_bigint() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let divisor = ((rng.u64(..) >> rng.u32(..64)) << rng.u32(..20)).max(1);
            let quotient = BigInt::from(rng.i128(..) >> rng.u32(..128)).pow(rng.u32(1..4));
            let dividend = &quotient * divisor + (BigInt::from(rng.i8(-1..=1)) << rng.u32(..130));
            let expected = (&dividend % divisor).is_zero().then(|| &dividend / divisor);
            let found = divide_exactly(Long::new(&dividend), divisor);
            assert_eq!(found.map(|long| long.to_integer()), expected);
        }
    }
}
