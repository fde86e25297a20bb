//! Building and editing without the macro.

use exact_lp::{Expr, Model, ModelError, ModelErrorKind, Rational, Solution, SolveError};
use num_rational::Ratio;

use crate::support::models::furniture;
use crate::support::number;

#[test]
fn an_answer_has_values_slacks_and_prices() {
    let mut model = furniture();
    model.add_column("stools", 12, [("c1", 1), ("wood", 1)]).unwrap();
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), 90);
    assert_eq!(plan.as_slice(), [3, 1, 0]);
    assert_eq!(plan.slacks().as_slice(), [0, 3, 0]);
    assert_eq!(plan.duals().unwrap().as_slice(), [10, 0, 5]);
    assert_eq!(plan.reduced_costs().unwrap().as_slice(), [0, 0, -3]);
    assert_eq!(
        (plan.slack("c2").unwrap(), plan.reduced_cost("stools").unwrap()),
        (3.into(), (-3).into())
    );
}

#[test]
fn edits_change_the_model_but_not_an_earlier_solution() {
    let mut model = furniture();
    let before = model.solve().unwrap();
    let optimum = |model: &Model| model.solve().unwrap().objective();
    model.set_rhs("wood", 12).unwrap();
    assert_eq!(optimum(&model), 100);
    model.set_cost("x1", 40).unwrap();
    assert_eq!(optimum(&model), 160);
    model.set_upper_bound("x1", 3).unwrap();
    assert_eq!(optimum(&model), 150);
    model.set_coefficient("c1", "x2", 0).unwrap();
    assert_eq!(optimum(&model), 165);
    model.set_rhs("wood", f64::INFINITY).unwrap();
    assert_eq!(optimum(&model), 240);
    model.set_rhs("wood", 6).unwrap();
    assert_eq!(optimum(&model), 120);
    assert_eq!((before.objective(), before.slack("wood").unwrap()), (90.into(), 0.into()));
}

#[test]
fn expressions_are_exact_and_repeats_add_up() {
    let mut model = Model::new();
    let (x, y) = (model.add_var("x").unwrap(), model.add_var("y").unwrap());
    let sum = y / 3 + 0.1 * x - (2 - y) + x * Ratio::new(1, 5) + Rational::ONE * x - x;
    let row = model.add_row("", sum.between(1, 4)).unwrap();
    let row = model.constraint(row).unwrap();
    let terms: Vec<_> = row.terms().map(|(x, a)| format!("{a} {}", x.name())).collect();
    assert_eq!(
        (terms, row.sides().to_string()),
        (vec!["4/3 y".into(), "3/10 x".into()], "[3, 6]".into())
    );
}

#[test]
fn a_range_has_the_dual_of_the_side_that_binds() {
    let mut model = Model::new();
    let x = model.add_var("x").unwrap();
    model.add_row("band", (2 * x).between(1, 5)).unwrap();
    model.minimize(3 * x).unwrap();
    assert_eq!(model.solve().unwrap().dual("band").unwrap(), number("3/2"));
    model.maximize(-x).unwrap();
    assert_eq!(model.solve().unwrap().dual("band").unwrap(), number("-1/2"));
}

#[test]
fn bad_data_is_placed_and_changes_nothing() {
    let mut model = furniture();
    let x = model.variable("x1").unwrap().handle();
    model.add_row("band", x.between(0, 9)).unwrap();
    let before = model.to_string();
    let check = |result: Result<(), ModelError>, kind, message: &str| {
        let error = result.unwrap_err();
        assert_eq!((error.kind(), error.to_string().as_str()), (kind, message));
    };
    use ModelErrorKind::*;
    check(
        model.set_cost(x, f64::NAN),
        NotFinite,
        "in variable `x1`: the cost is NaN; use a finite number",
    );
    check(
        model.set_rhs("wood", f64::NEG_INFINITY),
        NotFinite,
        "in row `wood`: the upper limit is -inf; use a finite number",
    );
    check(
        model.maximize(x / 0),
        DivisionByZero,
        "in the objective: division by zero; check the divisor's data",
    );
    check(
        model.add_row("", (x * f32::INFINITY * 0.0).equals(1)).map(drop),
        NotFinite,
        "in row `c5`: a coefficient is +inf; use a finite number",
    );
    check(
        model.add_var("x1").map(drop),
        DuplicateKey,
        "the model already has a variable named `x1`; choose another name",
    );
    check(
        model.add_column("z", 1, [("wod", 1)]).map(drop),
        UnknownKey,
        "in variable `z`: the model has no row named `wod`",
    );
    check(
        model.set_rhs("band", 1),
        Unsupported,
        "in row `band`: a range has two sides; change them with `set_sides`",
    );
    assert_eq!(model.to_string(), before);
}

#[test]
fn handles_belong_to_one_line_of_models() {
    let mut model = furniture();
    let shared = model.variable("x1").unwrap().handle();
    let mut clone = model.clone();
    let (own, clones) = (model.add_var("a").unwrap(), clone.add_var("b").unwrap());
    assert!(clone.set_cost(shared, 1).is_ok() && model.set_cost(own, 0).is_ok());
    let foreign = furniture().variable("x1").unwrap().handle();
    for handle in [clones, foreign] {
        assert_eq!(model.minimize(handle).unwrap_err().kind(), ModelErrorKind::ForeignHandle);
        assert_eq!(
            model.solve().unwrap().value(handle).unwrap_err().kind(),
            ModelErrorKind::ForeignHandle
        );
    }
}

#[test]
fn a_generated_name_gives_way_to_a_label() {
    for rows in [3, 40] {
        let mut model = Model::new();
        let first = model.add_row("", Expr::new().at_most(0)).unwrap();
        for index in 1..rows {
            model.add_row(format!("r{index}"), Expr::new().at_most(0)).unwrap();
        }
        let labelled = model.add_row("c1", Expr::new().at_most(0)).unwrap();
        assert_eq!(model.constraint(first).unwrap().name(), "c1_2");
        assert_eq!(model.constraint("c1_2").unwrap().handle(), first);
        assert_eq!(model.constraint("c1").unwrap().handle(), labelled);
        assert!(model.constraint("c2").is_err());
    }
}

#[test]
fn models_answers_and_errors_cross_threads() {
    fn shared<T: Clone + std::fmt::Debug + Send + Sync + 'static>(value: T) -> String {
        std::thread::spawn(move || format!("{value:?}")).join().unwrap()
    }
    let plan: Result<Solution, SolveError> = furniture().solve();
    assert_eq!(shared(plan), "Ok(Solution { objective: 90, x1: 3, x2: 1 })");
    assert_eq!(shared(Model::new().solve().unwrap().objective()), "0");
}
