//! A conflict, as the sum of its members that shows the contradiction.

use std::fmt::{self, Debug, Display, Formatter};

use lp_vec::CollectVec;

use super::Printer;
use super::explain::short_sum;
use super::sum::constraint;
use crate::analysis::{Conflict, ConflictBound, Member};
use crate::model::{Interval, ModelData, Numerals};
use crate::number::{Rational, Vector};

impl ConflictBound<'_> {
    fn text(&self, numerals: Numerals) -> String {
        let relation = if self.is_upper() { "<=" } else { ">=" };
        format!("{} {relation} {}", self.variable().name(), numerals.write(&self.limit()))
    }
}

impl Display for ConflictBound<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(&self.text(Numerals::of_number(&self.limit())))
    }
}

/// Like `2 rows and 1 bound`.
fn counted(rows: usize, bounds: usize) -> String {
    let count = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    match (rows, bounds) {
        (_, 0) => count(rows, "row"),
        (0, _) => count(bounds, "bound"),
        _ => format!("{} and {}", count(rows, "row"), count(bounds, "bound")),
    }
}

/// A row with its name. Of a range, only the side that the multiplier uses is shown.
fn row_text(
    model: &ModelData,
    at: usize,
    multiplier: Option<&Rational>,
    numerals: Numerals,
) -> String {
    if model.logic.of_row(at).is_some() {
        let statement = Printer::new(model, numerals).short_statement(at);
        return format!("{}: {statement}", model.row_names.get(at));
    }
    let row = &model.rows[at];
    let sides = match multiplier.filter(|_| !row.sides.is_point()) {
        Some(y) if y.is_positive() => Interval { lower: None, ..Interval::clone(&row.sides) },
        Some(_) => Interval { upper: None, ..Interval::clone(&row.sides) },
        None => Interval::clone(&row.sides),
    };
    let terms = short_sum(model, &row.terms, numerals);
    format!(
        "{}: {}",
        model.row_names.get(at),
        constraint(&terms, &sides, numerals).unwrap_or(terms)
    )
}

impl Conflict {
    /// Each member times its multiplier, and what they add up to.
    fn write_sum(&self, f: &mut Formatter<'_>, multipliers: &Vector) -> fmt::Result {
        let model = self.original.data();
        let numerals = Numerals::of(model).under(f);
        let sums = multipliers.combine_rows(model.variables.len(), &|row| &model.rows[row].terms);
        let (mut lines, mut bounds) = (Vec::new(), self.bounds());
        // The bounds' share of the total is moved into the rows, where one denominator serves.
        let mut corner = vec![Rational::ZERO; model.variables.len()];
        for member in &self.members {
            lines.push(match *member {
                Member::Row(at) => {
                    let multiplier = multipliers.get(at);
                    (numerals.write(multiplier), row_text(model, at, Some(multiplier), numerals))
                }
                Member::Bound(at, _) => {
                    let Some(bound) = bounds.next() else { continue };
                    corner[at] = bound.limit();
                    (numerals.write(&-sums[at].reduce()), bound.text(numerals))
                }
            });
        }
        let (corner, mut slack) = (Vector::Reduced(corner), Vec::new());
        for (at, row) in model.rows.iter().enumerate().filter(|row| multipliers.sign(row.0).is_ne())
        {
            let side =
                if multipliers.sign(at).is_gt() { &row.sides.upper } else { &row.sides.lower };
            slack.extend(
                side.as_ref().map(|side| (at, -corner.row_product(&row.terms).minus(side))),
            );
        }
        let total = multipliers.dot(slack.iter().map(|(at, slack)| (*at, slack))).reduce();

        let width = lines.iter().map(|line| line.0.chars().count()).max().unwrap_or(0);
        for (multiplier, member) in lines {
            write!(f, "\n  {multiplier:>width$} times  {member}")?;
        }
        write!(f, "\nadd up to 0 <= {}, which is false", numerals.write(&total))
    }

    /// Each member, and the variables whose integrality is at stake.
    fn write_members(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let model = self.original.data();
        let numerals = Numerals::of(model).under(f);
        for row in self.rows() {
            write!(f, "\n  {}", row_text(model, row.handle().index, None, numerals))?;
        }
        self.bounds().try_for_each(|bound| write!(f, "\n  {}", bound.text(numerals)))?;
        let part = self.model();
        if part.data().rows.len() > self.rows().count() {
            f.write_str("\nwhere the objective keeps the input of `piecewise` within its points")?;
        }
        let integers: Vec<_> =
            part.variables().filter(|x| x.is_integer()).map(|x| x.name()).collect_vec();
        match integers.len() {
            _ if part.data().crossed_limits().is_some() => {
                write!(f, "\nthe lower limit is above the upper")
            }
            0 => Ok(()),
            1 => write!(f, "\nwhere {} is whole", integers[0]),
            _ => write!(f, "\nwhere {} are whole", integers.join(", ")),
        }
    }
}

/// It takes a precision and `{:#}` as a solution's report does.
impl Display for Conflict {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let members = counted(self.rows().count(), self.bounds().count());
        if self.is_irreducible() {
            write!(f, "an irreducible conflict of {members}:")?;
        } else {
            write!(f, "a conflict of {members}, not yet irreducible when a limit was reached:")?;
        }
        match &self.multipliers {
            Some(multipliers) => self.write_sum(f, multipliers),
            None => self.write_members(f),
        }
    }
}

impl Debug for Conflict {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Debug for ConflictBound<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
