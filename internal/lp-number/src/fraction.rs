//! Fractions that need not be in lowest terms, which cost a long gcd.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigInt;

use crate::gcd::gcd_within;
use crate::long::Long;
use crate::rational::Rational;
use crate::text::BRIEF_BITS;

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
        let numerator = Long::new(&(denominator * &*a - numerator * &*b));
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
        let unit = BigInt::from(10).pow(places);
        Rational::from_fraction(&(numerator * &unit / denominator), &unit)
    }
}

impl Quotient<'_> {
    /// The numerator and the positive denominator.
    pub fn parts(&self) -> (BigInt, BigInt) {
        (self.numerator.to_integer(), self.denominator.to_integer() * &*self.scale.parts().0)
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
        (numerator * &*b).cmp(&(denominator * &*a))
    }
}
