//! A problem in floating point, and the floating-point simplex run under a monitor.

use std::ops::ControlFlow;

use lp_revised::{Item, Observer, Tick};

use crate::basis::limits;
use crate::estimate::Estimate;
use crate::monitor::{Halt, Monitor};
use crate::units::Units;
use lp_number::Rational;
use lp_proof::{Problem, Sense};

/// The floating-point simplex touches about this many entries in one unit of work.
const ENTRIES_PER_WORK: u64 = 4;

impl Units {
    /// The problem as a minimisation in floating point, without its constant. Numbers beyond 2^±400
    /// are cut down to that size, or to zero.
    pub fn problem(
        &self,
        problem: &Problem,
        monitor: &mut Monitor,
    ) -> Result<lp_revised::Problem, Halt> {
        let bounds = |item: usize| {
            let limits = limits(problem, item);
            let end = |end: &Option<Rational>, missing| {
                end.as_ref().map_or(missing, |end| float(end, -self.items[item]))
            };
            (end(&limits.lower, f64::NEG_INFINITY), end(&limits.upper, f64::INFINITY))
        };
        let cost = |variable: usize| {
            float(
                &problem.sense.orient(&problem.variables[variable].cost),
                self.items[variable] - self.objective,
            )
        };
        self.problem_with(problem, &bounds, &cost, monitor)
    }

    /// The problem's matrix with other `bounds` for its items and another `cost` for its variables.
    pub fn problem_with(
        &self,
        problem: &Problem,
        bounds: &dyn Fn(usize) -> (f64, f64),
        cost: &dyn Fn(usize) -> f64,
        monitor: &mut Monitor,
    ) -> Result<lp_revised::Problem, Halt> {
        let width = problem.variables.len();
        // The entries are converted along the rows, where they lie together in memory.
        let columns = problem.columns(|row, term| {
            let entry = float(&term.coefficient, self.items[term.index] - self.items[width + row]);
            (row, if entry.abs() < self.least_entry { 0.0 } else { entry })
        });
        let mut floats =
            lp_revised::Problem::with_capacity(width, problem.rows.len(), columns.non_zeros());
        for row in 0..problem.rows.len() {
            let (lower, upper) = bounds(width + row);
            floats.add_row(lower, upper);
        }
        for variable in 0..width {
            let (lower, upper) = bounds(variable);
            floats.add_variable(cost(variable), lower, upper, columns.line(variable));
            monitor.poll(1 + columns.line(variable).len() as u64)?;
        }
        Ok(floats)
    }

    /// Turns the floating-point problem's objective into the problem's.
    pub fn objective_of(&self, problem: &Problem) -> impl Fn(f64) -> f64 {
        let unit = float(&Rational::ONE, self.objective);
        let unit = if problem.sense == Sense::Maximize { -unit } else { unit };
        let constant = float(&problem.constant, 0);
        move |objective| unit * objective + constant
    }
}

/// `value · 2^shift`
#[inline]
fn float(value: &Rational, shift: i64) -> f64 {
    match value.as_small() {
        Some((numerator, denominator)) if shift == 0 => numerator as f64 / denominator as f64,
        _ => Estimate::of(value).to_f64(shift),
    }
}

/// Runs one floating-point `solve`, counting its pivots and work. A limit that stops it is the error.
/// `estimate` turns the solve's objective into the one to report, if there is one.
pub fn monitored<T>(
    monitor: &mut Monitor,
    estimate: &dyn Fn(f64) -> Option<f64>,
    solve: impl FnOnce(Observer) -> T,
) -> Result<T, Halt> {
    let (mut counted, mut outcome) = (Tick::default(), Ok(()));
    let result = solve(&mut |tick| {
        if outcome.is_ok() {
            outcome = count(monitor, counted, tick, estimate);
            counted = tick;
        }
        if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    outcome.map(|()| result)
}

fn count(
    monitor: &mut Monitor,
    before: Tick,
    now: Tick,
    estimate: &dyn Fn(f64) -> Option<f64>,
) -> Result<(), Halt> {
    for _ in before.iterations..now.iterations {
        monitor.count_pivot()?;
    }
    if let Some(objective) = now.objective.and_then(estimate) {
        monitor.note_basis(objective);
    }
    monitor.poll(now.polled.saturating_sub(before.polled) / ENTRIES_PER_WORK)?;
    monitor.spend(1 + now.work.saturating_sub(before.work) / ENTRIES_PER_WORK)
}

pub(crate) fn item_number(problem: &Problem, item: Item) -> usize {
    match item {
        Item::Variable(variable) => variable,
        Item::Row(row) => problem.variables.len() + row,
    }
}

pub(crate) fn numbered_item(problem: &Problem, item: usize) -> Item {
    item.checked_sub(problem.variables.len()).map_or(Item::Variable(item), Item::Row)
}
