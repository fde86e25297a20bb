//! Sums of many fractions, without a gcd for each.
//!
//! Added one by one, fractions with different denominators take quadratic time. So only partial sums
//! of like length are added to each other, and long ones are left unreduced.

use num_bigint::BigInt;

use crate::fraction::Fraction;
use crate::gcd::{quick_gcd, word_gcd};
use crate::lazy::Lazy;
use crate::product::product;
use crate::rational::Rational;

/// A gcd is worth finding if Euclid's algorithm has only so many bits to remove.
const CHEAP_BITS: u64 = 1024;

/// A numerator and a positive denominator.
type Parts = (BigInt, BigInt);

/// `numerator / denominator`, plus each of the `long` fractions.
#[derive(Clone)]
pub(crate) struct Sum {
    numerator: i128,
    /// Positive.
    denominator: i64,
    /// Each is under half as long as the one before it.
    long: Vec<Parts>,
}

impl Sum {
    pub const ZERO: Self = Self { numerator: 0, denominator: 1, long: Vec::new() };

    /// Adds `x * y`, and returns the work if that took long numbers.
    #[inline]
    pub fn add_product(&mut self, x: &Rational, y: &Rational) -> Option<u64> {
        if x.is_zero() || y.is_zero() {
            return None;
        }
        // The commonest case of `add_short`, which is short enough to inline.
        if let (Some((a, b)), Some((c, d))) = (x.as_small(), y.as_small())
            && b.checked_mul(d) == Some(self.denominator)
            && let Some(total) = self.numerator.checked_add(i128::from(a) * i128::from(c))
        {
            self.numerator = total;
            return None;
        }
        self.add_any_product(x, y)
    }

    fn add_any_product(&mut self, x: &Rational, y: &Rational) -> Option<u64> {
        if let (Some((a, b)), Some((c, d))) = (x.as_small(), y.as_small())
            && let Some(denominator) = b.checked_mul(d)
        {
            let numerator = i128::from(a) * i128::from(c);
            if self.add_short(numerator, denominator).is_some() {
                return None;
            }
            let earlier = (self.numerator.into(), self.denominator.into());
            (self.numerator, self.denominator) = (numerator, denominator);
            return Some(self.add_long(earlier));
        }
        let ((a, b), (c, d)) = (x.parts(), y.parts());
        Some(self.add_long((product(&a, &c), product(&b, &d))))
    }

    /// The same for a number that need not be in lowest terms.
    pub fn add_lazy_product(&mut self, x: &Rational, y: &Lazy) -> Option<u64> {
        if let Some(y) = y.as_reduced() {
            return self.add_product(x, y);
        }
        let ((a, b), (c, d)) = (x.parts(), y.parts());
        (!x.is_zero()).then(|| self.add_long((product(&a, &c), product(&b, &d))))
    }

    /// Leaves the value as it is if the result does not fit.
    #[inline]
    fn add_short(&mut self, mut numerator: i128, denominator: i64) -> Option<()> {
        if denominator != self.denominator {
            let lacking = lacking_factor(self.denominator, denominator);
            (self.numerator, self.denominator) = (
                self.numerator.checked_mul(lacking.into())?,
                self.denominator.checked_mul(lacking)?,
            );
            numerator = numerator.checked_mul((self.denominator / denominator).into())?;
        }
        self.numerator = self.numerator.checked_add(numerator)?;
        Some(())
    }

    /// Adds a fraction, and returns the work.
    pub fn add_long(&mut self, mut parts: Parts) -> u64 {
        while let Some(last) = self.long.pop_if(|last| bits(last) <= 2 * bits(&parts)) {
            parts = add(&last, &parts);
        }
        let work = 100 + 2 * bits(&parts);
        self.long.push(parts);
        work
    }

    /// The total, in lowest terms if it is short.
    #[inline]
    pub fn total(self) -> Fraction<'static> {
        if self.denominator == 1 && self.long.is_empty() {
            return Fraction::Reduced(Rational::from_wide(self.numerator, 1));
        }
        self.fractional_total()
    }

    fn fractional_total(self) -> Fraction<'static> {
        if !self.long.is_empty() {
            let (numerator, denominator) = self.into_parts();
            return Fraction::of(&numerator, denominator);
        }
        let (numerator, denominator) = (self.numerator, i128::from(self.denominator));
        let remainder = (numerator % denominator).unsigned_abs() as u64;
        let divisor = i128::from(word_gcd(remainder, denominator as u64));
        Fraction::Reduced(Rational::from_wide(numerator / divisor, denominator / divisor))
    }

    pub fn into_parts(mut self) -> Parts {
        let mut total = (self.numerator.into(), self.denominator.into());
        while let Some(last) = self.long.pop() {
            total = add(&last, &total);
        }
        total
    }
}

/// The least factor that makes `multiple` a multiple of `divisor`. Both are positive.
#[inline]
pub(crate) fn lacking_factor(multiple: i64, divisor: i64) -> i64 {
    match multiple % divisor {
        0 => 1,
        remainder => divisor / word_gcd(remainder as u64, divisor as u64).cast_signed(),
    }
}

fn bits((numerator, denominator): &Parts) -> u64 {
    numerator.bits().max(denominator.bits())
}

fn add((a, b): &Parts, (c, d): &Parts) -> Parts {
    let shared = quick_gcd(b, d, CHEAP_BITS).unwrap_or(1.into());
    let (b_rest, d_rest) = (b / &shared, d / &shared);
    (product(a, &d_rest) + product(c, &b_rest), product(b, &d_rest))
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;
    use crate::long::tests::awkward;

    #[test]
    fn a_sum_of_products_agrees_with_num_rational() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..600 {
            let (mut sum, mut expected) = (Sum::ZERO, BigRational::default());
            let shared =
                BigInt::from(awkward(if round % 60 == 0 { 20 } else { 0 }, &mut rng)) + 1_u8;
            let [above, below] = [(); 2].map(|()| [2, 1000, 1 << 31, i64::MAX][rng.usize(..4)]);
            for _ in 0..rng.usize(..12) {
                let [x, y] = [&shared, &1.into()].map(|factor: &BigInt| {
                    Rational::new(rng.i64(-above..above), factor * rng.i64(1..below))
                });
                sum.add_product(&x, &y);
                expected += BigRational::from(x) * BigRational::from(y);
            }
            assert_eq!(sum.total().reduce(), Rational::from(expected));
        }
    }

    #[test]
    fn many_different_denominators_add_up() {
        // 1/(k (k + 1)) = 1/k - 1/(k + 1), and the order is such that little cancels on the way.
        let (mut sum, count) = (Sum::ZERO, 3000);
        for k in (0..count).map(|k| 1 + k * 1237 % count) {
            sum.add_product(&Rational::new(1, k), &Rational::new(1, k + 1));
        }
        assert!(sum.total().compare(&Rational::new(count, count + 1)).is_eq());
    }
}
