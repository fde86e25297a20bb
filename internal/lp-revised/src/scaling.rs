//! Scales a problem by powers of two, which changes no digit, so that fixed tolerances suit it.

use crate::Problem;
use crate::meter::Meter;
use crate::problem::Bounds;
use crate::sparse::{Entry, Matrix, max, min};

/// A scaled problem as the simplex sees it: `min c·z` subject to `[A −I] z = 0` and bounds on `z`.
/// Its *columns* are the variables, and then one *logical* column for each row's activity.
#[derive(Clone, Debug)]
pub(crate) struct Scaled {
    pub matrix: Matrix,
    pub rows: usize,
    pub costs: Vec<f64>,
    pub bounds: Vec<Bounds>,
}

/// The way back from a [`Scaled`] problem.
#[derive(Clone, Debug)]
pub(crate) struct Scaling {
    /// For each column, its true value divided by its scaled value.
    pub units: Vec<f64>,
    /// The true objective divided by the scaled one.
    pub objective_unit: f64,
}

impl Scaling {
    /// A column's true cost divided by its scaled cost.
    pub fn cost_unit(&self, column: usize) -> f64 {
        self.objective_unit / self.units[column]
    }
}

/// Equilibrating gives the simplex better edge weights than balancing does, but cannot undo columns
/// in wildly different units. Entries this small betray those, and would soon meet the tolerances.
const SMALLEST_EQUILIBRATED: f64 = 1e-7;

/// Large values only make the tolerances stricter, but beyond this they crowd the rounding error.
const LARGEST_TYPICAL_VALUE: f64 = 1024.0;

/// Modellers write 1e20 or 1e30 for "no bound", and hardly ever mean so large a number.
const HUGE_BOUND: f64 = 1e15;

/// If the observer stops it, the scaling is valid but may be poor.
pub(crate) fn scale(problem: &Problem, meter: &mut Meter) -> (Scaled, Scaling) {
    scale_from(problem, &equilibrating_factors(&problem.columns, problem.row_bounds.len()), meter)
}

/// Whether most of the dual simplex's work will lie in the rows of the tableau.
pub(crate) fn is_wide(rows: usize, variables: usize) -> bool {
    2 * variables > 5 * rows
}

/// Like [`scale`], but the rows of a wide problem get a Euclidean norm near 1. Dual steepest edge
/// then puts off the long rows, whose pivots are dear and move many reduced costs.
pub(crate) fn scale_presolved(problem: &Problem) -> (Scaled, Scaling) {
    let (rows, meter) = (problem.row_bounds.len(), &mut Meter::unobserved());
    if !is_wide(rows, problem.costs.len()) {
        return scale(problem, meter);
    }
    let mut factors = vec![0.0; rows];
    for entry in problem.columns.entries() {
        factors[entry.index()] += entry.value * entry.value;
    }
    for factor in &mut factors {
        *factor = if *factor > 0.0 { power_of_two(1.0 / f64::sqrt(*factor)) } else { 1.0 };
    }
    scale_from(problem, &factors, meter)
}

fn scale_from(problem: &Problem, row_factors: &[f64], meter: &mut Meter) -> (Scaled, Scaling) {
    let (rows, variables) = (problem.row_bounds.len(), problem.costs.len());
    let (mut matrix, mut units, smallest) = equilibrate_columns(&problem.columns, row_factors);
    let is_stopped = meter.poll_after(3 * matrix.entries().len()).is_err();
    if smallest < SMALLEST_EQUILIBRATED && !is_stopped {
        (matrix, units, _) = equilibrate_columns(
            &problem.columns,
            &balancing_factors(&problem.columns, rows, meter),
        );
    }

    let mut bounds = [&problem.variable_bounds[..], &problem.row_bounds[..]].concat();
    let typical = typical_bound(&bounds[..variables], &units)
        .into_iter()
        .chain(typical_bound(&bounds[variables..], &units[variables..]));
    let typical = typical.reduce(min).unwrap_or(1.0);
    let value_unit = power_of_two(typical / typical.clamp(1.0, LARGEST_TYPICAL_VALUE));
    for (bounds, unit) in bounds.iter_mut().zip(&mut units) {
        *unit *= value_unit;
        *bounds = bounds.in_units(*unit);
    }

    let mut sizes = Magnitudes::default();
    let mut costs = vec![0.0; variables + rows];
    for ((scaled, cost), unit) in costs.iter_mut().zip(&problem.costs).zip(&units) {
        *scaled = cost * unit;
        sizes.add(*scaled, 1.0);
    }
    let objective_unit = power_of_two(sizes.mean().unwrap_or(1.0));
    for cost in &mut costs {
        *cost *= 1.0 / objective_unit;
    }
    (Scaled { matrix, rows, costs, bounds }, Scaling { units, objective_unit })
}

