//! A solution as an aligned report.

use std::fmt::{self, Debug, Display, Formatter};

use lp_vec::CollectVec;

use super::columns::write_columns;
use super::explain::write_certified;
use super::idle::{idle_rows, write_idle_rows};
use crate::answer::{Optimum, Point, Shape, Solution};
use crate::model::{ModelData, Numerals, Sense};
use crate::number::{Fraction, Rational};
use crate::verify::FeasiblePoint;

/// A number in a report's column: a decimal under a precision, else exact. One too long for a
/// column is rounded and marked with `~`, unless the report is printed with `{:#}`.
pub(crate) fn cell(number: &Rational, f: &Formatter<'_>) -> String {
    match f.precision() {
        Some(places) => format!("{number:.places$}"),
        None if f.alternate() || number.is_brief() => number.to_string(),
        None => format!("~{}", number.rounded()),
    }
}

/// The same for a number that is not in lowest terms, which are found only if they are printed. In a
/// large model, finding them all can take far longer than the solve.
fn unreduced_cell(number: &Fraction, f: &Formatter<'_>) -> String {
    let number = match f.precision() {
        Some(places) => number.for_rounding(Some(places.try_into().unwrap_or(u16::MAX))),
        None if f.alternate() => number.reduce(),
        None => match number.to_brief() {
            Some(brief) => brief,
            None => return format!("~{}", number.for_rounding(None).rounded()),
        },
    };
    cell(&number, f)
}

fn write_report(f: &mut Formatter<'_>, model: &ModelData, optimum: &Optimum) -> fmt::Result {
    let objective = optimum.point().objective();
    let best = if model.sense == Sense::Maximize { "maximum" } else { "minimum" };
    write!(f, "optimal: the {best} is {}", cell(objective, f))?;
    if f.precision().is_none() && !objective.is_integer() && (f.alternate() || objective.is_brief())
    {
        write!(f, " (about {})", objective.rounded())?;
    }
    write_certified(f, optimum.is_certified())?;
    let (duals, reduced_costs) = (optimum.duals().ok(), optimum.unreduced_costs(model).ok());
    let header = |cells: [&str; 3]| {
        cells[..2 + usize::from(duals.is_some())].iter().map(|&cell| cell.into()).collect_vec()
    };

    let mut variables = vec![header(["variable", "value", "reduced cost"])];
    for index in 0..model.variables.len() {
        let mut line = vec![
            model.variable_names.get(index).into(),
            unreduced_cell(&optimum.point().values().entry(index), f),
        ];
        line.extend(reduced_costs.as_ref().map(|costs| unreduced_cell(&costs[index], f)));
        variables.push(line);
    }
    let mut rows = vec![header(["row", "slack", "dual"])];
    // A condition has no slack.
    for index in (0..model.rows.len()).filter(|&row| !model.is_condition(row)) {
        let mut line = vec![
            model.row_names.get(index).into(),
            unreduced_cell(&optimum.unreduced_slack(model, index), f),
        ];
        line.extend(duals.map(|duals| unreduced_cell(&duals.entry(index), f)));
        rows.push(line);
    }
    for table in [variables, rows].iter().filter(|table| table.len() > 1) {
        writeln!(f)?;
        write_columns(f, table)?;
    }
    let idle = idle_rows(model, &|| Numerals::of(model).under(f), &|_| true);
    write_idle_rows(f, idle, "\n\n")
}

fn debug_point(
    f: &mut Formatter<'_>,
    name: &str,
    model: &ModelData,
    point: &FeasiblePoint,
) -> fmt::Result {
    let mut fields = f.debug_struct(name);
    fields.field("objective", point.objective());
    for index in 0..model.variables.len() {
        fields.field(&model.variable_names.get(index), point.values().get(index));
    }
    fields.finish()
}

/// A number of more than 40 characters is rounded and marked with `~`; `{:#}` prints every digit.
impl<S: Shape> Display for Solution<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_report(f, self.data(), &self.optimum)
    }
}

impl<S: Shape> Debug for Solution<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        debug_point(f, "Solution", self.data(), self.optimum.point())
    }
}

/// The objective and a column of values, with numbers as in a [`Solution`]'s report.
impl<S: Shape> Display for Point<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "a feasible point, with the objective {}", cell(self.point.objective(), f))?;
        let mut lines = vec![vec!["variable".into(), "value".into()]];
        lines.extend(self.values().iter().map(|(name, value)| vec![name.into(), cell(value, f)]));
        write_columns(f, &lines)
    }
}

impl<S: Shape> Debug for Point<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        debug_point(f, "Point", self.data(), &self.point)
    }
}
