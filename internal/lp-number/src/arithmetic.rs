//! The four operations, on machine words where the values fit.
//!
//! Sums and products cancel before they multiply (Knuth, TAOCP 4.5.1), which keeps every gcd small.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::gcd::{gcd, lcm, word_gcd};
use crate::product::product;
use crate::rational::{Rational, Repr};

#[inline]
fn wide(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

/// The gcd of a numerator and a positive denominator.
#[inline]
fn common(numerator: i64, denominator: i64) -> i64 {
    word_gcd(numerator.unsigned_abs(), denominator.unsigned_abs()).cast_signed()
}

fn add_fractions((a, b): (i64, i64), (c, d): (i64, i64)) -> Rational {
    let shared = common(b, d);
    if shared == 1 {
        return Rational::from_wide(wide(a, d) + wide(c, b), wide(b, d));
    }
    let sum = wide(a, d / shared) + wide(c, b / shared);
    match i64::try_from(sum) {
        Ok(0) => Rational::ZERO,
        Ok(sum) => {
            let cancel = common(sum, shared);
            Rational::from_wide((sum / cancel).into(), wide(b / shared, d / cancel))
        }
        Err(_) => {
            let cancel = common((sum % i128::from(shared)) as i64, shared);
            Rational::from_wide(sum / i128::from(cancel), wide(b / shared, d / cancel))
        }
    }
}

fn multiply_fractions((a, b): (i64, i64), (c, d): (i64, i64)) -> Rational {
    let cancelled = |n: i64, d: i64| match common(n, d) {
        1 => (n, d),
        divisor => (n / divisor, d / divisor),
    };
    let ((a, d), (c, b)) = (cancelled(a, d), cancelled(c, b));
    Rational::from_wide(wide(a, c), wide(b, d))
}

fn negate_big(x: &BigRational) -> Rational {
    Rational::from_coprime(-x.numer(), x.denom().clone())
}

fn add_big(x: &Rational, y: &Rational) -> Rational {
    if x.is_zero() || y.is_zero() {
        return if x.is_zero() { y.clone() } else { x.clone() };
    }
    let ((a, b), (c, d)) = (x.parts(), y.parts());
    let (a, b, c, d): (&BigInt, &BigInt, &BigInt, &BigInt) = (&a, &b, &c, &d);
    let shared = gcd(b, d);
    if shared.is_one() {
        return Rational::from_coprime(product(a, d) + product(c, b), product(b, d));
    }
    let b_rest = b / &shared;
    let sum = product(a, &(d / &shared)) + product(c, &b_rest);
    let cancel = gcd(&sum, &shared);
    Rational::from_coprime(sum / &cancel, product(&b_rest, &(d / &cancel)))
}

fn multiply_big(x: &Rational, y: &Rational) -> Rational {
    if x.is_zero() || y.is_zero() {
        return Rational::ZERO;
    }
    let ((a, b), (c, d)) = (x.parts(), y.parts());
    let (first, second) = (gcd(&a, &d), gcd(&c, &b));
    let numerator = product(&(&*a / &first), &(&*c / &second));
    Rational::from_coprime(numerator, product(&(&*b / &second), &(&*d / &first)))
}

impl Rational {
    #[inline]
    pub(crate) fn plus(&self, other: &Self) -> Self {
        match (self.as_small(), other.as_small()) {
            (Some((a, 1)), Some((c, 1))) => Self::from_wide(i128::from(a) + i128::from(c), 1),
            (Some(x), Some(y)) => add_fractions(x, y),
            _ => add_big(self, other),
        }
    }

    #[inline]
    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    #[inline]
    pub(crate) fn times(&self, other: &Self) -> Self {
        match (self.as_small(), other.as_small()) {
            (Some((a, 1)), Some((c, 1))) => Self::from_wide(wide(a, c), 1),
            (Some(x), Some(y)) => multiply_fractions(x, y),
            _ => multiply_big(self, other),
        }
    }

    #[track_caller]
    pub(crate) fn over(&self, divisor: &Self) -> Self {
        self.checked_div(divisor).expect("attempt to divide by zero")
    }

    #[inline]
    pub(crate) fn negated(&self) -> Self {
        match &self.0 {
            Repr::Small(n, d) => Self(Repr::Small(-n, *d)),
            Repr::Big(big) => negate_big(big),
        }
    }

    /// The quotient, or `None` if `divisor` is zero.
    #[must_use]
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        let reciprocal = match &divisor.0 {
            Repr::Small(0, _) => return None,
            Repr::Small(n, d) => Self::small(d.get() * n.signum(), n.abs()),
            Repr::Big(big) => {
                Self::from_coprime(big.denom() * big.numer().signum(), big.numer().abs())
            }
        };
        Some(self.times(&reciprocal))
    }

    /// Adds `a * b`: the step of every dot product and row operation.
    #[doc(hidden)]
    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        if a.is_zero() || b.is_zero() {
            return;
        }
        if let (Repr::Small(sum, denominator), Some((a, 1)), Some((b, 1))) =
            (&mut self.0, a.as_small(), b.as_small())
            && denominator.get() == 1
            && let Some(total) = a.checked_mul(b).and_then(|product| product.checked_add(*sum))
            && total != i64::MIN
        {
            *sum = total;
        } else {
            self.add_any_product(a, b);
        }
    }

    /// How `a / b` compares with `c / d`, for positive `b` and `d`.
    #[doc(hidden)]
    #[inline]
    pub fn compare_ratios([a, b]: [&Self; 2], [c, d]: [&Self; 2]) -> Ordering {
        // A numerator and a denominator, which need no gcd to be compared.
        let quotient = |x: &Self, y: &Self| {
            let ((p, q), (r, s)) = (x.as_small()?, y.as_small()?);
            Some((p.checked_mul(s)?, q.checked_mul(r)?))
        };
        match (quotient(a, b), quotient(c, d)) {
            (Some((a, b)), Some((c, d))) => wide(a, d).cmp(&wide(c, b)),
            _ => a.over(b).cmp(&c.over(d)),
        }
    }

    /// Raises this integer to its least multiple that `value`'s denominator divides.
    #[doc(hidden)]
    #[inline]
    pub fn cover_denominator(&mut self, value: &Self) {
        match (self.as_small(), value.as_small()) {
            (_, Some((_, 1))) => {}
            (Some((own, _)), Some((_, denominator))) if own % denominator == 0 => {}
            _ => *self = self.least_multiple(value),
        }
    }

    fn least_multiple(&self, value: &Self) -> Self {
        match (self.as_small(), value.as_small()) {
            (Some((own, _)), Some((_, d))) => Self::from_wide(wide(own, d / common(own, d)), 1),
            _ => lcm(&self.parts().0, &value.parts().1).into(),
        }
    }

    /// The product with an integer that the denominator divides, which needs no gcd.
    #[doc(hidden)]
    #[inline]
    pub fn times_multiple(&self, multiple: &Self) -> Self {
        match (self.as_small(), multiple.as_small()) {
            (Some((0, _)), _) => Self::ZERO,
            (Some((n, d)), Some((multiple, _))) => Self::from_wide(wide(n, multiple / d), 1),
            _ => product(&(&*multiple.parts().0 / &*self.parts().1), &self.parts().0).into(),
        }
    }

    /// The bits in the longer of the numerator and the denominator.
    #[doc(hidden)]
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(n, d) => (64 - (n.abs() | d.get()).leading_zeros()).into(),
            Repr::Big(big) => big.numer().bits().max(big.denom().bits()),
        }
    }

    fn add_any_product(&mut self, x: &Self, y: &Self) {
        // With parts as short as a textbook's, one gcd at the end is quicker than four on the way.
        if let (Some((s, t)), Some((a, b)), Some((c, d))) =
            (self.as_small(), x.as_small(), y.as_small())
            && (s.abs() | t | a.abs() | b | c.abs() | d) < 1 << 10
        {
            let (numerator, denominator) = (s * b * d + a * c * t, t * b * d);
            *self = match common(numerator, denominator) {
                1 => Self::small(numerator, denominator),
                divisor => Self::small(numerator / divisor, denominator / divisor),
            };
        } else {
            *self = self.plus(&x.times(y));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_of_exactly_the_least_word_can_be_negated() {
        let mut sum = Rational::from(-(1_i64 << 62));
        sum.add_product(&Rational::from(1_i64 << 61), &Rational::from(-2));
        assert_eq!(-sum, Rational::from(1_u64 << 63));
    }

    #[test]
    fn adding_a_product_agrees_with_num_rational_at_every_size() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let most = [3, 1100, 1 << 31, i64::MAX][rng.usize(..4)];
            let [mut sum, x, y] =
                [(); 3].map(|()| Rational::new(rng.i64(-most..most), rng.i64(1..most)));
            let expected = BigRational::from(&sum) + BigRational::from(&x) * BigRational::from(&y);
            sum.add_product(&x, &y);
            assert_eq!(sum, Rational::from(expected));
        }
    }

    #[test]
    fn ratios_compare_as_their_quotients_do() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let most = [3, 1 << 31, 1 << 33, i64::MAX][rng.usize(..4)];
            let [a, b, c, d] = [-most, 1, -most, 1]
                .map(|least| Rational::new(rng.i64(least..most), rng.i64(1..most)));
            let quotient = |x, y| BigRational::from(x) / BigRational::from(y);
            let expected = quotient(&a, &b).cmp(&quotient(&c, &d));
            assert_eq!(Rational::compare_ratios([&a, &b], [&c, &d]), expected);
        }
    }
}
