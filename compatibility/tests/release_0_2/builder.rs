//! Logic and the other calls that 0.2 added to `Model`.

use exact_lp::formats::Answer;
use exact_lp::{Constraint, Expr, Method, Model, Options, SolveError, Var};

use crate::{enumeration, model_in, q, Outcome};

fn integers<const N: usize>(
    model: &mut Model,
    names: [&str; N],
    lower: i32,
    upper: i32,
) -> [Var; N] {
    names.map(|name| {
        let variable = model.add_var(name).unwrap();
        model.set_bounds(variable, lower, Some(upper)).unwrap();
        model.set_integer(variable, true).unwrap();
        variable
    })
}

#[test]
fn conditions() -> Outcome {
    let mut model = Model::new();
    let [x, y, z] = integers(&mut model, ["x", "y", "z"], 0, 9);
    let [a, b, c] = integers(&mut model, ["a", "b", "c"], 0, 1);
    model.maximize(5 * x + 4 * y + 3 * z - 6 * a - 5 * b + 2 * c)?;
    for row in [
        (2 * x + 3 * y + z).at_most(23),
        x.greater_than(0).implies(a),
        y.equals(0).or(y.between(4, 7)),
        (x - z).differs_from(0),
        Constraint::from(a).and(b).implies(!c),
        (x - y).less_than(-1).or(!(x - y).less_than(3)),
        Constraint::any([z.at_most(2), (x + z).at_most(9), y.at_least(5).and(b)]),
        Constraint::any([2, 5, 8].map(|k| x.equals(k))).or(Constraint::all([z.less_than(3)])),
    ] {
        model.add_row("", row)?;
    }
    assert!(!model.constraint("c1")?.has_logic() && model.constraint("c2")?.has_logic());
    let (plain, optimum) = (model.linearized()?, enumeration::conditions()[0]);
    assert!(model.solve()?.objective() == optimum && plain.solve()?.objective() == optimum);
    assert!(model.has_logic() && !plain.has_logic());
    Ok(())
}

#[test]
fn functions_and_ordered_sets() -> Outcome {
    let mut model = Model::new();
    let [x, y, z] = integers(&mut model, ["x", "y", "z"], -2, 4);
    model.maximize(x.abs() + Expr::min_of([y, z]) - Expr::max_of([x - 1, y - x]))?;
    model.add_row("one", Constraint::sos1([y, z]))?;
    // With y = -2 and x = -1 or -2 the sum is 0; with y = 0 and x >= 1 it is 1.
    assert_eq!(model.solve()?.objective(), 1);

    let tariff = (x + z).piecewise([(-4, 0), (4, 8), (8, 40)]);
    model.maximize(tariff.clone() + y.piecewise([(0, 0), (4, 1)]))?;
    model.add_row("two", Constraint::sos2([x, y, z]))?;
    assert_eq!(model.solve()?.evaluate(tariff)?, 8);
    Ok(())
}

#[test]
fn the_interior_point_method() -> Outcome {
    let options = Options::new().method(Method::Interior);
    let plan = model_in("page.lpm").solve_with(&options)?;
    assert!(plan.objective() == 36 && plan["x1"] == 2 && plan.dual("c2")? == q("3/2"));
    assert!(matches!(model_in("shares.lp").solve_with(&options), Err(SolveError::Infeasible(_))));
    Ok(())
}

#[test]
fn snapping() -> Outcome {
    let (written, mut model) = (model_in("shares.lp"), model_in("shares.lp"));
    assert!(matches!(model.solve(), Err(SolveError::Infeasible(_))));
    assert_eq!(model.snap(), 3);
    assert_eq!(model.solve()?.nonzero().count(), 3);
    Answer::from_result(&model.solve())?.snapped().verify(&written)?;
    Ok(())
}
