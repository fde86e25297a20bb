//! The `Rational` type: its representation, order and rounding.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::num::NonZeroI64;
use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_integer::Integer as _;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use crate::fraction::compare_quotients;
use crate::gcd::{gcd, lcm, word_gcd};

/// An exact fraction of any size, always in lowest terms.
///
/// It prints as `11/3`, or as a decimal under a precision such as `{:.2}`, rounding halves away
/// from zero. Cloning is cheap at every size. As with integers, dividing by zero panics;
/// [`checked_div`](Self::checked_div) does not.
///
/// It converts with `try_from` to any integer type and to `bool`, and never rounds to do so. On the
/// left of a comparison it takes a float, which means its shortest decimal.
///
/// ```
/// # use lp_number::Rational;
/// let tenth: Rational = "0.1".parse()?;
/// let sum = &tenth + Rational::new(1, 5);
/// assert_eq!(sum, 0.3);
/// assert_eq!(usize::try_from(&sum * 10), Ok(3));
/// assert_eq!(format!("{sum} = {sum:.2}"), "3/10 = 0.30");
/// # Ok::<(), lp_number::ParseRationalError>(())
/// ```
#[derive(Clone)]
pub struct Rational(pub(crate) Repr);

/// A value is `Small` whenever it can be, so equal values have equal representations.
#[derive(Clone)]
pub(crate) enum Repr {
    /// Numerator and positive denominator. `i64::MIN` is left out so that negation is safe.
    Small(i64, NonZeroI64),
    Big(Arc<BigRational>),
}

impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self::small(0, 1);
    /// The number 1.
    pub const ONE: Self = Self::small(1, 1);
    /// A 0 that can be borrowed for any lifetime.
    #[doc(hidden)]
    pub const ZERO_REF: &Self = &Self::ZERO;

    /// The same as `vec![Rational::ZERO; count]`, without the test that each clone makes.
    #[doc(hidden)]
    pub fn zeros(count: usize) -> Vec<Self> {
        (0..count).map(|_| Self::ZERO).collect()
    }

    /// From parts in lowest terms, with `numerator > i64::MIN` and `denominator > 0`.
    #[doc(hidden)]
    #[inline]
    pub const fn small(numerator: i64, denominator: i64) -> Self {
        match NonZeroI64::new(denominator) {
            Some(denominator) => Self(Repr::Small(numerator, denominator)),
            None => panic!("a denominator is positive"),
        }
    }

    /// From parts in lowest terms, with `denominator > 0`.
    #[inline]
    pub(crate) fn from_wide(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator)) {
            (Ok(n), Ok(d)) if n != i64::MIN => Self::small(n, d),
            _ => Self::promote(numerator, denominator),
        }
    }

    #[cold]
    fn promote(numerator: i128, denominator: i128) -> Self {
        Self::from_coprime(numerator.into(), denominator.into())
    }

    /// From parts in lowest terms, with `denominator > 0`.
    #[doc(hidden)]
    pub fn from_coprime(numerator: BigInt, denominator: BigInt) -> Self {
        match (numerator.to_i64(), denominator.to_i64()) {
            (Some(0), _) => Self::ZERO,
            (Some(n), Some(d)) if n != i64::MIN => Self::small(n, d),
            _ => Self(Repr::Big(Arc::new(BigRational::new_raw(numerator, denominator)))),
        }
    }

    /// Reduces `numerator / denominator`, whose denominator is not zero.
    #[doc(hidden)]
    pub fn from_fraction(numerator: &BigInt, denominator: &BigInt) -> Self {
        let mut divisor = gcd(numerator, denominator);
        if denominator.is_negative() {
            divisor = -divisor;
        }
        Self::from_coprime(numerator / &divisor, denominator / &divisor)
    }

    /// The numerator and denominator, if both fit a machine word.
    #[doc(hidden)]
    #[inline]
    pub fn as_small(&self) -> Option<(i64, i64)> {
        match self.0 {
            Repr::Small(n, d) => Some((n, d.get())),
            Repr::Big(_) => None,
        }
    }

    /// The numerator and the positive denominator.
    #[doc(hidden)]
    pub fn parts(&self) -> (Cow<'_, BigInt>, Cow<'_, BigInt>) {
        match &self.0 {
            Repr::Small(n, d) => (Cow::Owned((*n).into()), Cow::Owned(d.get().into())),
            Repr::Big(big) => (Cow::Borrowed(big.numer()), Cow::Borrowed(big.denom())),
        }
    }

    /// What one operation on this number costs, in units of an operation on small numbers.
    #[doc(hidden)]
    #[inline]
    pub fn work(&self) -> u64 {
        match &self.0 {
            Repr::Small(..) => 1,
            Repr::Big(big) => {
                // Allocation, then a linear and a quadratic term from the gcd.
                let words = (big.numer().bits() + big.denom().bits()) / 64;
                30 + 15 * words + words * words / 4
            }
        }
    }

    /// How the number compares with zero.
    #[doc(hidden)]
    #[inline]
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Repr::Small(n, _) => n.cmp(&0),
            Repr::Big(big) => big.numer().sign().cmp(&Sign::NoSign),
        }
    }

    /// Whether the number is 0.
    #[inline]
    #[must_use]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    /// Whether the number is above 0.
    #[inline]
    #[must_use]
    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    /// Whether the number is below 0.
    #[inline]
    #[must_use]
    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    /// Whether the number is an integer.
    #[inline]
    #[must_use]
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_, d) => d.get() == 1,
            Repr::Big(big) => big.is_integer(),
        }
    }

    /// The integer above the line, in lowest terms. It carries the sign.
    #[must_use]
    pub fn numerator(&self) -> Self {
        self.parts().0.into_owned().into()
    }

    /// The integer below the line, in lowest terms. It is at least 1.
    #[must_use]
    pub fn denominator(&self) -> Self {
        self.parts().1.into_owned().into()
    }

    /// The distance from 0.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The greatest integer that is not above the number.
    #[must_use]
    pub fn floor(&self) -> Self {
        match &self.0 {
            Repr::Small(n, d) => Self::small(n.div_euclid(d.get()), 1),
            Repr::Big(big) => big.numer().div_floor(big.denom()).into(),
        }
    }

    /// The least integer that is not below the number.
    #[must_use]
    pub fn ceil(&self) -> Self {
        -(-self).floor()
    }

    /// The nearest integer; halves round away from zero.
    #[must_use]
    pub fn round(&self) -> Self {
        let magnitude = (self.abs() + Self::small(1, 2)).floor();
        if self.is_negative() { -magnitude } else { magnitude }
    }

    fn compare_big(&self, other: &Self) -> Ordering {
        self.sign().cmp(&other.sign()).then_with(|| {
            let ((a, b), (c, d)) = (self.parts(), other.parts());
            compare_quotients((&a, &b), (&c, &d))
        })
    }
}

/// The greatest number of which both are integer multiples.
pub fn rational_gcd(left: &Rational, right: &Rational) -> Rational {
    if let (Some((a, b)), Some((c, d))) = (left.as_small(), right.as_small()) {
        let word = |x: i64, y: i64| word_gcd(x.unsigned_abs(), y.unsigned_abs()) as i64;
        let denominator = if b == d { Some(b) } else { (b / word(b, d)).checked_mul(d) };
        if let Some(denominator) = denominator {
            return Rational::small(word(a, c), denominator);
        }
    }
    let ((a, b), (c, d)) = (left.parts(), right.parts());
    Rational::from_coprime(gcd(&a, &c), lcm(&b, &d))
}

impl Default for Rational {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl PartialEq for Rational {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Small(a, b), Repr::Small(c, d)) => a == c && b == d,
            (Repr::Big(x), Repr::Big(y)) => x.numer() == y.numer() && x.denom() == y.denom(),
            _ => false,
        }
    }
}

impl Eq for Rational {}

impl Hash for Rational {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Repr::Small(n, d) => (n, d).hash(state),
            Repr::Big(big) => (big.numer(), big.denom()).hash(state),
        }
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.as_small(), other.as_small()) {
            (Some((a, b)), Some((c, d))) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            _ => self.compare_big(other),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
