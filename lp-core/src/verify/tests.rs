//! Each kind of corrupted certificate is rejected, under the right condition.

use super::*;
use crate::model::Model;

fn vector(text: &str) -> Vector {
    text.split_whitespace().map(|number| number.parse().unwrap()).collect::<Vec<_>>().into()
}

/// `max 20x + 30y + 1` with `x + y <= 4`, `x - y >= -1` and `0 <= 2x + 4y <= 10`.
fn furniture() -> Model {
    let mut model = Model::new();
    let (x, y) = (model.add_var("x").unwrap(), model.add_var("y").unwrap());
    model.maximize(20 * x + 30 * y + 1).unwrap();
    for row in [(x + y).at_most(4), (x - y).at_least(-1), (2 * x + 4 * y).between(0, 10)] {
        model.add_row("", row).unwrap();
    }
    model
}

fn failure(model: &Model, certificate: Certificate) -> Option<Condition> {
    verify(model.data(), certificate).err().map(|error| error.condition())
}

fn optimal(values: &str, duals: &str) -> Certificate {
    Certificate::Optimal { values: vector(values), duals: vector(duals) }
}

#[test]
fn only_a_true_optimum_passes() {
    let mut model = furniture();
    let Ok(Verdict::Optimal { point, .. }) = verify(model.data(), optimal("3 1", "10 0 5")) else {
        panic!()
    };
    assert_eq!(*point.objective(), 91);
    let nearly_three = format!("2.{} 1", "9".repeat(40));
    for (values, duals, condition) in [
        ("3", "10 0 5", Condition::Format),
        ("3 1", "10 0", Condition::Format),
        ("5 -1", "10 0 5", Condition::Feasibility),
        ("4 1", "10 0 5", Condition::Feasibility),
        ("0 2", "10 0 5", Condition::Feasibility),
        ("2 1", "10 0 5", Condition::ComplementarySlackness),
        (&nearly_three, "10 0 5", Condition::ComplementarySlackness),
        ("3 1", "11 0 5", Condition::ComplementarySlackness),
        ("3 1", "9 0 5", Condition::DualFeasibility),
        ("3 1", "7 1 6", Condition::DualFeasibility),
        ("3 1", "13 -1 4", Condition::ComplementarySlackness),
        ("4 0", "20 0 0", Condition::DualFeasibility),
    ] {
        assert_eq!(failure(&model, optimal(values, duals)), Some(condition), "{values}; {duals}");
    }
    model.data_mut().sense = Sense::Minimize;
    assert_eq!(failure(&model, optimal("3 1", "10 0 5")), Some(Condition::DualFeasibility));
    assert_eq!(failure(&model, optimal("0 0", "0 0 0")), None);
}

#[test]
fn a_failure_names_its_place() {
    let message =
        |values, duals| verify(furniture().data(), optimal(values, duals)).unwrap_err().to_string();
    assert_eq!(message("4 1", "10 0 5"), "row `c1` is 5, above its upper limit of 4");
    assert_eq!(message("3 1", "7 1 6"), "row `c2` has a positive dual, but no upper limit");
    assert_eq!(
        message("3 1", "11 0 5"),
        "variable `x` has a negative reduced cost, but is 3, not at its lower limit of 0"
    );
}

#[test]
fn only_multipliers_that_contradict_pass() {
    let farkas = |model: &Model, multipliers| {
        failure(model, Certificate::Infeasible(Refutation::Farkas(vector(multipliers))))
    };
    let mut model = furniture();
    assert_eq!(farkas(&model, "1 0"), Some(Condition::Format));
    // Each would reach a contradiction, were a missing limit taken for 0 or the test not strict.
    for multipliers in ["0 0 0", "1 0 0", "-1 0 0", "0 1 1", "0 -1 0", "0 0 -1"] {
        assert_eq!(farkas(&model, multipliers), Some(Condition::Contradiction), "{multipliers}");
    }
    model.set_lower_bound("x", 4).unwrap();
    assert_eq!(farkas(&model, "1 0 0"), Some(Condition::Contradiction));
    model.set_lower_bound("x", 4.5).unwrap();
    assert_eq!(farkas(&model, "1 0 0"), None);
    model.set_bounds("x", 0, 1).unwrap();
    model.set_lower_bound("y", 2.5).unwrap();
    assert_eq!(farkas(&model, "0 -1 0"), None);
    model.set_upper_bound("x", f64::INFINITY).unwrap();
    assert_eq!(farkas(&model, "0 -1 0"), Some(Condition::Contradiction));
    // A variable that cancels needs no bound.
    model.set_lower_bound("x", f64::NEG_INFINITY).unwrap();
    assert_eq!(farkas(&model, "1 -1 0"), Some(Condition::Contradiction));
    model.set_lower_bound("y", 2.6).unwrap();
    assert_eq!(farkas(&model, "1 -1 0"), None);
}

#[test]
fn only_limits_that_cross_pass() {
    let mut model = furniture();
    let refute = |model: &Model, refutation| failure(model, Certificate::Infeasible(refutation));
    model.set_bounds("x", 1, 1).unwrap();
    for refutation in
        [Refutation::CrossedBounds(0), Refutation::CrossedBounds(9), Refutation::CrossedSides(2)]
    {
        assert_eq!(refute(&model, refutation), Some(Condition::Contradiction));
    }
    assert_eq!(refute(&model, Refutation::IntegerSearch), Some(Condition::Unchecked));
    model.set_bounds("x", 2, 1).unwrap();
    assert_eq!(refute(&model, Refutation::CrossedBounds(0)), None);
}

#[test]
fn only_a_feasible_improving_ray_passes() {
    let mut model = furniture();
    let unbounded = |model: &Model, values, ray| {
        failure(model, Certificate::Unbounded { values: vector(values), ray: vector(ray) })
    };
    assert_eq!(unbounded(&model, "0 0", "1 0"), Some(Condition::Ray));
    model.set_rhs("c1", f64::INFINITY).unwrap();
    model.set_sides("c3", 0, f64::INFINITY).unwrap();
    assert_eq!(unbounded(&model, "0 0", "1 1"), None);
    assert_eq!(unbounded(&model, "0 2", "1 1"), Some(Condition::Feasibility));
    assert_eq!(unbounded(&model, "0", "1 1"), Some(Condition::Format));
    assert_eq!(unbounded(&model, "0 0", "1"), Some(Condition::Format));
    for ray in ["0 0", "0 1", "9 -1"] {
        assert_eq!(unbounded(&model, "0 0", ray), Some(Condition::Ray), "{ray}");
    }
    model.set_lower_bound("y", f64::NEG_INFINITY).unwrap();
    assert_eq!(unbounded(&model, "0 0", "9 -1"), None);
    model.data_mut().sense = Sense::Minimize;
    assert_eq!(unbounded(&model, "0 0", "1 1"), Some(Condition::Ray));
}

#[test]
fn only_integer_variables_must_be_whole() {
    let mut model = furniture();
    model.set_integer("x", true).unwrap();
    let whole =
        |values| verify_whole(model.data(), &verify_point(model.data(), vector(values)).unwrap());
    assert_eq!(whole("1 0.5"), Ok(()));
    assert_eq!(whole("0.5 1").unwrap_err().to_string(), "variable `x` is 1/2, which is not whole");
}
