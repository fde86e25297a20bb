//! Guesses which bounds hold at the optimum.

use lp_revised::{Item, Point};

use super::Iterate;
use crate::form::Form;

/// Puts each item at a bound whose multiplier exceeds its gap, or else drops its reduced cost.
pub(super) fn complementary_point(form: &Form, iterate: &Iterate) -> Point {
    let (problem, variables) = (&form.problem, form.problem.variables());
    let mut point = Point::default();
    // These hold for the fixed items, which have no column.
    for variable in 0..variables {
        let priced: f64 = problem.column(variable).map(|(row, a)| a * iterate.duals[row]).sum();
        point.values.push(problem.bounds(Item::Variable(variable))[0]);
        point.reduced_costs.push(problem.cost(variable) - priced);
    }
    point.values.extend((0..problem.rows()).map(|row| problem.bounds(Item::Row(row))[0]));
    point.reduced_costs.extend_from_slice(&iterate.duals);

    let number = |column: usize| match form.items[column] {
        Item::Variable(variable) => variable,
        Item::Row(row) => variables + row,
    };
    let mut net_multipliers = vec![0.0; form.width()];
    for (bound, multiplier) in form.bounds.iter().zip(&iterate.multipliers) {
        net_multipliers[bound.column()] += bound.sign() * multiplier;
    }
    for (column, &value) in iterate.values.iter().enumerate() {
        (point.values[number(column)], point.reduced_costs[number(column)]) = (value, 0.0);
    }
    for (bound, &gap) in form.bounds.iter().zip(&iterate.gaps) {
        let (item, net) = (number(bound.column()), net_multipliers[bound.column()]);
        if bound.sign() * net > gap {
            (point.values[item], point.reduced_costs[item]) = (bound.value, net);
        }
    }
    form.units.unscale(&mut point);
    point
}
