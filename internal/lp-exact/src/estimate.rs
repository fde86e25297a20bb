//! Floating-point estimates of exact numbers, with exact signs and no limit on the exponent.

use std::cmp::Ordering;

use lp_number::{Fraction, Rational};
use num_bigint::{BigInt, Sign};

/// No float is larger than 2 to this power, so the simplex can multiply two without overflow.
const LARGEST_EXPONENT: i64 = 400;

/// `mantissa · 2^exponent`, good to about 15 digits. The mantissa is 0, or from 1 to 2 in size.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    mantissa: f64,
    exponent: i64,
}

fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl Estimate {
    /// `value · 2^exponent`, for a value that is zero or a normal float.
    fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Self { mantissa: 0.0, exponent: 0 };
        }
        let own = (value.abs().to_bits() >> 52) as i64 - 1023;
        Self { mantissa: value * power_of_two(-own), exponent: exponent + own }
    }

    fn of_integer(integer: &BigInt) -> Self {
        let mut words = integer.iter_u64_digits();
        let (high, low) = (words.next_back().unwrap_or(0), words.next_back().unwrap_or(0));
        let size = high as f64 + low as f64 * power_of_two(-64);
        let exponent = (integer.bits().saturating_sub(1) / 64 * 64) as i64;
        Self::new(if integer.sign() == Sign::Minus { -size } else { size }, exponent)
    }

    /// Estimates a number in lowest terms.
    pub fn of(value: &Rational) -> Self {
        if let Some((numerator, denominator)) = value.as_small() {
            return Self::new(numerator as f64 / denominator as f64, 0);
        }
        let (numerator, denominator) = value.parts();
        Self::of_integer(&numerator).over(Self::of_integer(&denominator))
    }

    /// Estimates a number without reducing it.
    pub fn of_fraction(value: &Fraction) -> Self {
        match value {
            Fraction::Reduced(value) => Self::of(value),
            Fraction::Unreduced(quotient) => {
                let (numerator, denominator) = quotient.parts();
                Self::of_integer(&numerator).over(Self::of_integer(&denominator))
            }
        }
    }

    /// Estimates `value − other`, which is formed exactly, so that nothing is lost to cancellation.
    pub fn of_difference(value: &Fraction, other: &Rational) -> Self {
        match value {
            Fraction::Reduced(value) => Self::of(&(value - other)),
            Fraction::Unreduced(quotient) => {
                let ((a, b), (c, d)) = (quotient.parts(), other.parts());
                let numerator = Self::of_integer(&(a * &*d - &b * &*c));
                numerator.over(Self::of_integer(&b)).over(Self::of_integer(&d))
            }
        }
    }

    /// The quotient, for a divisor that is not zero.
    pub fn over(self, divisor: Self) -> Self {
        Self::new(self.mantissa / divisor.mantissa, self.exponent - divisor.exponent)
    }

    /// The number with the other sign.
    pub fn negated(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }

    /// How the number compares with zero.
    pub fn sign(self) -> Ordering {
        self.mantissa.partial_cmp(&0.0).unwrap_or(Ordering::Equal)
    }

    /// The binary exponent, unless the number is zero.
    pub fn exponent(self) -> Option<i64> {
        (self.mantissa != 0.0).then_some(self.exponent)
    }

    /// Grows with the size, as its binary logarithm does, but is the same on every machine.
    pub fn magnitude(self) -> f64 {
        self.exponent().map_or(f64::NEG_INFINITY, |exponent| exponent as f64 + self.mantissa.abs())
    }

    /// The number times `2^shift`, cut down if it is huge, and zero if it is minute.
    pub fn to_f64(self, shift: i64) -> f64 {
        match self.exponent + shift {
            exponent if exponent < -LARGEST_EXPONENT => 0.0,
            exponent => self.mantissa * power_of_two(exponent.min(LARGEST_EXPONENT)),
        }
    }
}
