//! Integer models, through the public interface.

#[path = "../support/mod.rs"]
mod support;

mod audited;
mod brute_force;
mod certificates;
mod endless;
mod examples;
mod limits;
mod listing;
mod search;
mod shared;

use exact_lp::{Expr, Model, Rational, Var};

const INF: f64 = f64::INFINITY;

/// How many times its usual number of models a seeded test tries: `EXACT_LP_ROUNDS`, or 1.
fn rounds() -> usize {
    std::env::var("EXACT_LP_ROUNDS").map_or(1, |text| text.parse().unwrap())
}

/// Adds integer variables `x1`, `x2`, … with the same bounds.
fn integers(model: &mut Model, count: usize, lower: f64, upper: f64) -> Vec<Var> {
    let first = model.variables().len() + 1;
    let add = |number| {
        let variable = model.add_var(format!("x{number}")).unwrap();
        model.set_bounds(variable, lower, upper).unwrap();
        model.set_integer(variable, true).unwrap();
        variable
    };
    (first..first + count).map(add).collect()
}

fn weighted(variables: &[Var], mut weight: impl FnMut(usize) -> Rational) -> Expr {
    variables.iter().enumerate().map(|(at, &variable)| variable * weight(at)).sum()
}

fn is_whole_and_feasible(model: &Model, point: &[Rational]) -> bool {
    model.variables().zip(point).all(|(x, value)| !x.is_integer() || value.is_integer())
        && support::oracle::is_feasible(model, point)
}
