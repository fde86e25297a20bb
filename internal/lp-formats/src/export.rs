//! A problem restated so that a format can hold it and every reader agrees on it.
//!
//! All that can go wrong, and all that deserves a warning, happens here, before a byte is written.

use std::borrow::Cow;

use lp_number::{Rational, Term};
use lp_proof::{Interval, Place, Problem, Row, Sense};

use crate::decimal;
use crate::error::WriteError;
use crate::format::Format;
use crate::names::Naming;
use crate::numeral::{MAX_NUMBER_LENGTH, means_infinity};
use crate::rename::{NameRule, Renamer};
use crate::text::quoted;
use crate::warning::{Warning, Warnings};

/// Enough digits to give a floating-point reader the nearest number that it has.
const ROUNDED_DIGITS: u32 = 17;

/// Every name in it is valid, and every number has a decimal that fits.
pub(crate) struct Export<'a> {
    pub sense: Sense,
    pub objective_name: String,
    pub columns: Vec<Column>,
    pub rows: Vec<ExportRow<'a>>,
    /// The names of the sets of right-hand sides, ranges and bounds. They avoid the rows and
    /// columns, or a reader could take them for absent.
    pub set_names: [String; 3],
    width: usize,
}

pub(crate) struct Column {
    pub name: String,
    pub cost: Rational,
    pub bounds: Interval,
    pub is_integer: bool,
}

/// A row. Only in MPS may it have two different sides, and then they do not cross.
pub(crate) struct ExportRow<'a> {
    pub name: String,
    pub terms: Cow<'a, [Term]>,
    pub sides: Interval,
}

impl<'a> Export<'a> {
    pub fn new(
        model: &'a Problem,
        names: &dyn Naming,
        format: Format,
        valid_name: NameRule,
    ) -> Result<(Self, Vec<Warning>), WriteError> {
        let mut exporter = Exporter {
            format,
            width: if format == Format::FixedMps { 12 } else { MAX_NUMBER_LENGTH },
            variable_names: Renamer::new(format, valid_name, "variable"),
            row_names: Renamer::new(format, valid_name, "row"),
            warnings: Warnings::default(),
        };
        let list = |count, place: fn(usize) -> Place| {
            (0..count).map(|at| names.name(place(at)).into_owned()).collect()
        };
        let columns = exporter.columns(model, list(model.variables.len(), Place::Variable))?;
        let rows = exporter.rows(model, list(model.rows.len(), Place::Row))?;
        let Exporter { mut variable_names, mut row_names, width, warnings, .. } = exporter;
        let set_names =
            [row_names.fresh("RHS1"), row_names.fresh("RNG1"), variable_names.fresh("BND1")];
        let objective_name = row_names.fresh("obj");
        let export = Self { sense: model.sense, objective_name, columns, rows, set_names, width };
        Ok((export, warnings.finish()))
    }

    /// The text of one of this model's numbers, or of its magnitude.
    pub fn text(&self, value: &Rational) -> String {
        decimal::text(value, self.width).expect("every number was checked to fit")
    }
}

struct Exporter {
    format: Format,
    /// The most characters in a number.
    width: usize,
    variable_names: Renamer,
    row_names: Renamer,
    warnings: Warnings,
}

impl Exporter {
    fn warn(&mut self, topic: &'static str, message: &dyn Fn() -> String) {
        self.warnings.add(topic, &|| (None, message()));
    }

    fn fits(&self, value: &Rational) -> bool {
        // A decimal of two machine words has under 90 characters.
        if self.width > 90 && value.as_small().is_some() {
            return value.decimal_places().is_some();
        }
        decimal::text(value, self.width).is_some()
    }

    fn fits_as_limit(&self, value: &Rational) -> bool {
        !means_infinity(value) && self.fits(value)
    }

    /// The number, rounded if its decimal does not terminate. `place` reads like "the cost of `x`".
    fn number(
        &mut self,
        value: &Rational,
        place: &dyn Fn() -> String,
    ) -> Result<Rational, WriteError> {
        if self.fits(value) {
            return Ok(value.clone());
        }
        let digits = (1..=ROUNDED_DIGITS).rev().filter(|_| value.decimal_places().is_none());
        let mut candidates = digits.map(|digits| decimal::rounded(value, digits));
        let Some(rounded) = candidates.find(|rounded| self.fits(rounded)) else {
            let advice =
                if self.format == Format::FixedMps { "write free MPS" } else { "round it" };
            let (place, value, width) = (place(), value.brief(), self.width);
            let message =
                format!("{place} is {value}, which needs over {width} characters; {advice}");
            return Err(WriteError::Unrepresentable(message));
        };
        self.warn("roundings", &|| {
            let text = decimal::text(&rounded, MAX_NUMBER_LENGTH).unwrap_or_default();
            format!(
                "{} is {}, which has no decimal form, and is rounded to {text}",
                place(),
                value.brief()
            )
        });
        Ok(rounded)
    }

    fn limits(
        &mut self,
        limits: &Interval,
        place: &dyn Fn() -> String,
    ) -> Result<Interval, WriteError> {
        let mut end = |end: &Option<Rational>| {
            let Some(value) = end else { return Ok(None) };
            let written = self.number(value, place)?;
            if !means_infinity(&written) {
                return Ok(Some(written));
            }
            let message = format!(
                "{} is {}, but readers take 1e20 or more for infinite; rescale the model",
                place(),
                value.brief()
            );
            Err(WriteError::Unrepresentable(message))
        };
        let lower = end(&limits.lower)?;
        let upper = if limits.is_point() { lower.clone() } else { end(&limits.upper)? };
        Ok(Interval { lower, upper })
    }

