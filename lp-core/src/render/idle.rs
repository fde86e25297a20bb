//! The note on a row such as `x >= -5`, which the default sign of its variable makes idle.

use std::cell::LazyCell;
use std::fmt::{self, Formatter};

use crate::model::{ModelData, Numerals};
use crate::number::Rational;

/// A family of such rows shares one cause, so the rest are only counted.
const SHOWN: usize = 3;

/// The variable that a row alone would let be negative, and how far, if its bound of 0 forbids that.
fn idle_limit(model: &ModelData, at: usize) -> Option<(usize, Rational)> {
    let row = &model.rows[at];
    let ([term], None) = (&row.terms[..], model.logic.of_row(at)) else { return None };
    let variable = &model.variables[term.index];
    let side = if term.coefficient.is_positive() { &row.sides.lower } else { &row.sides.upper };
    let limit = side.as_ref()? / &term.coefficient;
    let is_binary = variable.is_integer && variable.bounds.upper == Some(Rational::ONE);
    let has_default_sign = variable.bounds.lower == Some(Rational::ZERO) && !is_binary;
    (has_default_sign && limit.is_negative()).then_some((term.index, limit))
}

/// What there is to say of such rows.
#[derive(Debug)]
pub struct IdleRows {
    /// A sentence on each of the first few, and one that counts the rest.
    pub notes: Vec<String>,
    /// The name of the first row's variable.
    pub variable: String,
}

/// The rows on variables that `matter`, if there are any. Only then are the `numerals` worked out.
pub(super) fn idle_rows(
    model: &ModelData,
    numerals: &dyn Fn() -> Numerals,
    matters: &dyn Fn(usize) -> bool,
) -> Option<IdleRows> {
    let (mut found, mut more) = (None, 0);
    let numerals = LazyCell::new(numerals);
    for row in 0..model.rows.len() {
        let Some((variable, limit)) = idle_limit(model, row) else { continue };
        if !matters(variable) {
            continue;
        }
        let (row, name) = (model.row_names.get(row), model.variable_names.get(variable));
        let idle =
            found.get_or_insert_with(|| IdleRows { notes: Vec::new(), variable: name.to_string() });
        if idle.notes.len() == SHOWN {
            more += 1;
            continue;
        }
        let limit = numerals.write(&limit);
        idle.notes.push(format!(
            "row `{row}` allows {name} >= {limit}, but {name} is at least 0 by default"
        ));
    }
    let mut idle = found?;
    match more {
        0 => {}
        1 => idle.notes.push("the same holds for 1 more row".into()),
        _ => idle.notes.push(format!("the same holds for {more} more rows")),
    }
    Some(idle)
}

/// If there are such rows, writes `separator`, the notes and the fix.
pub(super) fn write_idle_rows(
    f: &mut Formatter<'_>,
    idle: Option<IdleRows>,
    separator: &str,
) -> fmt::Result {
    let Some(IdleRows { notes, variable: name }) = idle else { return Ok(()) };
    f.write_str(separator)?;
    for note in notes {
        writeln!(f, "note: {note}")?;
    }
    let in_macro = match name.split_once('[') {
        Some((family, _)) => format!("`var {family}[…] free;`"),
        None => format!("`free {name};` or `var {name} free;`"),
    };
    write!(
        f,
        "help: to let it be negative, write {in_macro} in `lp!`, `{name} free` under `Bounds` in an \
         LP file, or an `FR` bound in MPS"
    )
}
