//! Writing numbers as decimals, with every digit.

use lp_number::Rational;

/// The length up to which a decimal is easier to read without an exponent.
const PLAIN_LENGTH: usize = 21;

/// The exact text of a number whose decimal terminates, in at most `width` characters if that can be.
pub(crate) fn text(value: &Rational, width: usize) -> Option<String> {
    let places = value.decimal_places()?;
    let scaled = (value.abs() * Rational::power_of_ten(places)).to_string();
    let sign = if value.is_negative() { "-" } else { "" };
    let plain = match scaled.len().checked_sub(places as usize) {
        _ if places == 0 => format!("{sign}{scaled}"),
        Some(integer_digits @ 1..) => {
            format!("{sign}{}.{}", &scaled[..integer_digits], &scaled[integer_digits..])
        }
        _ => format!("{sign}0.{}{scaled}", "0".repeat(places as usize - scaled.len())),
    };
    if plain.len() <= width.min(PLAIN_LENGTH) {
        return Some(plain);
    }
    let digits = scaled.trim_end_matches('0');
    let last = (scaled.len() - digits.len()) as i64 - i64::from(places);
    let first = last + digits.len() as i64 - 1;
    let is_readable = |exponent: i64| exponent.unsigned_abs() <= u64::from(Rational::MAX_EXPONENT);
    let point = if digits.len() > 1 { "." } else { "" };
    let scientific = format!("{sign}{}{point}{}e{first}", &digits[..1], &digits[1..]);
    let usual = if scientific.len() < plain.len() && is_readable(first) {
        scientific
    } else {
        plain.clone()
    };
    let no_leading_zero =
        plain.replacen(&format!("{sign}0."), &format!("{sign}."), usize::from(first < 0));
    let no_point = is_readable(last).then(|| format!("{sign}{digits}e{last}"));
    [usual, no_leading_zero].into_iter().chain(no_point).find(|text| text.len() <= width)
}

/// The nearest number with this many significant digits, for a number other than zero.
pub(crate) fn rounded(value: &Rational, digits: u32) -> Rational {
    let (numerator, denominator) = value.parts();
    let bits = denominator.bits().cast_signed() - numerator.bits().cast_signed();
    // An estimate of the shift, from above; the loop makes it exact.
    let shift = i64::from(digits) + 2 + bits * 30_103 / 100_000;
    let power = Rational::power_of_ten(shift.unsigned_abs() as u32);
    let mut scale = if shift < 0 { Rational::ONE / power } else { power };
    while value.abs() * &scale >= Rational::power_of_ten(digits) {
        scale /= Rational::from(10);
    }
    (value * &scale).round() / scale
}
