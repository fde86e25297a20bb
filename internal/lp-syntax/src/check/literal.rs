//! The values of literals, within a limit on the work that long ones take.

use lp_closed::{Diagnostic, Result, Spanned};
use lp_number::Rational;

use crate::ast::Number;

/// Longer literals take seconds to convert in a macro, which runs unoptimised.
pub const MAX_DIGITS: usize = 50_000;

/// The work allowed for arithmetic on long literals: about a second's worth.
pub const MAX_WORK: u64 = 20_000_000;

pub const RUST_TYPES: [&str; 14] = [
    "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "f32",
    "f64",
];

#[derive(Default)]
pub struct Literals<'a> {
    work: u64,
    /// Whether their meaning is clear depends on which variables the model turns out to have.
    pub with_exponent: Vec<&'a Number<'a>>,
    pub with_type: Vec<&'a Number<'a>>,
}

impl<'a> Literals<'a> {
    /// Counts an operation that gave `result`, if that is long.
    pub fn charge(&mut self, result: &Rational, span: impl Spanned) -> Result<()> {
        let cost = result.work() - 1;
        if cost > 0 && self.work + cost > MAX_WORK {
            return Err(Diagnostic::past_limit(
                span,
                format!(
                    "the model's long numbers take more than {MAX_WORK} units of work to read, which is the limit"
                ),
                "scale the model down, or pass such numbers as `Rational` values in braces",
            ).helped_in_text("scale the model down"));
        }
        self.work += cost;
        Ok(())
    }

    /// Drops the doubts about a literal that has been reported.
    pub fn forget(&mut self, number: &Number) {
        self.with_exponent.retain(|noted| !std::ptr::eq(noted.token, number.token));
    }

    pub fn value(&mut self, number: &'a Number<'a>) -> Result<Rational> {
        let Number { digits, exponent, suffix, token, .. } = *number;
        if !suffix.is_empty() && RUST_TYPES.contains(&suffix) {
            self.with_type.push(number);
        }
        if exponent.is_empty()
            && !number.follows_point
            && let Some(value) = Rational::from_short_decimal(digits)
        {
            return Ok(value);
        }
        if !exponent.is_empty() {
            self.with_exponent.push(number);
        }
        let help = "scale the model down, or pass the number as a `Rational` in braces";
        if digits.len() > MAX_DIGITS {
            let problem =
                format!("this number has more than {MAX_DIGITS} digits, which is the limit");
            return Err(
                Diagnostic::past_limit(token, problem, help).helped_in_text("scale the model down")
            );
        }
        let point = if number.follows_point { "." } else { "" };
        let value = format!("{point}{digits}{exponent}").replace('_', "").parse();
        let value = value.map_err(|error| {
            Diagnostic::new(token, error, help)
                .helped_in_text("write the number out, or scale the model down")
        })?;
        self.charge(&value, token)?;
        Ok(value)
    }
}
