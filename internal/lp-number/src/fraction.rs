//! Fractions that need not be in lowest terms, which cost a long gcd.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::LazyLock;

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::Zero;

use crate::gcd::gcd_within;
use crate::lazy::Lazy;
use crate::long::Long;
use crate::product::{power, product};
use crate::rational::Rational;
use crate::text::{BRIEF_BITS, rounded};

/// A number that can be compared without reducing it.
#[derive(Clone, Debug)]
pub enum Fraction<'a> {
    /// In lowest terms.
    Reduced(Rational),
    /// Perhaps not in lowest terms.
    Unreduced(Quotient<'a>),
}

/// `numerator / (scale * denominator)`, where the scale is a positive integer.
#[derive(Clone, Debug)]
pub struct Quotient<'a> {
    pub(crate) numerator: Cow<'a, Long>,
    pub(crate) scale: Rational,
    pub(crate) denominator: &'a Long,
}

impl<'a> Fraction<'a> {
    /// `numerator / (scale * denominator)`
    pub(crate) fn new(numerator: Cow<'a, Long>, scale: Rational, denominator: &'a Long) -> Self {
        match numerator.sign {
            Ordering::Equal => Self::Reduced(Rational::ZERO),
            _ => Self::Unreduced(Quotient { numerator, scale, denominator }),
        }
    }

    /// `numerator / denominator`, where the denominator is positive.
    pub(crate) fn of(numerator: &BigInt, denominator: BigInt) -> Self {
        static ONE: LazyLock<Long> = LazyLock::new(|| Long::new(&1.into()));
        Self::new(Cow::Owned(Long::new(numerator)), denominator.into(), &ONE)
    }

    /// How the number compares with `other`.
    #[inline]
    pub fn compare(&self, other: &Rational) -> Ordering {
        match self {
            Self::Reduced(value) => value.cmp(other),
            Self::Unreduced(quotient) => quotient.compare(other),
        }
    }

    /// What comparing it costs, in the units of `Rational::work`.
    #[inline]
    pub fn work(&self) -> u64 {
        match self {
            Self::Reduced(value) => value.work(),
            Self::Unreduced(quotient) => 2 + quotient.denominator.words.len() as u64 / 4,
        }
    }

    /// The number in lowest terms.
    #[inline]
    pub fn reduce(&self) -> Rational {
        match self {
            Self::Reduced(value) => value.clone(),
            Self::Unreduced(quotient) => {
                let (numerator, denominator) = quotient.parts();
                Rational::from_fraction(&numerator, &denominator)
            }
        }
    }

    /// The number, to be reduced when that is needed.
    pub fn to_lazy(&self) -> Lazy {
        match self {
            Self::Reduced(value) => value.clone().into(),
            Self::Unreduced(quotient) => {
                let (numerator, denominator) = quotient.parts();
                Lazy::new(numerator, denominator).expect("a denominator is positive")
            }
        }
    }

    /// `self - other`, reduced; the gcd is spared when the two are equal.
    pub fn minus(&self, other: &Rational) -> Rational {
        if self.compare(other).is_eq() { Rational::ZERO } else { self.reduce() - other }
    }

    /// `other - self`, without reducing it.
    #[must_use]
    pub fn subtracted_from(&self, other: &Rational) -> Self {
        let quotient = match self {
            Self::Reduced(value) => return Self::Reduced(other - value),
            Self::Unreduced(quotient) => quotient,
        };
        // a/b - n/(s d) = (a s d - b n) / (b s d)
        let ((numerator, denominator), (a, b)) = (quotient.parts(), other.parts());
        let numerator = Long::new(&(product(&denominator, &a) - product(&numerator, &b)));
        Self::new(Cow::Owned(numerator), &quotient.scale * b.into_owned(), quotient.denominator)
    }

