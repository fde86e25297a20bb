//! Reading the numbers in a file: exact decimals and infinities, within stated limits.

use lp_number::{ParseRationalError, Rational};
use lp_proof::Interval;

use crate::builder::Comparison;
use crate::error::{ReadError, ReadErrorKind};
use crate::source::{Source, is_one_of};
use crate::text::quoted;

/// The longest number in a model file. Reducing a fraction takes time quadratic in its length.
pub(crate) const MAX_NUMBER_LENGTH: usize = 10_000;

pub(crate) const DECIMAL_COMMA: &str = "a number cannot hold a comma, which could be a decimal comma \
    or a thousands separator; write decimals with a point, as in `1234.5`";
pub(crate) const FRACTION: &str = "a number cannot be a fraction in this format; write a decimal, or \
    multiply the row by the denominator";
pub(crate) const NOT_A_NUMBER: &str = "NaN is not a number; check the data that the file came from";

/// A bound or a right-hand side.
#[derive(Clone, Debug)]
pub(crate) enum Extended {
    MinusInfinity,
    Finite(Rational),
    /// A number that stands for infinity.
    Huge(Rational),
    PlusInfinity,
}

impl Extended {
    pub fn infinity(is_negative: bool) -> Self {
        if is_negative { Self::MinusInfinity } else { Self::PlusInfinity }
    }

    pub fn is_finite(&self) -> bool {
        matches!(self, Self::Finite(_))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::MinusInfinity => true,
            Self::Finite(value) | Self::Huge(value) => value.is_negative(),
            Self::PlusInfinity => false,
        }
    }
}

/// One comparison of some terms with a number, as in `terms <= 4`.
pub(crate) struct Side<'a> {
    pub relation: Comparison,
    pub value: Extended,
    pub at: &'a str,
}

/// Most programs take a limit of magnitude 1e20 or more for no limit.
pub(crate) fn means_infinity(value: &Rational) -> bool {
    value.as_small().is_none() && value.abs() >= Rational::power_of_ten(20)
}

pub(crate) fn has_exponent(number: &str) -> bool {
    number.bytes().any(|byte| ANY_MARKER.contains(&byte))
}

