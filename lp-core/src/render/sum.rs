//! Sums and constraints on one line, as `lp!` reads them.

use std::borrow::Cow;

use crate::model::{Interval, Numerals};
use crate::number::Rational;

/// A sum such as `2x - 1/2 y + 3`, built term by term.
pub(crate) struct Sum {
    text: String,
    numerals: Numerals,
}

impl Sum {
    pub fn of<'a>(
        terms: &mut dyn Iterator<Item = (Cow<'a, str>, Rational)>,
        numerals: Numerals,
    ) -> Self {
        let mut sum = Self { text: String::new(), numerals };
        terms.for_each(|(name, coefficient)| sum.push(&coefficient, &name));
        sum
    }

    /// Adds a term unless it is zero; an empty name makes it a constant.
    pub fn push(&mut self, coefficient: &Rational, name: &str) {
        if coefficient.is_zero() {
            return;
        }
        self.text += match (self.text.is_empty(), coefficient.is_negative()) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        let size = coefficient.abs();
        if size != Rational::ONE || name.is_empty() {
            let digits = self.numerals.write(&size);
            self.text += &digits;
            // Rust would read `2e`, `0x`, `2_a` and `2u8` as one number.
            let glues = digits.bytes().all(|digit| digit.is_ascii_digit())
                && is_short(name)
                && !name.starts_with(['e', 'E'])
                && !matches!(
                    name.strip_prefix(['i', 'u', 'f']),
                    Some("8" | "16" | "32" | "64" | "128")
                );
            if !name.is_empty() && !glues {
                self.text.push(' ');
            }
        }
        self.text += name;
    }

    pub fn finish(self) -> String {
        if self.text.is_empty() { "0".into() } else { self.text }
    }
}

/// Whether a name is one letter with any digits, which a textbook would write against its number.
fn is_short(name: &str) -> bool {
    let mut letters = name.chars();
    letters.next().is_some_and(char::is_alphabetic) && letters.all(|digit| digit.is_ascii_digit())
}

/// `terms` between its limits, or `None` if there is no limit.
pub(crate) fn constraint(terms: &str, limits: &Interval, numerals: Numerals) -> Option<String> {
    let write = |end| numerals.write(end);
    Some(match (limits.lower.as_ref().map(write), limits.upper.as_ref().map(write)) {
        (Some(value), _) if limits.is_point() => format!("{terms} = {value}"),
        (Some(lower), Some(upper)) => format!("{lower} <= {terms} <= {upper}"),
        (Some(lower), None) => format!("{terms} >= {lower}"),
        (None, Some(upper)) => format!("{terms} <= {upper}"),
        (None, None) => return None,
    })
}