/// The mean size of some bounds. Huge ones often stand for infinity, and count only if all are
/// huge.
fn typical_bound(bounds: &[Bounds], units: &[f64]) -> Option<f64> {
    let (mut ordinary, mut huge) = (Magnitudes::default(), Magnitudes::default());
    for (bounds, &unit) in bounds.iter().zip(units) {
        for end in [bounds.lower, bounds.upper] {
            if end.abs() < HUGE_BOUND { &mut ordinary } else { &mut huge }.add(end, unit);
        }
    }
    ordinary.mean().or(huge.mean())
}

/// Scales the rows by their factors, and then each column so that its largest entry is near 1.
/// Returns the matrix with its logical columns, the columns' units, and the smallest entry.
fn equilibrate_columns(columns: &Matrix, row_factors: &[f64]) -> (Matrix, Vec<f64>, f64) {
    let width = columns.lines() + row_factors.len();
    let mut matrix = Matrix::with_capacity(width, columns.entries().len() + row_factors.len());
    let (mut units, mut smallest) = (Vec::with_capacity(width), 1.0);
    for variable in 0..columns.lines() {
        let column = columns.line(variable);
        let extremes = Extremes::of(column, row_factors);
        let unit = if column.is_empty() { 1.0 } else { power_of_two(1.0 / extremes.largest) };
        matrix.push_line(column.iter().map(|entry| {
            Entry::new(entry.index(), entry.value * row_factors[entry.index()] * unit)
        }));
        units.push(unit);
        smallest = min(extremes.smallest * unit, smallest);
    }
    for (row, factor) in row_factors.iter().enumerate() {
        matrix.push(row, -1.0);
        matrix.end_line();
        units.push(1.0 / factor);
    }
    (matrix, units, smallest)
}

/// The factors that bring each row's largest entry near 1.
fn equilibrating_factors(columns: &Matrix, rows: usize) -> Vec<f64> {
    let mut factors = vec![0.0; rows];
    for entry in columns.entries() {
        factors[entry.index()] = max(entry.value.abs(), factors[entry.index()]);
    }
    for factor in &mut factors {
        *factor = if *factor > 0.0 { power_of_two(1.0 / *factor) } else { 1.0 };
    }
    factors
}

/// The rows' factors from balancing the extreme entries of each column and each row in turn.
fn balancing_factors(columns: &Matrix, rows: usize, meter: &mut Meter) -> Vec<f64> {
    /// Further passes change little.
    const PASSES: usize = 4;
    let (mut factors, mut row_extremes) = (vec![1.0; rows], vec![Extremes::NONE; rows]);
    for _ in 0..PASSES {
        for column in (0..columns.lines()).map(|variable| columns.line(variable)) {
            let factor = Extremes::of(column, &factors).balancing_factor();
            for entry in column {
                row_extremes[entry.index()].add(entry.value * factor);
            }
        }
        for (factor, extremes) in factors.iter_mut().zip(&mut row_extremes) {
            *factor = power_of_two(std::mem::replace(extremes, Extremes::NONE).balancing_factor());
        }
        if meter.poll_after(2 * columns.entries().len()).is_err() {
            break;
        }
    }
    factors
}

/// The extreme magnitudes in a line.
#[derive(Clone, Copy)]
struct Extremes {
    smallest: f64,
    largest: f64,
}

impl Extremes {
    const NONE: Self = Self { smallest: f64::INFINITY, largest: 0.0 };

    #[inline]
    fn of(column: &[Entry], row_factors: &[f64]) -> Self {
        let mut extremes = Self::NONE;
        for entry in column {
            extremes.add(entry.value * row_factors[entry.index()]);
        }
        extremes
    }

    #[inline]
    fn add(&mut self, value: f64) {
        *self = Self {
            smallest: min(value.abs(), self.smallest),
            largest: max(value.abs(), self.largest),
        };
    }

    fn balancing_factor(self) -> f64 {
        if self.largest > 0.0 { 1.0 / (self.smallest.sqrt() * self.largest.sqrt()) } else { 1.0 }
    }
}

/// The power of two nearest to `size`, kept where a product of three cannot overflow.
pub(crate) fn power_of_two(size: f64) -> f64 {
    const EXPONENT: u64 = 0x7ff << 52;
    let size = min(max(size, 1e-100), 1e100);
    f64::from_bits((size * std::f64::consts::SQRT_2).to_bits() & EXPONENT)
}

/// The geometric mean of some numbers' magnitudes, apart from zeros and infinities.
#[derive(Default)]
pub(crate) struct Magnitudes {
    exponents: i64,
    count: i64,
}

impl Magnitudes {
    /// Adds `number / unit`.
    #[inline]
    pub fn add(&mut self, number: f64, unit: f64) {
        let exponent = |number: f64| (number.abs().to_bits() >> 52) as i64;
        if number.is_normal() {
            self.exponents += exponent(number) - exponent(unit);
            self.count += 1;
        }
    }

    pub fn mean(&self) -> Option<f64> {
        Some(2f64.powi(self.exponents.checked_div(self.count)?.clamp(-1000, 1000) as i32))
    }
}
