//! Writing the part of the LP format that every reader agrees on.

use std::io::{self, Write};

use lp_number::Rational;
use lp_proof::{Interval, Sense};

use super::dialect::is_lindo_label;
use super::keyword;
use super::spelling::{is_name_character, looks_like_algebra};
use crate::export::{Column, Export, ExportRow};
use crate::source::is_one_of;

const LINE_LENGTH: usize = 100;

/// The words with a meaning that start no section on their own.
const RESERVED: &[&str] = &[
    "free", "inf", "infinity", "nan", "subject", "such", "lazy", "user", "range", "s.c.", "s.i.",
    "p.i.", "gencons",
];

/// The name with only valid characters, and a `_` before it if it could be read as anything else.
pub(crate) fn valid_name(name: &str) -> String {
    let valid = |character| match character {
        '[' => '(',
        ']' => ')',
        // CPLEX refuses these, though its manual allows them.
        '/' | '|' => '_',
        _ if character.is_ascii() && is_name_character(character) => character,
        _ => '_',
    };
    let mut name: String = name.chars().map(valid).collect();
    if name.starts_with('(') {
        name.insert(0, '_');
    }
    if looks_like_algebra(&name) || is_lindo_label(&name) {
        name = name.replace(['(', ')', ',', ';'], "_");
    }
    let is_misread = match name.as_bytes() {
        [] | [b'0'..=b'9' | b'.' | b',' | b'!', ..] => true,
        // CPLEX takes these for the exponent of the coefficient before them.
        [b'e' | b'E'] | [b'e' | b'E', b'0'..=b'9' | b'.' | b'e' | b'E', ..] => true,
        _ => keyword::word(&name).is_some() || is_one_of(&name, RESERVED),
    };
    if is_misread { format!("_{name}") } else { name }
}

pub(crate) fn write(model: &Export<'_>, output: &mut dyn Write) -> io::Result<()> {
    let mut writer = Writer { model, output, length: 0 };
    writer.objective()?;
    writeln!(writer.output, "Subject To")?;
    model.rows.iter().try_for_each(|row| writer.row(row))?;

    let is_binary = |column: &Column| {
        let Interval { lower, upper } = &column.bounds;
        column.is_integer && *lower == Some(Rational::ZERO) && *upper == Some(Rational::ONE)
    };
    let is_bounded =
        |column: &Column| column.bounds != Interval::NON_NEGATIVE && !is_binary(column);
    writer.section("Bounds", &is_bounded, Writer::bounds)?;
    writer.section("Generals", &|column| column.is_integer && !is_binary(column), Writer::name)?;
    writer.section("Binaries", &is_binary, Writer::name)?;
    writeln!(writer.output, "End")
}

/// Whether the variables are first met in their own order, with no help from costs of zero.
fn is_order_implied(model: &Export<'_>) -> bool {
    let in_objective = (0..model.columns.len()).filter(|&at| !model.columns[at].cost.is_zero());
    let in_rows = model.rows.iter().flat_map(|row| row.terms.iter().map(|term| term.index));
    let met =
        in_objective.chain(in_rows).try_fold(0, |met, at| (at <= met).then(|| met.max(at + 1)));
    met == Some(model.columns.len())
}

struct Writer<'a> {
    model: &'a Export<'a>,
    output: &'a mut dyn Write,
    /// The length of the line so far.
    length: usize,
}

impl Writer<'_> {
    /// Writes words with a space before each, keeping them on one line unless they are very long.
    fn words(&mut self, words: &[&str]) -> io::Result<()> {
        let mut needed: usize = words.iter().map(|word| word.len() + 1).sum();
        for word in words.iter().filter(|word| !word.is_empty()) {
            if self.length > 2 && self.length + needed > LINE_LENGTH {
                self.output.write_all(b"\n  ")?;
                self.length = 2;
            }
            write!(self.output, " {word}")?;
            self.length += word.len() + 1;
            needed -= word.len() + 1;
        }
        Ok(())
    }

    fn end_line(&mut self) -> io::Result<()> {
        self.length = 0;
        writeln!(self.output)
    }

    fn sum(
        &mut self,
        label: &str,
        terms: &mut dyn Iterator<Item = (usize, &Rational)>,
    ) -> io::Result<()> {
        self.words(&[&format!("{label}:")])?;
        let mut plus = "";
        for (index, coefficient) in terms {
            let sign = if coefficient.is_negative() { "-" } else { plus };
            let size = self.model.text(&coefficient.abs());
            self.words(&[
                sign,
                if size == "1" { "" } else { &size },
                &self.model.columns[index].name,
            ])?;
            plus = "+";
        }
        if plus.is_empty() { self.words(&["0", &self.model.columns[0].name]) } else { Ok(()) }
    }

    fn objective(&mut self) -> io::Result<()> {
        let model = self.model;
        writeln!(
            self.output,
            "{}",
            if model.sense == Sense::Maximize { "Maximize" } else { "Minimize" }
        )?;
        let needs_zeros = !is_order_implied(model);
        let costs = model.columns.iter().map(|column| &column.cost).enumerate();
        self.sum(
            &model.objective_name,
            &mut costs.filter(|(_, cost)| needs_zeros || !cost.is_zero()),
        )?;
        self.end_line()
    }

    fn row(&mut self, row: &ExportRow<'_>) -> io::Result<()> {
        self.sum(&row.name, &mut row.terms.iter().map(|term| (term.index, &term.coefficient)))?;
        match (&row.sides.lower, &row.sides.upper) {
            (Some(value), Some(_)) => self.words(&["=", &self.model.text(value)]),
            (Some(lower), None) => self.words(&[">=", &self.model.text(lower)]),
            (None, Some(upper)) => self.words(&["<=", &self.model.text(upper)]),
            // GLPK allows no `inf` here.
            (None, None) => self.words(&["<=", "1e30"]),
        }?;
        self.end_line()
    }

    /// Writes a line for each column that belongs, under a header if there are any.
    fn section(
        &mut self,
        header: &str,
        belongs: &dyn Fn(&Column) -> bool,
        line: fn(&mut Self, &Column) -> io::Result<()>,
    ) -> io::Result<()> {
        for (count, column) in
            self.model.columns.iter().filter(|column| belongs(column)).enumerate()
        {
            if count == 0 {
                writeln!(self.output, "{header}")?;
            }
            line(self, column)?;
            self.end_line()?;
        }
        Ok(())
    }

    fn name(&mut self, column: &Column) -> io::Result<()> {
        self.words(&[&column.name])
    }

    fn bounds(&mut self, Column { name, bounds, .. }: &Column) -> io::Result<()> {
        let text = |end: &Option<Rational>, none: &str| {
            end.as_ref().map_or(none.into(), |end| self.model.text(end))
        };
        let (lower, upper) = (text(&bounds.lower, "-inf"), text(&bounds.upper, "+inf"));
        // Gurobi and CPLEX fail on a bound that is wrapped.
        match bounds {
            Interval { lower: None, upper: None } => write!(self.output, " {name} free"),
            _ if bounds.is_point() => write!(self.output, " {name} = {lower}"),
            _ => write!(self.output, " {lower} <= {name} <= {upper}"),
        }
    }
}
