//! Sums and constraints on one line, as `lp!` reads them.

use std::borrow::Cow;

use crate::model::{Interval, ModelData, RowData};
use crate::number::Rational;

/// A sum such as `2x - 1/2 y + 3`, built term by term.
#[derive(Default)]
pub(crate) struct Sum(String);

impl Sum {
    pub fn of<'a>(terms: &mut dyn Iterator<Item = (Cow<'a, str>, Rational)>) -> Self {
        let mut sum = Self::default();
        terms.for_each(|(name, coefficient)| sum.push(&coefficient, &name));
        sum
    }

    /// Adds a term unless it is zero; an empty name makes it a constant.
    pub fn push(&mut self, coefficient: &Rational, name: &str) {
        if !coefficient.is_zero() {
            self.push_even_if_zero(coefficient, name);
        }
    }

    pub fn push_even_if_zero(&mut self, coefficient: &Rational, name: &str) {
        self.0 += match (self.0.is_empty(), coefficient.is_negative()) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        let size = coefficient.abs();
        if size != Rational::ONE || name.is_empty() {
            self.0 += &literal(&size);
            // Rust would read `2e`, `0x`, `2_a` and `2u8` as one number.
            let glues = size.is_integer()
                && !size.is_zero()
                && is_short(name)
                && !name.starts_with(['e', 'E'])
                && !matches!(
                    name.strip_prefix(['i', 'u', 'f']),
                    Some("8" | "16" | "32" | "64" | "128")
                );
            if !name.is_empty() && !glues {
                self.0.push(' ');
            }
        }
        self.0 += name;
    }

    pub fn finish(self) -> String {
        if self.0.is_empty() { "0".into() } else { self.0 }
    }
}

/// Whether a name is one letter with any digits, which a textbook would write against its number.
fn is_short(name: &str) -> bool {
    let mut letters = name.chars();
    letters.next().is_some_and(char::is_alphabetic) && letters.all(|digit| digit.is_ascii_digit())
}

/// A way to write numbers.
pub(crate) type Numerals = fn(&Rational) -> String;

/// A number as a decimal where that is exact, and else as a fraction.
fn decimal(number: &Rational) -> String {
    let places = number.as_small().and_then(|(_, denominator)| {
        (0..=18).find(|&places| 10_i64.pow(places) % denominator == 0)
    });
    places.map_or_else(|| number.to_string(), |places| format!("{number:.*}", places as usize))
}

/// A number as a fraction, or as a decimal where that is exact and the denominator is 10 or more.
pub(crate) fn literal(number: &Rational) -> String {
    match number.as_small() {
        Some((_, 10..)) => decimal(number),
        _ => number.to_string(),
    }
}

/// Decimals for all of a model's data if any asks for them, so that `0.3` never stands by `1/2`.
pub(crate) fn numerals(model: &ModelData) -> Numerals {
    let asks = |number: &Rational| !number.is_integer() && literal(number).contains('.');
    let end_asks = |limits: &Interval| limits.lower.iter().chain(&limits.upper).any(asks);
    let row_asks = |row: &RowData| {
        end_asks(&row.sides) || row.terms.iter().any(|term| asks(&term.coefficient))
    };
    let has_decimals = asks(&model.constant)
        || model.variables.iter().any(|x| asks(&x.cost) || end_asks(&x.bounds))
        || model.rows.iter().any(row_asks);
    if has_decimals { decimal } else { literal }
}

/// `terms` between its limits, or `None` if there is no limit.
pub(crate) fn constraint(terms: &str, limits: &Interval) -> Option<String> {
    constraint_in(literal, terms, limits)
}

pub(crate) fn constraint_in(write: Numerals, terms: &str, limits: &Interval) -> Option<String> {
    Some(match (limits.lower.as_ref().map(write), limits.upper.as_ref().map(write)) {
        (Some(value), _) if limits.is_point() => format!("{terms} = {value}"),
        (Some(lower), Some(upper)) => format!("{lower} <= {terms} <= {upper}"),
        (Some(lower), None) => format!("{terms} >= {lower}"),
        (None, Some(upper)) => format!("{terms} <= {upper}"),
        (None, None) => return None,
    })
}