pub(crate) fn is_infinity(word: &str) -> bool {
    is_one_of(word, &["inf", "infinity", "∞"])
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

/// The length of the unsigned number that starts `text`, or 0. An exponent needs one of `markers`
/// and then digits, so `3ex` is 3 followed by a name.
#[inline]
pub(crate) fn number_length(text: &[u8], markers: &[u8]) -> usize {
    let digits_end =
        |start: usize| start + text[start..].iter().take_while(|b| b.is_ascii_digit()).count();
    let integer_digits = digits_end(0);
    let end = if text.get(integer_digits) == Some(&b'.') {
        digits_end(integer_digits + 1)
    } else {
        integer_digits
    };
    match &text[end..] {
        _ if integer_digits == 0 && end <= 1 => 0,
        [marker, b'0'..=b'9', ..] | [marker, b'+' | b'-', b'0'..=b'9', ..]
            if markers.contains(marker) =>
        {
            digits_end(end + 2)
        }
        _ => end,
    }
}

/// MPS allows Fortran's `1.0D3`.
const ANY_MARKER: &[u8] = b"eEdD";

/// Whether a whole field is a number or an infinity.
pub(crate) fn is_number(field: &str) -> bool {
    let digits = unsigned(field);
    !digits.is_empty() && number_length(digits.as_bytes(), ANY_MARKER) == digits.len()
        || is_infinity(digits)
}

impl Source<'_> {
    /// Reads a finite number.
    pub fn number(&mut self, text: &str) -> Result<Rational, ReadError> {
        if let Some(number) = Rational::from_short_decimal(text) {
            return Ok(number);
        } else if text.len() > MAX_NUMBER_LENGTH {
            let message = format!("this number is past the limit of {MAX_NUMBER_LENGTH} digits");
            return Err(self.fault(ReadErrorKind::TooLarge, text, &message));
        }
        let digits = unsigned(text).as_bytes();
        let parsed = match &digits[number_length(digits, b"")..] {
            [] => text.parse(),
            _ if number_length(digits, ANY_MARKER) < digits.len() => {
                Err(ParseRationalError::Malformed)
            }
            _ => return self.number_with_exponent(text),
        };
        parsed.map_err(|_| self.not_a_number(text))
    }

    fn number_with_exponent(&mut self, text: &str) -> Result<Rational, ReadError> {
        let too_large = |source: &Self, why: &str| source.fault(ReadErrorKind::TooLarge, text, why);
        let value = text.replace(['d', 'D'], "e").parse();
        let value =
            value.map_err(|error: ParseRationalError| too_large(self, &error.to_string()))?;
        let exponent = text.rsplit(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
        self.exponents.spend(exponent.parse().unwrap_or(0)).map(|()| value).ok_or_else(|| {
            too_large(self, "the file's exponents add up past the limit; rescale the model")
        })
    }

    fn not_a_number(&self, text: &str) -> ReadError {
        let digits = unsigned(text);
        let message = match digits.as_bytes().get(number_length(digits.as_bytes(), ANY_MARKER)) {
            _ if is_one_of(digits, &["nan"]) => NOT_A_NUMBER,
            _ if is_infinity(digits) => "only a bound or a right-hand side can be infinite",
            Some(b',') => DECIMAL_COMMA,
            Some(b'/') => FRACTION,
            _ => &format!("expected a number, found {}", quoted(text)),
        };
        self.malformed(text, message)
    }

    /// Reads a number that may be infinite.
    pub fn extended(&mut self, text: &str) -> Result<Extended, ReadError> {
        if is_infinity(unsigned(text)) {
            return Ok(Extended::infinity(text.starts_with('-')));
        }
        let value = self.number(text)?;
        Ok(self.limit(value, has_exponent(text), text))
    }

    /// A number written `at` some place as a bound or a side.
    pub fn limit(&mut self, value: Rational, has_exponent: bool, at: &str) -> Extended {
        if !means_infinity(&value) {
            return Extended::Finite(value);
        }
        // Programs write infinity as 1e20, 10e20, or 1e30 and more, which CBC prints in full.
        let size = value.abs();
        if size >= Rational::power_of_ten(30) {
            return Extended::Huge(value);
        }
        if !has_exponent {
            self.warn("huge limits", at, &|| {
                "this limit holds, since it is written in full, but other solvers take a magnitude \
                 of 1e20 or more as infinite"
                    .into()
            });
            return Extended::Finite(value);
        }
        if ![20, 21].map(Rational::power_of_ten).contains(&size) {
            self.warn("huge limits", at, &|| {
                "a limit of magnitude 1e20 or more with an exponent counts as infinite; if it is \
                 meant to hold, write out its digits"
                    .into()
            });
        }
        Extended::Huge(value)
    }

    /// The lower end of an interval, for a value written `at` some place.
    pub fn lower_end(&self, value: &Extended, at: &str) -> Result<Option<Rational>, ReadError> {
        match value {
            Extended::Finite(value) => Ok(Some(value.clone())),
            _ if value.is_negative() => Ok(None),
            _ => Err(self.out_of_reach(at, "at least +infinity")),
        }
    }

    /// The upper end of an interval, for a value written `at` some place.
    pub fn upper_end(&self, value: &Extended, at: &str) -> Result<Option<Rational>, ReadError> {
        match value {
            Extended::Finite(value) => Ok(Some(value.clone())),
            _ if value.is_negative() => Err(self.out_of_reach(at, "at most -infinity")),
            _ => Ok(None),
        }
    }

    /// Sets the ends of `interval` that `side` names.
    pub fn restrict(&self, interval: &mut Interval, side: &Side<'_>) -> Result<(), ReadError> {
        if side.relation != Comparison::AtMost {
            interval.lower = self.lower_end(&side.value, side.at)?;
        }
        if side.relation != Comparison::AtLeast {
            interval.upper = self.upper_end(&side.value, side.at)?;
        }
        Ok(())
    }

    /// Warns if the sides of a row that is written `at` some place cross.
    pub fn check_range(&mut self, sides: &Interval, at: &str) {
        if sides.is_crossed() {
            let message = || "the sides of this range cross, so the model is infeasible".into();
            self.warn("crossed ranges", at, &message);
        }
    }

    fn out_of_reach(&self, at: &str, demand: &str) -> ReadError {
        let message = format!(
            "nothing can be {demand}, and a magnitude of 1e20 or more counts as infinite; check \
             the sign, or write out the digits of a number below 1e30"
        );
        self.malformed(at, &message)
    }
}
