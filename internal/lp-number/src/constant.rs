//! Numbers that live in a `const`.

use std::cmp::Ordering;
use std::fmt::{self, Debug, Display, Formatter};
use std::hash::{Hash, Hasher};

use crate::Rational;
use crate::text::long_integer;

/// An exact number of any size that was worked out while compiling.
///
/// It is `Copy`, prints and compares like a [`Rational`], and converts into one for arithmetic.
#[derive(Clone, Copy)]
pub struct ConstRational {
    /// As `Rational` prints it: in lowest terms, so equal numbers have equal text.
    text: &'static str,
    integer: Option<i64>,
    float: f64,
}

/// A constant from a `Rational`'s `to_string()`, `to_i64()` and `to_f64().to_bits()`.
#[must_use]
pub const fn const_rational(text: &'static str, integer: Option<i64>, bits: u64) -> ConstRational {
    ConstRational { text, integer, float: f64::from_bits(bits) }
}

impl ConstRational {
    /// The number as an `i64`, or `None` if it is not an integer or does not fit.
    #[must_use]
    pub const fn to_i64(self) -> Option<i64> {
        self.integer
    }

    /// The nearest `f64`, which is infinite if the number is past that type's range.
    #[must_use]
    pub const fn to_f64(self) -> f64 {
        self.float
    }
}

impl From<ConstRational> for Rational {
    fn from(constant: ConstRational) -> Self {
        if let Some(integer) = constant.integer {
            return integer.into();
        }
        let unsigned = constant.text.trim_start_matches('-');
        let (numerator, denominator) = unsigned.split_once('/').unwrap_or((unsigned, "1"));
        let [numerator, denominator] = [numerator, denominator].map(|x| long_integer(x.as_bytes()));
        let size = Self::from_coprime(numerator, denominator);
        if constant.text.starts_with('-') { -size } else { size }
    }
}

impl PartialEq for ConstRational {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for ConstRational {}

impl Hash for ConstRational {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}

impl Ord for ConstRational {
    fn cmp(&self, other: &Self) -> Ordering {
        Rational::from(*self).cmp(&Rational::from(*other))
    }
}

impl PartialOrd for ConstRational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Display for ConstRational {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&Rational::from(*self), f)
    }
}

impl Debug for ConstRational {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
