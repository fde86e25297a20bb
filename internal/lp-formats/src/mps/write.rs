//! Writing MPS. Fields sit in the fixed columns wherever they fit, so both layouts share this.

use std::io::{self, Write};

use lp_number::{Compressed, Rational};
use lp_proof::{Interval, Sense};

use crate::export::{Column, Export};
use crate::source::is_one_of;
use crate::text::{is_unprintable, plain};

/// The marker, and the headers that HiGHS finds even on an indented line.
const RESERVED: &[&str] =
    &["'MARKER'", "MARKER", "NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION"];

/// The name without spaces, and with a `_` before it if it could be read as anything else.
pub(crate) fn valid_name(name: &str) -> String {
    let is_valid = |c| plain(c) == Some(c) && !is_unprintable(c) && !matches!(c, ' ' | '\u{FFFD}');
    let name: String = name.chars().map(|c| if is_valid(c) { c } else { '_' }).collect();
    let is_misread = name.is_empty() || name.starts_with('$') || is_one_of(&name, RESERVED);
    if is_misread { format!("_{name}") } else { name }
}

pub(crate) fn write(model: &Export<'_>, output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, "NAME          model")?;
    if model.sense == Sense::Maximize {
        writeln!(output, "OBJSENSE\n    MAX")?;
    }
    writeln!(output, "ROWS\n N  {}", model.objective_name)?;
    for row in &model.rows {
        let kind = match row.sides.lower {
            None => 'L',
            Some(_) if row.sides.is_point() => 'E',
            Some(_) => 'G',
        };
        writeln!(output, " {kind}  {}", row.name)?;
    }
    write_columns(model, output)?;
    write_sides(model, output)?;
    for (count, column) in model.columns.iter().filter(|column| needs_bounds(column)).enumerate() {
        if count == 0 {
            writeln!(output, "BOUNDS")?;
        }
        write_bounds(model, column, output)?;
    }
    writeln!(output, "ENDATA")
}

fn write_line(output: &mut dyn Write, [kind, name, key, value]: [&str; 4]) -> io::Result<()> {
    match value {
        "" => writeln!(output, " {kind:2} {name:8}  {key}"),
        _ => writeln!(output, " {kind:2} {name:8}  {key:8}  {value:>12}"),
    }
}

fn write_columns(model: &Export<'_>, output: &mut dyn Write) -> io::Result<()> {
    let by_row = model.rows.iter().flat_map(|row| {
        row.terms.iter().map(move |term| (term.index, (&row.name, &term.coefficient)))
    });
    let matrix = Compressed::new(model.columns.len(), by_row);
    let marker = |output: &mut dyn Write, kind: &str| {
        writeln!(output, "    MARKER    'MARKER'                 '{kind}'")
    };
    writeln!(output, "COLUMNS")?;
    let mut is_marked = false;
    for (index, column) in model.columns.iter().enumerate() {
        let entries = matrix.line(index);
        if column.is_integer != is_marked {
            is_marked = column.is_integer;
            marker(output, if is_marked { "INTORG" } else { "INTEND" })?;
        }
        // A column with no entry at all would not exist.
        let needs_cost = !column.cost.is_zero() || entries.is_empty();
        let cost = needs_cost.then_some((&model.objective_name, &column.cost));
        for (row, value) in cost.into_iter().chain(entries.iter().copied()) {
            write_line(output, ["", &column.name, row, &model.text(value)])?;
        }
    }
    if is_marked { marker(output, "INTEND") } else { Ok(()) }
}

fn write_sides(model: &Export<'_>, output: &mut dyn Write) -> io::Result<()> {
    let [rhs_set, range_set, _] = &model.set_names;
    writeln!(output, "RHS")?;
    for row in &model.rows {
        let rhs = match row.sides.lower.as_ref().or(row.sides.upper.as_ref()) {
            Some(rhs) if rhs.is_zero() => continue,
            Some(rhs) => &model.text(rhs),
            // As an N row it would be dropped.
            None => "1e30",
        };
        write_line(output, ["", rhs_set, &row.name, rhs])?;
    }
    let widths = model.rows.iter().filter_map(|row| {
        let width = row.sides.upper.as_ref()? - row.sides.lower.as_ref()?;
        (!width.is_zero()).then_some((&row.name, width))
    });
    for (count, (name, width)) in widths.enumerate() {
        if count == 0 {
            writeln!(output, "RANGES")?;
        }
        write_line(output, ["", range_set, name, &model.text(&width)])?;
    }
    Ok(())
}

/// Readers disagree on an integer column's default upper bound.
fn needs_bounds(column: &Column) -> bool {
    column.is_integer || column.bounds != Interval::NON_NEGATIVE
}

fn write_bounds(model: &Export<'_>, column: &Column, output: &mut dyn Write) -> io::Result<()> {
    let mut bound = |kind, value: Option<&Rational>| {
        let value = value.map(|value| model.text(value)).unwrap_or_default();
        write_line(output, [kind, &model.set_names[2], &column.name, &value])
    };
    let (lower, upper) = (column.bounds.lower.as_ref(), column.bounds.upper.as_ref());
    match lower {
        None if upper.is_none() && !column.is_integer => return bound("FR", None),
        None => bound("MI", None)?,
        _ if lower == upper => return bound("FX", lower),
        Some(zero) if zero.is_zero() && !upper.is_some_and(Rational::is_negative) => {}
        _ => bound("LO", lower)?,
    }
    match upper {
        Some(_) => bound("UP", upper),
        None if column.is_integer => bound("PL", None),
        None => Ok(()),
    }
}
