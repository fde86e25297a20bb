//! Scales a problem by powers of two, which changes no digit, so that fixed tolerances suit it.

use crate::Problem;
use crate::problem::Bounds;
use crate::sparse::{Matrix, max, min};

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

pub(crate) fn scale(problem: &Problem) -> (Scaled, Scaling) {
    let (rows, variables) = (problem.row_bounds.len(), problem.costs.len());
    let row_factors = row_factors(&problem.columns, rows);
    let mut matrix =
        Matrix::with_capacity(variables + rows, problem.columns.entries().len() + rows);
    let mut units = Vec::with_capacity(variables + rows);
    for variable in 0..variables {
        let column = problem.columns.line(variable);
        let mut largest = 0.0;
        for entry in column {
            largest = max(largest, entry.value.abs() * row_factors[entry.index()]);
        }
        let unit = if column.is_empty() { 1.0 } else { power_of_two(1.0 / largest) };
        for entry in column {
            matrix.push(entry.index(), entry.value * row_factors[entry.index()] * unit);
        }
        matrix.end_line();
        units.push(unit);
    }
    for (row, factor) in row_factors.iter().enumerate() {
        matrix.push(row, -1.0);
        matrix.end_line();
        units.push(1.0 / factor);
    }

    let mut bounds = [&problem.variable_bounds[..], &problem.row_bounds[..]].concat();
    let mut sizes = Magnitudes::default();
    for (bounds, unit) in bounds.iter().zip(&units) {
        sizes.add(bounds.lower / unit);
        sizes.add(bounds.upper / unit);
    }
    let value_unit = sizes.unit(1.0, 1024.0);
    let mut sizes = Magnitudes::default();
    let mut costs = vec![0.0; variables + rows];
    for column in 0..variables + rows {
        units[column] *= value_unit;
        bounds[column] = bounds[column].in_units(units[column]);
    }
    for (variable, cost) in problem.costs.iter().enumerate() {
        costs[variable] = cost * units[variable];
        sizes.add(costs[variable]);
    }
    let objective_unit = sizes.unit(1.0, 1.0);
    for cost in &mut costs {
        *cost /= objective_unit;
    }
    (Scaled { matrix, rows, costs, bounds }, Scaling { units, objective_unit })
}

/// Alternately brings the geometric mean of the extreme entries of each column and each row to 1.
fn row_factors(columns: &Matrix, rows: usize) -> Vec<f64> {
    const EMPTY: Bounds = Bounds::new(f64::INFINITY, 0.0);
    let widen = |range: &mut Bounds, size| {
        *range = Bounds::new(min(range.lower, size), max(range.upper, size))
    };
    let balance = |range: Bounds| {
        if range.upper > 0.0 { 1.0 / (range.lower.sqrt() * range.upper.sqrt()) } else { 1.0 }
    };
    let mut factors = vec![1.0; rows];
    let mut whole = EMPTY;
    for entry in columns.entries() {
        widen(&mut whole, entry.value.abs());
    }
    if whole.upper <= 4.0 && whole.lower >= 1.0 / 4.0 {
        return factors;
    }
    let mut ranges = vec![EMPTY; rows];
    for _ in 0..3 {
        for column in 0..columns.lines() {
            let mut range = EMPTY;
            for entry in columns.line(column) {
                widen(&mut range, entry.value.abs() * factors[entry.index()]);
            }
            let factor = balance(range);
            for entry in columns.line(column) {
                widen(&mut ranges[entry.index()], entry.value.abs() * factor);
            }
        }
        for (factor, range) in factors.iter_mut().zip(&mut ranges) {
            *factor = balance(std::mem::replace(range, EMPTY));
        }
    }
    for factor in &mut factors {
        *factor = power_of_two(*factor);
    }
    factors
}

/// The power of two nearest to `size`, kept where a product of three cannot overflow.
fn power_of_two(size: f64) -> f64 {
    const EXPONENT: u64 = 0x7ff << 52;
    let size = min(max(size, 1e-100), 1e100);
    f64::from_bits((size * std::f64::consts::SQRT_2).to_bits() & EXPONENT)
}

/// The geometric mean of some numbers' magnitudes, apart from zeros and infinities.
#[derive(Default)]
struct Magnitudes {
    exponents: u64,
    count: u64,
}

impl Magnitudes {
    fn add(&mut self, number: f64) {
        if number.is_normal() {
            self.exponents += number.abs().to_bits() >> 52;
            self.count += 1;
        }
    }

    /// The power of two, as near to 1 as may be, in units of which the mean lies within these limits.
    fn unit(&self, least: f64, greatest: f64) -> f64 {
        let Some(exponent) = self.exponents.checked_div(self.count) else {
            return 1.0;
        };
        let mean = f64::from_bits(exponent << 52);
        power_of_two(mean / mean.clamp(least, greatest))
    }
}
