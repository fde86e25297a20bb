//! What another method needs in order to work on a problem, and to hand back a point.

use crate::meter::Meter;
use crate::scaling::{Scaling, scale};
use crate::{Item, Problem};

/// A nearly optimal solution that need not be basic. Both lists have the variables, and then the
/// rows.
#[derive(Clone, Debug, Default)]
pub struct Point {
    /// The value of each variable, and the activity of each row.
    pub values: Vec<f64>,
    /// The reduced cost of each variable, and the dual of each row. It is zero unless the item is
    /// at the bound that suits its sign.
    pub reduced_costs: Vec<f64>,
}

/// The way back from [`Problem::scaled`].
#[derive(Clone, Debug)]
pub struct Units(Scaling);

impl Units {
    /// The true objective divided by the scaled one.
    pub fn objective(&self) -> f64 {
        self.0.objective_unit
    }

    /// Turns a point of the scaled problem into one of the original.
    pub fn unscale(&self, point: &mut Point) {
        for (column, unit) in self.0.units.iter().enumerate() {
            point.values[column] *= unit;
            point.reduced_costs[column] *= self.0.cost_unit(column);
        }
    }
}

impl Problem {
    /// The same problem in units that make its numbers about 1, and without the implied bounds that
    /// presolve has added.
    pub fn scaled(&self) -> (Self, Units) {
        let (scaled, scaling) = scale(self, &mut Meter::unobserved());
        let mut columns = scaled.matrix;
        let (mut costs, mut variable_bounds) = (scaled.costs, scaled.bounds);
        columns.truncate(self.variables());
        costs.truncate(self.variables());
        let mut row_bounds = variable_bounds.split_off(self.variables());
        for (bounds, &[lower, upper]) in
            row_bounds.iter_mut().chain(&mut variable_bounds).zip(&self.needed_sides)
        {
            bounds.lower = if lower { bounds.lower } else { f64::NEG_INFINITY };
            bounds.upper = if upper { bounds.upper } else { f64::INFINITY };
        }
        (Self { columns, costs, variable_bounds, row_bounds, ..Self::default() }, Units(scaling))
    }

    /// The number of coefficients.
    pub fn coefficients(&self) -> usize {
        self.columns.entries().len()
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.costs.len()
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.row_bounds.len()
    }

    /// A variable's cost.
    #[inline]
    pub fn cost(&self, variable: usize) -> f64 {
        self.costs[variable]
    }

    /// An item's lower and upper bound.
    #[inline]
    pub fn bounds(&self, item: Item) -> [f64; 2] {
        let bounds = match item {
            Item::Variable(variable) => self.variable_bounds[variable],
            Item::Row(row) => self.row_bounds[row],
        };
        [bounds.lower, bounds.upper]
    }

    /// A variable's coefficients, with their rows.
    #[inline]
    pub fn column(&self, variable: usize) -> impl ExactSizeIterator<Item = (usize, f64)> {
        self.columns.line(variable).iter().map(|entry| (entry.index(), entry.value))
    }
}