    /// The number in lowest terms, if those print in at most 40 characters. It takes linear time.
    pub fn to_brief(&self) -> Option<Rational> {
        let reduced = match self {
            Self::Reduced(value) => value.clone(),
            Self::Unreduced(quotient) => {
                let (numerator, denominator) = quotient.parts();
                let divisor = gcd_within(&numerator, &denominator, BRIEF_BITS)?;
                Rational::from_coprime(numerator / &divisor, denominator / &divisor)
            }
        };
        reduced.is_brief().then_some(reduced)
    }

    /// The number for a sentence: exact if that is short, else rounded and marked so.
    pub fn brief(&self) -> String {
        match (self, self.to_brief()) {
            (_, Some(value)) => value.to_string(),
            (Self::Reduced(value), None) => value.brief(),
            (Self::Unreduced(quotient), None) => {
                let (numerator, denominator) = quotient.parts();
                format!("about {}", rounded(&numerator, &denominator))
            }
        }
    }

    /// A short number that rounds as this one does, to `places` decimals or else to ten digits.
    /// Cutting digits off towards zero never crosses a half, since halves round away from zero.
    pub fn for_rounding(&self, places: Option<u16>) -> Rational {
        let (numerator, denominator) = match self {
            Self::Reduced(value) => return value.clone(),
            Self::Unreduced(quotient) => quotient.parts(),
        };
        // Three bits hold less than a digit, so this passes the leading zeros.
        let zeros = denominator.bits().saturating_sub(numerator.bits()) / 3;
        let places = places.map_or(zeros as u32 + 20, |places| u32::from(places) + 1);
        let unit = power(10, places);
        Rational::from_fraction(&(numerator * &unit / denominator), &unit)
    }
}

impl Quotient<'_> {
    /// The numerator and the positive denominator.
    pub fn parts(&self) -> (BigInt, BigInt) {
        (
            self.numerator.to_integer(),
            product(&self.denominator.to_integer(), &self.scale.parts().0),
        )
    }

    fn compare(&self, other: &Rational) -> Ordering {
        let sign = self.numerator.sign;
        if sign != other.sign() {
            return sign.cmp(&other.sign());
        }
        if let (Some((a, b)), Some((scale, _))) = (other.as_small(), self.scale.as_small())
            && let Some(a) = a.unsigned_abs().checked_mul(scale.unsigned_abs())
        {
            let order = self.numerator.compare_sizes(b.unsigned_abs(), self.denominator, a);
            return if sign.is_lt() { order.reverse() } else { order };
        }
        let ((numerator, denominator), (a, b)) = (self.parts(), other.parts());
        compare_quotients((&numerator, &denominator), (&a, &b))
    }
}

/// How `a/b` compares with `c/d`, for positive denominators.
pub(crate) fn compare_quotients(
    (a, b): (&BigInt, &BigInt),
    (c, d): (&BigInt, &BigInt),
) -> Ordering {
    if a.sign() != c.sign() {
        return a.sign().cmp(&c.sign());
    } else if b.bits() < d.bits() {
        return compare_quotients((c, d), (a, b)).reverse();
    }
    // In one solution, a long denominator is often a short multiple of another.
    if d.bits() > 1024 + 4 * (b.bits() - d.bits()) {
        let (quotient, remainder) = b.div_rem(d);
        if remainder.is_zero() {
            return a.cmp(&product(c, &quotient));
        }
    }
    product(a, d).cmp(&product(c, b))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::long::tests::awkward;

    #[test]
    fn quotients_compare_as_their_cross_products_do() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let mut random = |most| BigInt::from(awkward(rng.usize(..most), &mut rng));
            let (c, d, factor) = (random(40) - random(40), random(40) + 1_u8, random(3) + 1_u8);
            let (a, b) = (&c * &factor + rng.i8(-1..=1), &d * &factor + rng.u8(..2));
            let expected = (&a * &d).cmp(&(&c * &b));
            assert_eq!(compare_quotients((&a, &b), (&c, &d)), expected);
            assert_eq!(compare_quotients((&c, &d), (&a, &b)), expected.reverse());
        }
    }
}
