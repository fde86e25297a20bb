//! Reading and printing numbers.

use std::fmt::{self, Debug, Display, Formatter};
use std::str::FromStr;

use num_bigint::BigInt;

use crate::lazy::{Lazy, nearest_float};
use crate::product::{power, product};
use crate::rational::{Rational, Repr};

/// A number that prints in 40 characters has no more bits than this, above and below the line.
pub(crate) const BRIEF_BITS: u64 = 160;

/// Why text is not a [`Rational`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseRationalError {
    /// The text is not an integer, a decimal or a fraction.
    Malformed,
    /// The text is a fraction over zero.
    ZeroDenominator,
    /// A number has more than [`Rational::MAX_DIGITS`] digits.
    TooManyDigits,
    /// An exponent is past [`Rational::MAX_EXPONENT`].
    ExponentTooLarge,
}

impl fmt::Display for ParseRationalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, exponent) = (Rational::MAX_DIGITS, Rational::MAX_EXPONENT);
        match self {
            Self::Malformed => {
                f.write_str("expected a number such as `3`, `-0.25`, `1e3` or `11/3`")
            }
            Self::ZeroDenominator => f.write_str("the denominator is zero"),
            Self::TooManyDigits => {
                write!(f, "the number has more than {digits} digits, which is the limit")
            }
            Self::ExponentTooLarge => {
                write!(f, "the exponent is outside the limit of -{exponent} to {exponent}")
            }
        }
    }
}

impl std::error::Error for ParseRationalError {}

impl Rational {
    /// The most digits that parsing accepts on each side of a `/`. Arithmetic has no limit.
    pub const MAX_DIGITS: usize = 1_000_000;
    /// The largest exponent, of either sign, that parsing accepts.
    pub const MAX_EXPONENT: u32 = 10_000;

    /// Ten to the power `exponent`.
    #[doc(hidden)]
    pub fn power_of_ten(exponent: u32) -> Self {
        match 10_i64.checked_pow(exponent) {
            Some(power) => Self::small(power, 1),
            None => power(10, exponent).into(),
        }
    }

    /// Reads up to 18 digits, with perhaps a sign and a point. Most numbers in a file are so.
    #[doc(hidden)]
    pub fn from_short_decimal(text: &str) -> Option<Self> {
        let (sign, digits) = split_sign(text.as_bytes());
        if digits.len() > 18 || matches!(digits, [] | [b'.']) {
            return None;
        }
        let (mut numerator, mut places) = (0_u64, None);
        for (at, &byte) in digits.iter().enumerate() {
            match byte {
                b'0'..=b'9' => numerator = 10 * numerator + u64::from(byte - b'0'),
                b'.' if places.is_none() => places = Some((digits.len() - 1 - at) as u32),
                _ => return None,
            }
        }
        // A power of ten can share only twos and fives with the numerator.
        let mut fives = places.unwrap_or(0);
        let twos = fives.saturating_sub(numerator.trailing_zeros());
        numerator >>= fives - twos;
        while fives > 0 && numerator % 5 == 0 {
            (numerator, fives) = (numerator / 5, fives - 1);
        }
        Some(Self::small(sign * numerator.cast_signed(), 5_i64.pow(fives) << twos))
    }

    /// The number for a sentence: exact if that is short, else rounded and marked so.
    #[doc(hidden)]
    pub fn brief(&self) -> String {
        if self.is_brief() { self.to_string() } else { format!("about {}", self.rounded()) }
    }

    /// Whether the number prints in at most 40 characters.
    #[doc(hidden)]
    pub fn is_brief(&self) -> bool {
        // Two machine words have at most 19 digits each.
        if self.as_small().is_some() {
            return true;
        }
        // A digit holds under four bits, so a long number need not be printed to tell.
        let (numerator, denominator) = self.parts();
        numerator.bits() + denominator.bits() <= BRIEF_BITS && self.to_string().len() <= 40
    }

