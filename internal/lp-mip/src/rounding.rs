//! The margins that make reasoning in floating point exactly valid.
//!
//! Every coefficient is the float nearest to the exact one. A sum of `n` products of such floats is
//! then off by less than `(n + 4)·ε` times the sum of their sizes (Higham, *Accuracy and Stability
//! of Numerical Algorithms*, section 3.1, with `ε` twice the unit roundoff to spare). Coefficients,
//! multipliers and bounds are zero or between `1 / LARGEST` and `LARGEST`, so nothing underflows.

use lp_number::Rational;
use num_bigint::BigInt;
use num_traits::FromPrimitive;

/// Products of three numbers between this and its reciprocal neither overflow nor underflow.
pub(crate) const LARGEST: f64 = 1e75;

/// Floats hold every integer below this exactly.
pub(crate) const EXACT_INTEGERS: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// No bound beyond this is derived in floats, so that its neighbouring integers are floats too.
pub(crate) const LARGEST_BOUND: f64 = 1e15;

/// Whether a nonzero number is of a size for which the margins hold.
pub(crate) fn is_moderate(value: f64) -> bool {
    (1.0 / LARGEST..LARGEST).contains(&value.abs())
}

/// A bound on the error in a sum of `terms` products whose sizes add up to `size`.
pub(crate) fn sum_error(terms: usize, size: f64) -> f64 {
    (terms + 4) as f64 * f64::EPSILON * size
}

/// A float above any number that is within three roundings of `value`.
pub(crate) fn above(value: f64) -> f64 {
    value + 4.0 * f64::EPSILON * value.abs()
}

/// A float below any number that is within three roundings of `value`.
pub(crate) fn below(value: f64) -> f64 {
    -above(-value)
}

/// The float nearest to an upper limit, or a moderate one above it if that is too large or small.
pub(crate) fn nearest_upper(limit: Option<&Rational>) -> f64 {
    let Some(limit) = limit else { return f64::INFINITY };
    match (limit.to_f64(), limit.is_positive()) {
        (nearest, _) if is_moderate(nearest) => nearest,
        (nearest, true) if nearest >= 1.0 => f64::INFINITY,
        (_, true) => 1.0 / LARGEST,
        (nearest, false) if nearest <= -1.0 => -0.5 * LARGEST,
        (_, false) => 0.0,
    }
}

/// The mirror image of [`nearest_upper`].
pub(crate) fn nearest_lower(limit: Option<&Rational>) -> f64 {
    0.0 - nearest_upper(limit.map(|limit| -limit).as_ref())
}

/// A float that is not below `value`, and is equal to it if that is an integer of moderate size.
pub(crate) fn float_above(value: &Rational) -> f64 {
    let nearest = nearest_upper(Some(value));
    if nearest.abs() < EXACT_INTEGERS && value.is_integer() { nearest } else { above(nearest) }
}

/// A float that is not above `value`.
pub(crate) fn float_below(value: &Rational) -> f64 {
    0.0 - float_above(&-value)
}

/// [`f64::floor`] without the call that it costs on the baseline x86-64.
pub(crate) fn floor(value: f64) -> f64 {
    if value.abs() < EXACT_INTEGERS {
        let truncated = value as i64 as f64;
        truncated - f64::from(u8::from(truncated > value))
    } else {
        value
    }
}

pub(crate) fn ceil(value: f64) -> f64 {
    0.0 - floor(-value)
}

pub(crate) fn round(value: f64) -> f64 {
    floor(value + 0.5)
}

/// Whether `value` is an integer that floats can count up to.
pub(crate) fn is_integer(value: f64) -> bool {
    value.abs() < EXACT_INTEGERS && value as i64 as f64 == value
}

/// The exact value of an integral float, or `None` if it is infinite.
pub(crate) fn exact_integer(value: f64) -> Option<Rational> {
    if value.abs() < EXACT_INTEGERS {
        Some(Rational::small(value as i64, 1))
    } else {
        BigInt::from_f64(value).map(Rational::from)
    }
}

/// The exact value of a finite float.
pub(crate) fn exact_value(value: f64) -> Rational {
    if is_integer(value) {
        return Rational::small(value as i64, 1);
    }
    let (mantissa, exponent) = split(value);
    times_power_of_two(mantissa, exponent)
}

/// The odd integer and the exponent of 2 whose product a nonzero float is.
pub(crate) fn split(value: f64) -> (i64, i32) {
    let (mantissa, exponent, sign) = num_traits::float::FloatCore::integer_decode(value);
    let zeros = mantissa.trailing_zeros().min(63);
    (i64::from(sign) * (mantissa >> zeros).cast_signed(), i32::from(exponent) + zeros.cast_signed())
}

/// `odd · 2^exponent`
pub(crate) fn times_power_of_two(odd: i64, exponent: i32) -> Rational {
    match exponent {
        0..64 => Rational::from(i128::from(odd) << exponent),
        -62..0 => Rational::small(odd, 1 << -exponent),
        64.. => Rational::from(BigInt::from(odd) << exponent),
        _ => Rational::from_coprime(odd.into(), BigInt::from(1) << -exponent),
    }
}

/// A decimal of about ten digits that is not above `value`, if that is finite.
pub(crate) fn decimal_below(value: f64) -> Option<Rational> {
    if floor(value) == value {
        return exact_integer(value);
    }
    let mut scale = 1.0;
    while scale < 1e18 && (value * scale).abs() < 1e9 {
        scale *= 10.0;
    }
    Some(exact_integer(floor((value * scale).next_down()))? / exact_integer(scale)?)
}
