//! A model in floating point, and the floating-point simplex run under a monitor.

use std::ops::ControlFlow;

use lp_revised::{Item, Observer, Problem, Tick};

use super::basis::limits;
use super::estimate::Estimate;
use crate::control::{Halt, Monitor};
use crate::model::{ModelData, Sense};
use crate::number::Rational;

/// Numbers within 2 to ± this power are left to the simplex's own scaling.
const ORDINARY_EXPONENT: i64 = 200;

/// The floating-point simplex touches about this many entries in one unit of work.
const ENTRIES_PER_WORK: u64 = 4;

/// The powers of two in which a floating-point problem measures a model.
pub(super) struct Units {
    /// An item's true value is its floating-point value times 2 to this power.
    pub items: Vec<i64>,
    /// The same for the objective.
    pub objective: i64,
}

/// The model as a minimisation in floating point, without its constant. Numbers beyond 2^±400 are
/// cut down to that size, or to zero.
pub(crate) fn float_problem(model: &ModelData) -> Problem {
    Units::plain(model).problem(model)
}

impl Units {
    fn plain(model: &ModelData) -> Self {
        Self { items: vec![0; model.variables.len() + model.rows.len()], objective: 0 }
    }

    /// Units that bring extreme data within the range of floating point, as far as any can.
    pub fn new(model: &ModelData) -> Self {
        let mut units = Self::plain(model);
        if has_extreme_data(model) {
            units.balance(model);
        }
        units
    }

    /// Brings the geometric mean of each row, each column, the limits and the costs near to 1.
    fn balance(&mut self, model: &ModelData) {
        let (variables, rows) = self.items.split_at_mut(model.variables.len());
        for _ in 0..4 {
            let mut columns = vec![Mean::default(); variables.len()];
            for (row, unit) in model.rows.iter().zip(&mut *rows) {
                let mut mean = Mean::default();
                row.terms
                    .iter()
                    .for_each(|term| mean.add(&term.coefficient, variables[term.index]));
                *unit = mean.exponent();
                row.terms
                    .iter()
                    .for_each(|term| columns[term.index].add(&term.coefficient, -*unit));
            }
            variables.iter_mut().zip(columns).for_each(|(unit, mean)| *unit = -mean.exponent());
        }
        let (mut values, mut costs) = (Mean::default(), Mean::default());
        for (item, unit) in self.items.iter().enumerate() {
            let limits = limits(model, item);
            limits.lower.iter().chain(&limits.upper).for_each(|limit| values.add(limit, -unit));
        }
        self.items.iter_mut().for_each(|unit| *unit += values.exponent());
        model.costs().for_each(|(variable, cost)| costs.add(cost, self.items[variable]));
        self.objective = costs.exponent();
    }

    pub fn problem(&self, model: &ModelData) -> Problem {
        let width = model.variables.len();
        let bounds = |item: usize| {
            let limits = limits(model, item);
            let end = |end: &Option<Rational>, missing| {
                end.as_ref().map_or(missing, |end| float(end, -self.items[item]))
            };
            (end(&limits.lower, f64::NEG_INFINITY), end(&limits.upper, f64::INFINITY))
        };
        // A counting sort turns the rows into columns.
        let mut starts = vec![0; width + 2];
        for row in &model.rows {
            row.terms.iter().for_each(|term| starts[term.index + 2] += 1);
        }
        for variable in 0..width {
            starts[variable + 2] += starts[variable + 1];
        }
        let (mut problem, mut entries) = (Problem::default(), vec![(0, 0.0); starts[width + 1]]);
        for (index, row) in model.rows.iter().enumerate() {
            let (lower, upper) = bounds(width + index);
            problem.add_row(lower, upper);
            for term in &row.terms {
                let shift = self.items[term.index] - self.items[width + index];
                entries[starts[term.index + 1]] = (index, float(&term.coefficient, shift));
                starts[term.index + 1] += 1;
            }
        }
        for (variable, cost) in model.costs() {
            let cost = float(&model.sense.orient(cost), self.items[variable] - self.objective);
            let (lower, upper) = bounds(variable);
            problem.add_variable(
                cost,
                lower,
                upper,
                &entries[starts[variable]..starts[variable + 1]],
            );
        }
        problem
    }

    /// Turns the floating-point problem's objective into the model's.
    pub fn objective_of(&self, model: &ModelData) -> impl Fn(f64) -> f64 {
        let unit = float(&Rational::ONE, self.objective);
        let unit = if model.sense == Sense::Maximize { -unit } else { unit };
        let constant = float(&model.constant, 0);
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

fn has_extreme_data(model: &ModelData) -> bool {
    let is_extreme = |value: &Rational| {
        value.as_small().is_none()
            && Estimate::of(value).exponent().is_some_and(|power| power.abs() > ORDINARY_EXPONENT)
    };
    let has_extreme_limit = |item| {
        let limits = limits(model, item);
        limits.lower.as_ref().is_some_and(is_extreme)
            || limits.upper.as_ref().is_some_and(is_extreme)
    };
    model.variables.iter().any(|variable| is_extreme(&variable.cost))
        || model.rows.iter().any(|row| row.terms.iter().any(|term| is_extreme(&term.coefficient)))
        || (0..model.variables.len() + model.rows.len()).any(has_extreme_limit)
}

/// The mean of some numbers' binary exponents, apart from zeros.
#[derive(Clone, Default)]
struct Mean {
    sum: i64,
    count: i64,
}

impl Mean {
    fn add(&mut self, value: &Rational, shift: i64) {
        if let Some(exponent) = Estimate::of(value).exponent() {
            (self.sum, self.count) = (self.sum + exponent + shift, self.count + 1);
        }
    }

    fn exponent(&self) -> i64 {
        self.sum / self.count.max(1)
    }
}

/// Runs one floating-point `solve`, counting its pivots and work. A limit that stops it is the error.
/// `estimate` turns the solve's objective into the one to report, if there is one.
pub(crate) fn monitored<T>(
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
        monitor.progress.objective = Some(objective);
    }
    monitor.spend(1 + now.work.saturating_sub(before.work) / ENTRIES_PER_WORK)
}

pub(super) fn item_number(model: &ModelData, item: Item) -> usize {
    match item {
        Item::Variable(variable) => variable,
        Item::Row(row) => model.variables.len() + row,
    }
}

pub(super) fn numbered_item(model: &ModelData, item: usize) -> Item {
    item.checked_sub(model.variables.len()).map_or(Item::Variable(item), Item::Row)
}