    /// The number to ten significant digits, with an exponent if it is very large or small.
    #[doc(hidden)]
    pub fn rounded(&self) -> String {
        let (numerator, denominator) = self.parts();
        rounded(&numerator, &denominator)
    }

    /// The number with `places` digits after the point, and no sign.
    fn unsigned_decimal(&self, places: u16) -> String {
        let scaled = (self.abs() * Self::power_of_ten(places.into())).round().to_string();
        let places = usize::from(places);
        let mut digits = "0".repeat((places + 1).saturating_sub(scaled.len())) + &scaled;
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        digits
    }
}

/// [`Rational::rounded`] of a fraction that need not be in lowest terms.
pub(crate) fn rounded(numerator: &BigInt, denominator: &BigInt) -> String {
    const DIGITS: i64 = 10;
    let bits = numerator.bits().cast_signed() - denominator.bits().cast_signed();
    // Scaling by this estimate of the magnitude brings any number into the range of `f64`.
    let estimate = bits * 30_103 / 100_000;
    let (above, below) = shifted(numerator, denominator, -estimate);
    let text = format!("{:.*e}", DIGITS as usize - 1, nearest_float(above, below));
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    match estimate + exponent.parse().unwrap_or(0) {
        exponent @ -5..DIGITS => {
            // Cutting digits off towards zero never crosses a half.
            let unit = power(10, 2 * DIGITS as u32);
            let cut = Rational::from_fraction(&(numerator * &unit / denominator), &unit);
            without_trailing_zeros(&format!("{cut:.*}", (DIGITS - 1 - exponent) as usize)).into()
        }
        exponent => format!("{}e{exponent}", without_trailing_zeros(digits)),
    }
}

/// A fraction times `10^shift`.
fn shifted(numerator: &BigInt, denominator: &BigInt, shift: i64) -> (BigInt, BigInt) {
    let scaled = |part, shift: i64| product(part, &power(10, shift.max(0) as u32));
    (scaled(numerator, shift), scaled(denominator, -shift))
}

fn without_trailing_zeros(decimal: &str) -> &str {
    if decimal.contains('.') {
        decimal.trim_end_matches('0').trim_end_matches('.')
    } else {
        decimal
    }
}

/// Reads `3`, `-0.25`, `.5`, `1e-3`, or two such numbers around a `/`.
impl FromStr for Rational {
    type Err = ParseRationalError;

    fn from_str(text: &str) -> Result<Self, ParseRationalError> {
        if let Some(number) = Self::from_short_decimal(text) {
            return Ok(number);
        }
        let Some(slash) = text.bytes().position(|byte| byte == b'/') else {
            return decimal(text.as_bytes());
        };
        let (numerator, denominator) = text.as_bytes().split_at(slash);
        let quotient = decimal(numerator)?.checked_div(&decimal(&denominator[1..])?);
        quotient.ok_or(ParseRationalError::ZeroDenominator)
    }
}

/// Reads what a [`Rational`] does.
impl FromStr for Lazy {
    type Err = ParseRationalError;

    fn from_str(text: &str) -> Result<Self, ParseRationalError> {
        if text.len() < 100 {
            return Ok(text.parse::<Rational>()?.into());
        }
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        let ((above, up), (below, down)) =
            (scientific(above.as_bytes())?, scientific(below.as_bytes())?);
        let (numerator, denominator) = shifted(&above.parts().0, &below.parts().0, up - down);
        Self::new(numerator, denominator).ok_or(ParseRationalError::ZeroDenominator)
    }
}

/// Splits off a sign, giving 1 or -1.
fn split_sign(text: &[u8]) -> (i64, &[u8]) {
    match text {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] => (1, rest),
        _ => (1, text),
    }
}

fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

fn append_digits(start: i64, digits: &[u8]) -> i64 {
    digits.iter().fold(start, |value, digit| {
        value.saturating_mul(10).saturating_add(i64::from(digit - b'0'))
    })
}

