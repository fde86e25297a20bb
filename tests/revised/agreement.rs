//! Seeded random models, on which the floating-point methods must agree with the tableau.

use exact_lp::{Expr, Method, Model, Options, Rational, Sense};
use fastrand::Rng;

use crate::recast::{random_sign, recast};
use crate::support::{Ending, ending_with, random};
use crate::{FLOAT_METHODS, by, power_of_ten};

fn assert_ending(model: &Model, expected: &Ending) {
    for &method in FLOAT_METHODS {
        assert_eq!(by(method, model), *expected, "{method:?} on {model}");
    }
}

/// Checks so many models, among which every ending must occur.
fn assert_agreement(count: u64, make: impl Fn(&mut Rng) -> Model) {
    let mut seen = [false; 3];
    for seed in 0..count {
        let model = make(&mut Rng::with_seed(seed));
        let expected = by(Method::Tableau, &model);
        assert_ending(&model, &expected);
        seen[match expected {
            Ending::Optimal(_) => 0,
            Ending::Infeasible => 1,
            Ending::Unbounded => 2,
        }] = true;
    }
    assert_eq!(seen, [true; 3]);
}

/// Changes about a third of the coefficients, costs and sides.
fn disturb(model: &Model, rng: &mut Rng, change: &dyn Fn(&mut Rng, Rational) -> Rational) -> Model {
    let mut other = model.clone();
    let mut draw = |value| if rng.u8(..3) == 0 { change(rng, value) } else { value };
    for variable in model.variables() {
        other.set_cost(variable.handle(), draw(variable.cost())).unwrap();
    }
    for row in model.constraints() {
        for (variable, coefficient) in row.terms() {
            other.set_coefficient(row.handle(), variable.handle(), draw(coefficient)).unwrap();
        }
        if let (Some(side), None) | (None, Some(side)) = (row.sides().lower(), row.sides().upper())
        {
            other.set_sides(row.handle(), f64::NEG_INFINITY, f64::INFINITY).unwrap();
            match row.sides().lower() {
                Some(_) => other.set_sides(row.handle(), draw(side), f64::INFINITY).unwrap(),
                None => other.set_sides(row.handle(), f64::NEG_INFINITY, draw(side)).unwrap(),
            }
        }
    }
    other
}

/// Many rows through one point, so that it is a highly degenerate vertex, or is just cut off.
fn crowded(rng: &mut Rng) -> Model {
    let mut model = Model::new();
    let variables: Vec<_> =
        (0..rng.usize(2..9)).map(|at| model.add_var(format!("x{at}")).unwrap()).collect();
    let point: Vec<i32> = variables.iter().map(|_| rng.i32(0..3)).collect();
    for _ in 0..rng.usize(2..16) {
        let row: Vec<i32> = variables.iter().map(|_| rng.i32(-2..=2)).collect();
        let activity: i32 = row.iter().zip(&point).map(|(a, x)| a * x).sum();
        let terms: Expr = variables.iter().zip(row).map(|(&x, a)| x * a).sum();
        model.add_row("", terms.at_most(activity - i32::from(rng.u8(..30) == 0))).unwrap();
    }
    model.maximize(random::expression(rng, &variables)).unwrap();
    model
}

#[test]
fn ordinary_models() {
    assert_agreement(500, |rng| random::model(rng, 14, 10));
}

#[test]
fn degenerate_models() {
    assert_agreement(400, crowded);
}

#[test]
fn ties_that_are_broken_beyond_the_precision_of_floats() {
    let nudge = |rng: &mut Rng, value| value + power_of_ten(-rng.i32(9..45)) * random_sign(rng);
    assert_agreement(200, |rng| disturb(&crowded(rng), rng, &nudge));
    assert_agreement(300, |rng| disturb(&random::model(rng, 6, 6), rng, &nudge));
}

#[test]
fn entries_of_all_sizes_that_no_scaling_levels() {
    for (count, most) in [(300, 12), (100, 500)] {
        let stretch = |rng: &mut Rng, value| value * power_of_ten(rng.i32(-most..most));
        assert_agreement(count, |rng| disturb(&random::model(rng, 6, 5), rng, &stretch));
    }
}

#[test]
fn scaling_rows_and_columns_changes_no_answer() {
    let mut rng = Rng::with_seed(1);
    for most in [8, 40, 450].repeat(80) {
        let model = random::model(&mut rng, 8, 6);
        let factor = |rng: &mut Rng| power_of_ten(rng.i32(-most..most)) * random_sign(rng);
        let scaled = recast(&model, &mut rng, &factor);
        assert_ending(&scaled, &by(Method::Tableau, &model));
    }
}

#[test]
fn nearly_infeasible_models() {
    let (mut rng, mut cut) = (Rng::with_seed(2), 0);
    for _ in 0..400 {
        let model = random::model(&mut rng, 8, 6);
        let Ending::Optimal(best) = by(Method::Tableau, &model) else { continue };
        cut += 1;
        for excess in [-1, 0, 1] {
            let (mut model, excess) = (model.clone(), power_of_ten(-30) * excess);
            let costs: Expr = model.variables().map(|x| x.handle() * x.cost()).sum();
            let gap = costs + model.objective_constant() - best.clone();
            let gain = if model.sense() == Sense::Maximize { gap } else { -gap };
            model.add_row("cut", gain.at_least(&excess)).unwrap();
            let expected = if excess.is_positive() {
                Ending::Infeasible
            } else {
                Ending::Optimal(best.clone())
            };
            assert_ending(&model, &expected);
        }
    }
    assert!(cut > 40, "{cut}");
}

#[test]
fn a_start_from_an_unrelated_model_changes_no_answer() {
    let mut rng = Rng::with_seed(3);
    let mut options = Options::new();
    for _ in 0..600 {
        let model = random::model(&mut rng, 8, 6);
        assert_eq!(ending_with(&model, &options), by(Method::Tableau, &model), "{model}");
        if let Ok(solution) = model.solve() {
            options = options.warm_start(&solution);
        }
    }
}
