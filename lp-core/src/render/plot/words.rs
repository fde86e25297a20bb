//! Names, numbers and formulas, short enough for a figure.

use super::scene::{Point, Scene};
use super::window::decade;
use crate::geometry::{Restriction, Source};
use crate::model::{Numerals, Sense};
use crate::number::Rational;
use crate::render::sum::Sum;

/// The most characters of a name that are shown.
const LONGEST_NAME: usize = 28;

/// The most characters of a number that is shown exactly.
const LONGEST_NUMBER: usize = 12;

/// A name without what XML forbids or what would reorder the text around it.
pub(super) fn name(name: &str) -> String {
    let is_hidden = |letter: char| {
        letter.is_control()
            || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    let letters: Vec<char> = name.replace(is_hidden, "\u{fffd}").chars().collect();
    if letters.len() <= LONGEST_NAME {
        return String::from_iter(&letters);
    }
    // Members of a family differ at the end.
    let (head, tail) = (&letters[..LONGEST_NAME - 9], &letters[letters.len() - 8..]);
    format!("{}…{}", String::from_iter(head), String::from_iter(tail))
}

/// The number as a decimal of ten digits at most, if that is exact.
pub(super) fn decimal(number: &Rational) -> Option<String> {
    let text = number.rounded();
    (text.parse::<Rational>().as_ref() == Ok(number)).then(|| text.replace('-', "−"))
}

/// Exact if that is short, else to five digits and marked with `≈`.
pub(super) fn number(number: &Rational) -> String {
    let fraction =
        number.is_brief().then(|| Numerals::of_number(number).write(number).replace('-', "−"));
    let is_short = |text: &String| text.chars().count() <= LONGEST_NUMBER;
    fraction.filter(is_short).or_else(|| decimal(number).filter(is_short)).unwrap_or_else(|| {
        let step = decade(&(number.abs() / 100_000));
        format!("≈{}", ((number / &step).round() * step).rounded().replace('-', "−"))
    })
}

pub(super) fn pair(point: &[Rational]) -> String {
    format!("({}, {})", number(&point[0]), number(&point[1]))
}

impl Scene<'_> {
    pub fn variable(&self, index: usize) -> String {
        name(&self.model.data().variable_names.get(index))
    }

    /// What the objective is called.
    pub fn symbol(&self) -> &'static str {
        let is_free = |symbol: &&str| self.model.data().variable_names.find(symbol).is_none();
        ["z", "f"].into_iter().find(is_free).unwrap_or("objective")
    }

    /// The objective as a heading.
    pub fn goal(&self) -> String {
        let sense = if self.model.sense() == Sense::Maximize { "max" } else { "min" };
        let [constant, first, second] = [0, 1, 2].map(|at| self.objective[at].clone());
        match self.has_objective() {
            true => {
                format!("{sense} {} = {}", self.symbol(), self.sum(&[first, second], &constant))
            }
            false => "The feasible region".into(),
        }
    }

    /// The restriction as its author wrote it.
    pub fn formula(&self, restriction: &Restriction) -> String {
        let mut written = Point::default();
        match restriction.source {
            Source::Bound(variable) => written[variable] = Rational::ONE,
            Source::Row(row) => {
                let terms = &self.model.data().rows[row].terms;
                terms.iter().for_each(|term| written[term.index] = term.coefficient.clone());
            }
            Source::Derived => {}
        }
        let (relation, side) = match (restriction.is_equation, written == restriction.form[1..]) {
            (true, _) => ("=", -&restriction.form[0]),
            (false, true) => ("≥", -&restriction.form[0]),
            (false, false) => ("≤", restriction.form[0].clone()),
        };
        format!("{} {relation} {}", self.sum(&written, &Rational::ZERO), self.datum(&side))
    }

    /// The name of the restriction's row, and whether its author chose it.
    pub fn row_name(&self, restriction: &Restriction) -> Option<(String, bool)> {
        let (Source::Row(row), names) = (restriction.source, &self.model.data().row_names) else {
            return None;
        };
        Some((name(&names.get(row)), !names.is_numbered(row)))
    }

    /// A number of the model, written like the others if that is short.
    fn datum(&self, datum: &Rational) -> String {
        let text = datum.is_brief().then(|| self.numerals.write(datum));
        text.filter(|text| text.len() < 7)
            .map_or_else(|| number(datum), |text| text.replace('-', "−"))
    }

    fn sum(&self, coefficients: &Point, constant: &Rational) -> String {
        let mut text = String::new();
        let names = [self.variable(0), self.variable(1), String::new()];
        for (coefficient, name) in coefficients.iter().chain([constant]).zip(names) {
            let size = coefficient.abs();
            text += match (text.is_empty(), coefficient.is_negative()) {
                _ if size.is_zero() => continue,
                (true, true) => "−",
                (true, false) => "",
                (false, true) => " − ",
                (false, false) => " + ",
            };
            text += &match self.datum(&size) {
                digits if digits.contains(['e', '≈', '.']) => format!("{digits} {name}"),
                _ => Sum::of(&mut [(name.into(), size)].into_iter(), self.numerals).finish(),
            };
        }
        if text.is_empty() { "0".into() } else { text }
    }
}