fn decimal(text: &[u8]) -> Result<Rational, ParseRationalError> {
    Ok(match scientific(text)? {
        (digits, 0) => digits,
        (digits, shift @ 1..) => digits * Rational::power_of_ten(shift as u32),
        (digits, shift) => digits / Rational::power_of_ten(-shift as u32),
    })
}

/// A decimal as an integer and the power of ten that multiplies it.
fn scientific(text: &[u8]) -> Result<(Rational, i64), ParseRationalError> {
    let (sign, rest) = split_sign(text.trim_ascii());
    let (whole, rest) = split_digits(rest);
    let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), split_digits);
    let exponent = match rest {
        [] => 0,
        [b'e' | b'E', rest @ ..] => exponent(rest)?,
        _ => return Err(ParseRationalError::Malformed),
    };
    let digits = match whole.len() + fraction.len() {
        0 => return Err(ParseRationalError::Malformed),
        1..=18 => Rational::small(sign * append_digits(append_digits(0, whole), fraction), 1),
        19..=Rational::MAX_DIGITS => (long_integer(&[whole, fraction].concat()) * sign).into(),
        _ => return Err(ParseRationalError::TooManyDigits),
    };
    Ok((digits, exponent - fraction.len() as i64))
}

fn exponent(text: &[u8]) -> Result<i64, ParseRationalError> {
    let (sign, rest) = split_sign(text);
    let (digits @ [_, ..], []) = split_digits(rest) else {
        return Err(ParseRationalError::Malformed);
    };
    match append_digits(0, digits) {
        size if size > i64::from(Rational::MAX_EXPONENT) => {
            Err(ParseRationalError::ExponentTooLarge)
        }
        size => Ok(sign * size),
    }
}

/// Reads decimal digits by halves, since reading them one by one takes quadratic time.
pub(crate) fn long_integer(digits: &[u8]) -> BigInt {
    let mut length = digits.len().max(1);
    while length > 1000 {
        length = length.div_ceil(2);
    }
    let mut blocks = Vec::new();
    for block in digits.rchunks(length) {
        blocks.push(BigInt::parse_bytes(block, 10).unwrap_or_default());
    }
    // A power of ten is this shorter number, shifted.
    let mut fives = BigInt::ZERO;
    while blocks.len() > 1 {
        fives = if fives.bits() == 0 { power(5, length as u32) } else { product(&fives, &fives) };
        for at in 0..blocks.len().div_ceil(2) {
            let high = blocks.get(2 * at + 1).map_or(BigInt::ZERO, |high| product(high, &fives));
            blocks[at] = (high << length) + &blocks[2 * at];
        }
        blocks.truncate(blocks.len().div_ceil(2));
        length *= 2;
    }
    blocks.pop().unwrap_or_default()
}

impl Display for Rational {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(places) = f.precision() {
            let digits = self.unsigned_decimal(places.try_into().unwrap_or(u16::MAX));
            let rounds_to_zero = digits.bytes().all(|byte| matches!(byte, b'0' | b'.'));
            return f.pad_integral(!self.is_negative() || rounds_to_zero, "", &digits);
        }
        let digits = match &self.0 {
            Repr::Small(n, d) if d.get() == 1 => return Display::fmt(n, f),
            Repr::Small(n, d) => format!("{}/{d}", n.abs()),
            Repr::Big(big) if big.is_integer() => big.numer().magnitude().to_string(),
            Repr::Big(big) => format!("{}/{}", big.numer().magnitude(), big.denom()),
        };
        f.pad_integral(!self.is_negative(), "", &digits)
    }
}

impl Debug for Rational {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_digits_are_read_as_num_bigint_reads_them() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in [1, 999, 1000, 1001, 2001, 4003, 7777, 140_001] {
            let digits: Vec<u8> = (0..length).map(|_| rng.u8(b'0'..=b'9')).collect();
            assert_eq!(Some(long_integer(&digits)), BigInt::parse_bytes(&digits, 10));
        }
    }
}
