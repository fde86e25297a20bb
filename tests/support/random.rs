//! Seeded small models, rich in ties, empty rows, repeated rows and every kind of bound.

use exact_lp::{Expr, Model, Rational, Var};
use fastrand::Rng;

const INF: f64 = f64::INFINITY;

fn coefficient(rng: &mut Rng) -> Rational {
    match rng.u8(..10) {
        0..3 => 0.into(),
        3..9 => rng.i32(-2..=3).into(),
        _ => Rational::new(rng.i32(-3..=3), 2),
    }
}

pub fn expression(rng: &mut Rng, variables: &[Var]) -> Expr {
    variables.iter().map(|&variable| variable * coefficient(rng)).sum()
}

/// A continuous model with up to this many variables and rows.
pub fn model(rng: &mut Rng, most_variables: usize, most_rows: usize) -> Model {
    let mut model = Model::new();
    let mut variables = Vec::new();
    for index in 1..=rng.usize(..=most_variables).max(rng.usize(..=most_variables)) {
        let variable = model.add_var(format!("x{index}")).unwrap();
        let low = f64::from(rng.i8(-2..=1));
        let (lower, upper) = match rng.u8(..12) {
            0 | 1 => (-INF, INF),
            2 => (-INF, low + 1.0),
            3 => (low, INF),
            4 | 5 => (low, low + f64::from(rng.u8(..4))),
            _ => (0.0, INF),
        };
        model.set_bounds(variable, lower, upper).unwrap();
        variables.push(variable);
    }
    let mut terms = Expr::new();
    for _ in 0..rng.usize(..=most_rows).max(rng.usize(..=most_rows)) {
        terms = if rng.u8(..6) == 0 { terms * 2 } else { expression(rng, &variables) };
        let (terms, side) = (terms.clone(), rng.i32(-1..=4));
        let row = match rng.u8(..20) {
            0..10 => terms.at_most(side),
            10..14 => terms.at_least(side - 2),
            14..17 => terms.equals(side / 2),
            17..19 => terms.between(side - rng.i32(0..5), side),
            _ => terms.at_most(INF),
        };
        model.add_row("", row).unwrap();
    }
    let objective = expression(rng, &variables) + rng.i32(-1..=1);
    if rng.bool() { model.maximize(objective) } else { model.minimize(objective) }.unwrap();
    model
}