    fn columns(&mut self, model: &Problem, names: Vec<String>) -> Result<Vec<Column>, WriteError> {
        let names = self.variable_names.rename(names, &mut self.warnings);
        let mut columns = Vec::with_capacity(names.len());
        for (name, variable) in names.into_iter().zip(&model.variables) {
            let cost = self.number(&variable.cost, &|| format!("the cost of {}", quoted(&name)))?;
            let bounds =
                self.limits(&variable.bounds, &|| format!("a bound of {}", quoted(&name)))?;
            columns.push(Column { name, cost, bounds, is_integer: variable.is_integer });
        }
        // Readers disagree on every other way to write a constant, and an LP sum needs a variable.
        if !model.constant.is_zero() || columns.is_empty() && self.format == Format::Lp {
            let name = self.variable_names.fresh("Constant");
            self.warn("constants", &|| {
                format!("the objective's constant is written as the cost of `{name}`, fixed at 1")
            });
            let cost = self.number(&model.constant, &|| "the objective's constant".into())?;
            let bounds = Interval::exactly(Rational::ONE);
            columns.push(Column { name, cost, bounds, is_integer: false });
        }
        Ok(columns)
    }

    fn rows<'a>(
        &mut self,
        model: &'a Problem,
        names: Vec<String>,
    ) -> Result<Vec<ExportRow<'a>>, WriteError> {
        let names = self.row_names.rename(names, &mut self.warnings);
        let mut rows = Vec::with_capacity(names.len());
        for (name, row) in names.into_iter().zip(&model.rows) {
            let mut written = self.row(name, row)?;
            let upper = self.split(&mut written);
            rows.push(written);
            rows.extend(upper);
        }
        if rows.is_empty() && self.format == Format::Lp {
            let name = self.row_names.fresh("c1");
            self.warn("empty models", &|| {
                format!("some readers need a row, so `{name}` is added, which always holds")
            });
            rows.push(ExportRow { name, terms: Cow::Borrowed(&[]), sides: Interval::NON_NEGATIVE });
        }
        Ok(rows)
    }

    fn is_writable(&self, terms: &[Term], sides: &Interval) -> bool {
        terms.iter().all(|term| self.fits(&term.coefficient))
            && sides.lower.iter().chain(&sides.upper).all(|side| self.fits_as_limit(side))
    }

    /// The row as it is; else scaled, which is exact; else rounded.
    fn row<'a>(&mut self, name: String, row: &'a Row) -> Result<ExportRow<'a>, WriteError> {
        if self.is_writable(&row.terms, &row.sides) {
            return Ok(ExportRow {
                name,
                terms: Cow::Borrowed(&row.terms),
                sides: Interval::clone(&row.sides),
            });
        }
        for scale in scales(row) {
            let mut terms = row.terms.to_vec();
            terms.iter_mut().for_each(|term| term.coefficient *= &scale);
            let [lower, upper] = [&row.sides.lower, &row.sides.upper]
                .map(|end| end.as_ref().map(|end| end * &scale));
            let sides = Interval { lower, upper };
            if self.is_writable(&terms, &sides) {
                self.warn("scaled rows", &|| {
                    let (name, scale) = (quoted(&name), scale.brief());
                    format!(
                        "row {name} is multiplied by {scale} to stay exact, which divides its dual"
                    )
                });
                return Ok(ExportRow { name, terms: terms.into(), sides });
            }
        }
        let mut terms = row.terms.to_vec();
        for Term { coefficient, .. } in &mut terms {
            *coefficient =
                self.number(coefficient, &|| format!("a coefficient in {}", quoted(&name)))?;
        }
        let sides = self.limits(&row.sides, &|| format!("a side of row {}", quoted(&name)))?;
        Ok(ExportRow { name, terms: terms.into(), sides })
    }

    /// Takes the upper side off a range that the format cannot hold, and gives it as a new row.
    fn split<'a>(&mut self, written: &mut ExportRow<'a>) -> Option<ExportRow<'a>> {
        let width = written.sides.upper.as_ref()? - written.sides.lower.as_ref()?;
        let is_mps = self.format != Format::Lp;
        if width.is_zero() || is_mps && width.is_positive() && self.fits_as_limit(&width) {
            return None;
        }
        let name = self.row_names.fresh(&format!("{}_upper", written.name));
        self.warn("split ranges", &|| {
            let (range, name) = (quoted(&written.name), quoted(&name));
            format!("the range {range} is written as two rows; its upper side is {name}")
        });
        let sides = Interval { lower: None, upper: written.sides.upper.take() };
        Some(ExportRow { name, terms: written.terms.clone(), sides })
    }
}

/// The factors that would make the row's decimals terminate, best first: the lcm of its denominators,
/// and that one over a power of ten, which keeps the row's magnitude.
fn scales(row: &Row) -> Vec<Rational> {
    /// Floating-point readers refuse huge coefficients, so a row is not blown up by more than this.
    const LARGEST_INTEGER_SCALE: i32 = 1_000_000_000;
    let sides = row.sides.lower.iter().chain(&row.sides.upper);
    let (mut lcm, mut is_needed) = (Rational::ONE, false);
    for value in row.terms.iter().map(|term| &term.coefficient).chain(sides) {
        is_needed |= value.decimal_places().is_none();
        lcm *= Rational::from((value * &lcm).parts().1.into_owned());
        // A digit holds under four bits, so no scaled number could be written any more.
        if lcm.parts().0.bits() > 4 * MAX_NUMBER_LENGTH as u64 {
            return Vec::new();
        }
    }
    let near_one = &lcm / Rational::power_of_ten(lcm.to_string().len() as u32 - 1);
    match is_needed {
        true if lcm <= LARGEST_INTEGER_SCALE => vec![lcm, near_one],
        true => vec![near_one],
        false => Vec::new(),
    }
}
