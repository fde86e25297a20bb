//! The sensitivity report, with the columns that spreadsheet solvers use.

use std::fmt::{self, Debug, Display, Formatter};

use lp_vec::CollectVec;

use super::columns::write_columns;
use super::explain::assignments;
use super::report::cell;
use crate::analysis::{Ranges, RightSide, Sensitivity};
use crate::answer::{Optimum, Shape};
use crate::model::{Interval, ModelData, Numerals};
use crate::number::Rational;

/// The cells from the datum on: itself, its allowable increase and decrease, and its range's ends.
fn range_cells(datum: Option<&Rational>, range: &Interval, f: &Formatter<'_>) -> [String; 5] {
    let text = |number: Option<&Rational>, infinite: &str| {
        number.map_or_else(|| infinite.into(), |number| cell(number, f))
    };
    let allowable = |end: &Option<Rational>| {
        text(end.as_ref().zip(datum).map(|(end, datum)| (end - datum).abs()).as_ref(), "inf")
    };
    [
        text(datum, "none"),
        allowable(&range.upper),
        allowable(&range.lower),
        text(range.lower.as_ref(), "-inf"),
        text(range.upper.as_ref(), "inf"),
    ]
}

fn write_ranges(
    f: &mut Formatter<'_>,
    model: &ModelData,
    optimum: &Optimum,
    ranges: &Ranges,
    other: Option<&Optimum>,
) -> fmt::Result {
    let (Ok(duals), Ok(reduced_costs)) = (optimum.duals(), optimum.reduced_costs(model)) else {
        return Ok(());
    };
    match other {
        None => write!(f, "the optimum is unique")?,
        Some(other) => write!(
            f,
            "the optimum is not unique: another is {}",
            assignments(model, other.point().values(), Numerals::FRACTIONS.under(f))
        )?,
    }
    let header = |top: [&str; 4], bottom: [&str; 4]| {
        let top = top.iter().chain(&["allowable", "allowable", "range", "range"]);
        let bottom = bottom.iter().chain(&["increase", "decrease", "from", "to"]);
        vec![
            top.map(|&cell| cell.into()).collect_vec(),
            bottom.map(|&cell| cell.into()).collect::<Vec<String>>(),
        ]
    };
    let mut variables =
        header(["", "final", "reduced", "objective"], ["variable", "value", "cost", "coefficient"]);
    for (index, cost) in model.costs() {
        let mut line = Vec::with_capacity(8);
        line.push(model.variable_names.get(index).into());
        line.push(cell(&optimum.value(index), f));
        line.push(cell(&reduced_costs[index], f));
        line.extend(range_cells(Some(cost), &ranges.costs[index], f));
        variables.push(line);
    }
    let mut rows = header(["", "final", "shadow", "right"], ["row", "value", "price", "side"]);
    for (index, row) in model.rows.iter().enumerate() {
        let activity = model.activity(index, optimum.point().values());
        let mut line = vec![
            model.row_names.get(index).into(),
            cell(&activity.reduce(), f),
            cell(duals.get(index), f),
        ];
        line.extend(range_cells(
            RightSide::of(model, index, &activity).value(row),
            &ranges.rhs[index],
            f,
        ));
        rows.push(line);
    }
    for table in [variables, rows].iter().filter(|table| table.len() > 2) {
        writeln!(f)?;
        write_columns(f, table)?;
    }
    Ok(())
}

/// It takes a precision and `{:#}` as a solution's report does.
impl<S: Shape> Display for Sensitivity<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let other = self.other_optimum().map(|other| &other.optimum);
        write_ranges(f, self.solution.data(), &self.solution.optimum, &self.ranges, other)
    }
}

impl<S: Shape> Debug for Sensitivity<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sensitivity")
            .field("is_unique", &self.is_unique())
            .field("rhs_ranges", &self.ranges.rhs)
            .field("cost_ranges", &self.ranges.costs)
            .finish()
    }
}
