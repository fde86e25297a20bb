//! How the numbers of one text are written, so that `0.3` never stands beside `1/2`.

use std::fmt::Formatter;

use super::{ModelData, RowData};
use crate::logic::{Leaf, Walk};
use crate::number::Rational;

/// The most characters of a number that a sentence gives exactly, unless every digit is asked for.
const LONGEST: usize = 40;

/// A way to write numbers.
#[derive(Clone, Copy)]
pub(crate) struct Numerals {
    /// Whether a number that has an exact decimal is written so.
    is_decimal: bool,
    digits: Digits,
}

#[derive(Clone, Copy)]
enum Digits {
    All,
    /// A long number is rounded, and marked so.
    Brief,
    Places(usize),
}

impl Numerals {
    pub const FRACTIONS: Self = Self { is_decimal: false, digits: Digits::All };

    /// Decimals for all of a model's data, if any of it is written as one by itself.
    pub fn of(model: &ModelData) -> Self {
        let variables = model.variables.iter().flat_map(|variable| {
            [&variable.cost].into_iter().chain(&variable.bounds.lower).chain(&variable.bounds.upper)
        });
        let is_decimal = variables.chain([&model.constant]).any(prefers_decimal)
            || model.rows.iter().any(row_has_decimal)
            || logic_has_decimal(&model.logic);
        Self { is_decimal, digits: Digits::All }
    }

    /// For a row that stands alone.
    pub fn of_row(model: &ModelData, row: usize) -> Self {
        let is_decimal = row_has_decimal(&model.rows[row])
            || model.logic.of_row(row).is_some_and(|logic| logic_has_decimal(logic));
        Self { is_decimal, digits: Digits::All }
    }

    /// For a number that stands alone.
    pub fn of_number(number: &Rational) -> Self {
        Self { is_decimal: prefers_decimal(number), digits: Digits::All }
    }

    /// For an explanation: rounded under a precision, and else brief unless printed with `{:#}`.
    pub fn under(self, f: &Formatter<'_>) -> Self {
        let exact = if f.alternate() { Digits::All } else { Digits::Brief };
        Self { digits: f.precision().map_or(exact, Digits::Places), ..self }
    }

    /// For an explanation that is not printed through a formatter.
    pub fn brief(self) -> Self {
        Self { digits: Digits::Brief, ..self }
    }

    pub fn write(self, number: &Rational) -> String {
        match self.digits {
            _ if self.shortens(number) => format!("about {}", number.rounded()),
            Digits::All | Digits::Brief => self.exact(number),
            Digits::Places(places) => match format!("{number:.places$}") {
                // An explanation rests on signs, so what is not 0 must not read as 0.
                text if !number.is_zero() && text.trim_matches(['0', '.']).is_empty() => {
                    number.rounded()
                }
                text => text,
            },
        }
    }

    /// Whether the number is too long to be written exactly.
    pub fn shortens(self, number: &Rational) -> bool {
        // A digit holds under four bits, so a very long number need not be printed to tell.
        matches!(self.digits, Digits::Brief)
            && (number.bits() > 8 * LONGEST as u64 || self.exact(number).len() > LONGEST)
    }

    fn exact(self, number: &Rational) -> String {
        match self.is_decimal.then(|| places(number)).flatten() {
            Some(places) => format!("{number:.places$}"),
            None => number.to_string(),
        }
    }
}

fn row_has_decimal(row: &RowData) -> bool {
    let coefficients = row.terms.iter().map(|term| &term.coefficient);
    coefficients.chain(&row.sides.lower).chain(&row.sides.upper).any(prefers_decimal)
}

fn logic_has_decimal(logic: &dyn Walk) -> bool {
    let mut found = false;
    logic.visit(&mut |leaf| match leaf {
        Leaf::Number(number) => found |= prefers_decimal(number),
        Leaf::Points(points) => {
            found |= points.iter().any(|(x, y)| prefers_decimal(x) || prefers_decimal(y));
        }
        Leaf::Variable(_) | Leaf::Binary(_) => {}
    });
    found
}

/// The places of an exact decimal, unless there are many and the fraction is shorter.
fn places(number: &Rational) -> Option<usize> {
    let places = u16::try_from(number.decimal_places()?).ok()?;
    // A digit holds 10/3 bits.
    let fraction_digits = (number.parts().0.bits() + number.parts().1.bits()) * 3 / 10;
    (places <= 18 || u64::from(places) <= fraction_digits + 1).then_some(places.into())
}

/// Halves, quarters, fifths and eighths read as well as fractions.
fn prefers_decimal(number: &Rational) -> bool {
    !number.is_integer() && number.denominator() >= 10 && places(number).is_some()
}
