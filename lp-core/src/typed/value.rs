//! Exact arithmetic on users' data, in which bad data spreads until the builder reports it.

use crate::model::ModelError;
use crate::number::{Datum, Number, Rational};

/// The value of an expression without variables. `None` stands for a division by zero.
#[derive(Clone, Debug)]
pub struct Value(Option<Datum>);

impl Value {
    /// The number 0.
    pub const ZERO: Self = Self::finite(Rational::ZERO);

    const fn finite(number: Rational) -> Self {
        Self(Some(Datum::Finite(number)))
    }

    /// A piece of data.
    pub fn of<N: Number + ?Sized>(number: &N) -> Self {
        Self(Some(number.datum()))
    }

    /// A literal in lowest terms.
    #[must_use]
    pub const fn fraction(numerator: i64, denominator: i64) -> Self {
        Self::finite(Rational::small(numerator, denominator))
    }

    /// A literal as `Rational` prints it.
    #[must_use]
    pub fn long(text: &str) -> Self {
        Self(Some(text.parse().map_or(Datum::NotANumber, Datum::Finite)))
    }

    /// The sum.
    #[must_use]
    pub fn plus(&self, other: &Self) -> Self {
        let (Some(a), Some(b)) = (&self.0, &other.0) else { return Self(None) };
        Self(Some(match (a, b) {
            (Datum::Finite(a), Datum::Finite(b)) => Datum::Finite(a + b),
            (Datum::Finite(_), rest) | (rest, Datum::Finite(_)) => rest.clone(),
            _ if a == b => a.clone(),
            _ => Datum::NotANumber,
        }))
    }

    /// The product.
    #[must_use]
    pub fn times(&self, other: &Self) -> Self {
        let (Some(a), Some(b)) = (&self.0, &other.0) else { return Self(None) };
        Self(Some(match (a, b) {
            (Datum::Finite(a), Datum::Finite(b)) => Datum::Finite(a * b),
            _ => match sign(a) * sign(b) {
                1 => Datum::PlusInfinity,
                -1 => Datum::MinusInfinity,
                _ => Datum::NotANumber,
            },
        }))
    }

    /// The quotient. Dividing by an infinity gives NaN, as 0 would hide it.
    #[must_use]
    pub fn over(&self, divisor: &Self) -> Self {
        self.times(&Self(match &divisor.0 {
            Some(Datum::Finite(divisor)) => Rational::ONE.checked_div(divisor).map(Datum::Finite),
            Some(_) => Some(Datum::NotANumber),
            None => None,
        }))
    }

    pub(super) fn as_finite(&self) -> Option<&Rational> {
        match &self.0 {
            Some(Datum::Finite(number)) => Some(number),
            _ => None,
        }
    }

    pub(super) fn datum(self) -> Result<Datum, ModelError> {
        self.0.ok_or_else(ModelError::division_by_zero)
    }
}

impl From<Datum> for Value {
    fn from(datum: Datum) -> Self {
        Self(Some(datum))
    }
}

/// 1 or -1, and 0 for what makes NaN of an infinity.
fn sign(datum: &Datum) -> i8 {
    match datum {
        Datum::Finite(number) => number.sign() as i8,
        Datum::PlusInfinity => 1,
        Datum::MinusInfinity => -1,
        Datum::NotANumber => 0,
    }
}
