//! Makes a problem smaller before the simplex sees it, in ways that a basis can be mapped back
//! through.
//!
//! Every row is an equation here, with its activity as one more column, and so a few reductions do
//! the work of many. A singleton row is a doubleton equation; a redundant row has an implied free
//! singleton; parallel rows leave a doubleton equation in their slacks.
//!
//! Presolve reaches no verdict. It leaves a contradiction or an unbounded column for the simplex to
//! find, and a mistake on its part costs only iterations in the solve of the original problem.

mod agenda;
mod boxing;
mod grid;
mod parallel;
mod postsolve;
mod reduced;
mod rules;
mod summary;
mod system;
#[cfg(test)]
mod tests;

use crate::meter::{Halt, Meter};
use crate::scaling::Scaled;
use grid::Axis;
pub(crate) use reduced::Reduced;
use system::System;

/// Numbers that agree to this relative error, some hundreds of roundings, are taken to be equal.
const ROUNDING: f64 = 1e-13;

/// Rounds of the costlier reductions, each of which reads the whole matrix.
const MOST_ROUNDS: usize = 4;

/// `a + b`, or exactly zero if they cancel to within rounding.
#[inline]
fn cancel(a: f64, b: f64) -> f64 {
    let sum = a + b;
    if sum.abs() < ROUNDING * a.abs() { 0.0 } else { sum }
}

/// Reduces a problem, unless some column's bounds cross.
pub(crate) fn presolve(
    scaled: &Scaled,
    objective_unit: f64,
    meter: &mut Meter,
) -> Result<Option<Reduced>, Halt> {
    if scaled.bounds.iter().any(|bounds| bounds.lower > bounds.upper) {
        return Ok(None);
    }
    meter.report(0, None)?;
    let mut system = System::new(scaled, objective_unit);
    // Long lines could be read again after each small change, which would take quadratic time.
    let mut budget = 100 * scaled.matrix.entries().len();
    let removed =
        |system: &System| system.agenda.retired(Axis::Row) + system.agenda.retired(Axis::Column);
    for (column, bounds) in scaled.bounds.iter().enumerate() {
        if bounds.is_fixed() {
            system.fix(column, crate::Status::AtLower);
            meter.poll(system.work)?;
        }
    }
    follow_agenda(&mut system, &mut budget, meter)?;
    for _ in 0..MOST_ROUNDS {
        let before = removed(&system);
        system.reduce_parallel(Axis::Row, meter)?;
        system.reduce_parallel(Axis::Column, meter)?;
        follow_agenda(&mut system, &mut budget, meter)?;
        system.aggregate(budget, meter)?;
        follow_agenda(&mut system, &mut budget, meter)?;
        // A round that removes under a twentieth of the lines promises too little from the next.
        if (removed(&system) - before) * 20 <= scaled.rows + scaled.costs.len() - before {
            break;
        }
    }
    let needed_bounds = system.bounds.clone();
    system.box_columns(meter)?;
    Ok(Some(Reduced::new(system, &needed_bounds)))
}

/// Examines rows and columns in turn until none has changed, or the budget is spent.
fn follow_agenda(system: &mut System, budget: &mut usize, meter: &mut Meter) -> Result<(), Halt> {
    loop {
        *budget = budget.saturating_sub(system.work);
        meter.report(std::mem::take(&mut system.work) as u64, None)?;
        if system.agenda.is_empty() || *budget == 0 {
            return Ok(());
        }
        while system.work < *budget
            && let Some(row) = system.agenda.next(Axis::Row)
        {
            system.examine_row(row);
            meter.poll(system.work)?;
        }
        while system.work < *budget
            && let Some(column) = system.agenda.next(Axis::Column)
        {
            system.examine_column(column);
            meter.poll(system.work)?;
        }
    }
}
