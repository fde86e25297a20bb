//! A number that is brought to lowest terms only if they are asked for.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt::{self, Debug, Formatter};
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::fraction::{Fraction, compare_quotients};
use crate::rational::Rational;

/// A number with a shorter part than this is reduced at once, since that takes linear time.
const EAGER_BITS: u64 = 256;

/// An exact number. Checking an answer needs no lowest terms, and they cost far more than the check.
#[derive(Clone)]
pub struct Lazy(State);

#[derive(Clone)]
enum State {
    Reduced(Rational),
    Pending(Arc<Pending>),
}

struct Pending {
    numerator: BigInt,
    /// Positive.
    denominator: BigInt,
    reduced: OnceLock<Rational>,
}

impl Lazy {
    /// `numerator / denominator`, unless that is over zero.
    pub(crate) fn new(mut numerator: BigInt, mut denominator: BigInt) -> Option<Self> {
        if denominator.is_zero() {
            return None;
        } else if numerator.bits().min(denominator.bits()) < EAGER_BITS {
            return Some(Rational::from_fraction(&numerator, &denominator).into());
        } else if denominator.is_negative() {
            (numerator, denominator) = (-numerator, -denominator);
        }
        let pending = Pending { numerator, denominator, reduced: OnceLock::new() };
        Some(Self(State::Pending(Arc::new(pending))))
    }

    /// The number in lowest terms.
    #[inline]
    pub fn get(&self) -> &Rational {
        match &self.0 {
            State::Reduced(value) => value,
            State::Pending(pending) => pending.reduce(),
        }
    }

    /// The number in lowest terms, if they were there from the start.
    pub(crate) fn as_reduced(&self) -> Option<&Rational> {
        match &self.0 {
            State::Reduced(value) => Some(value),
            State::Pending(_) => None,
        }
    }

    /// A numerator and a positive denominator.
    pub(crate) fn parts(&self) -> (Cow<'_, BigInt>, Cow<'_, BigInt>) {
        match &self.0 {
            State::Reduced(value) => value.parts(),
            State::Pending(pending) => {
                (Cow::Borrowed(&pending.numerator), Cow::Borrowed(&pending.denominator))
            }
        }
    }

    pub(crate) fn to_fraction(&self) -> Fraction<'static> {
        match &self.0 {
            State::Reduced(value) => Fraction::Reduced(value.clone()),
            State::Pending(pending) => {
                Fraction::of(&pending.numerator, pending.denominator.clone())
            }
        }
    }

    /// How the number compares with zero.
    pub(crate) fn sign(&self) -> Ordering {
        self.parts().0.sign().cmp(&Sign::NoSign)
    }

    /// The number for a sentence: exact if that is short, else rounded and marked so.
    pub fn brief(&self) -> String {
        self.to_fraction().brief()
    }

    /// The nearest `f64`, which is infinite if the number is past that type's range.
    pub fn to_f64(&self) -> f64 {
        let (numerator, denominator) = self.parts();
        nearest_float(numerator.into_owned(), denominator.into_owned())
    }
}

pub(crate) fn nearest_float(numerator: BigInt, denominator: BigInt) -> f64 {
    BigRational::new_raw(numerator, denominator).to_f64().unwrap_or(f64::NAN)
}

impl Pending {
    fn reduce(&self) -> &Rational {
        self.reduced.get_or_init(|| Rational::from_fraction(&self.numerator, &self.denominator))
    }
}

impl From<Rational> for Lazy {
    #[inline]
    fn from(value: Rational) -> Self {
        Self(State::Reduced(value))
    }
}

impl PartialEq for Lazy {
    fn eq(&self, other: &Self) -> bool {
        if let (State::Reduced(own), State::Reduced(other)) = (&self.0, &other.0) {
            return own == other;
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        compare_quotients((&a, &b), (&c, &d)).is_eq()
    }
}

impl Debug for Lazy {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.get(), f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::long::tests::awkward;

    #[test]
    fn a_number_read_lazily_behaves_as_its_lowest_terms() {
        let (mut rng, mut pending) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..500 {
            let mut random = |most| BigInt::from(awkward(rng.usize(..most), &mut rng));
            let (common, above, below) = (random(12) + 1_u8, random(8), random(8) + 1_u8);
            let mut written = |part: BigInt| {
                format!("{}{part}{}", ["", "-"][rng.usize(..2)], ["", ".5", "e3"][rng.usize(..3)])
            };
            let text = format!("{}/{}", written(above * &common), written(below * &common));
            let (lazy, exact): (Lazy, Rational) = (text.parse().unwrap(), text.parse().unwrap());
            let near = &exact + Rational::new(1, common.pow(5));
            assert!(lazy == exact.clone().into() && lazy != near.into());
            assert_eq!((lazy.brief(), lazy.to_f64()), (exact.brief(), exact.to_f64()));
            assert_eq!(*lazy.get(), exact);
            pending += usize::from(lazy.as_reduced().is_none());
        }
        assert!(pending > 100, "{pending}");
        let over_zero = format!("{}/0.0", "7".repeat(500)).parse::<Lazy>();
        assert_eq!(over_zero, Err(crate::ParseRationalError::ZeroDenominator));
    }
}
