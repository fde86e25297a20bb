//! Saved answers: true ones verify, and false or unproved ones never do.

use exact_lp::formats::{Answer, Status, Verified};
use exact_lp::{Condition, Model, Options, VerifyError};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::model;
use crate::support::random;

pub const FURNITURE: &str =
    "max 20 x1 + 30 x2\nst\n x1 + x2 <= 4\n -x1 + x2 <= 1\n wood: 2 x1 + 4 x2 <= 10\nend";
pub const INFEASIBLE: &str = "min x\nst\n x <= 1\n -2 x <= -3\nend";
pub const UNBOUNDED: &str = "max x1\nst\n x1 >= 3\nend";
const KNAPSACK: &str = "max 5 x + 4 y\nst\n cap: 3 x + 2 y <= 4\nbin\n x y\nend";

pub fn saved(model: &Model) -> String {
    serde_json::to_string(&Answer::from_result(&model.solve()).unwrap()).unwrap()
}

fn verify(text: &str, json: &str) -> Result<Verified, VerifyError> {
    serde_json::from_str::<Answer>(json).unwrap().verify(&model(text))
}

#[track_caller]
fn assert_fails(text: &str, json: &str, condition: Condition, words: &str) {
    let error = verify(text, json).unwrap_err();
    assert!(error.condition() == condition && error.to_string().contains(words), "{error:?}");
}

/// The furniture model's answer with one key replaced.
fn altered(key: &str, value: Value) -> String {
    let mut answer: Value = serde_json::from_str(&saved(&model(FURNITURE))).unwrap();
    answer[key] = value;
    answer.to_string()
}

#[test]
fn an_answer_is_saved_with_a_version_and_without_zeros() {
    let expected = r#"{"version":1,"status":"optimal","objective":"90","objective_float":90.0,"variables":{"x1":"3","x2":"1"},"duals":{"c1":"10","wood":"5"},"reduced_costs":{}}"#;
    assert_eq!(saved(&model(FURNITURE)), expected);
    let answer: Answer = serde_json::from_str(expected).unwrap();
    assert_eq!((answer.status(), answer.objective()), (Status::Optimal, Some(90.into())));
    assert_eq!(answer.variables().next(), Some(("x1", &3.into())));
}

#[test]
fn answers_without_a_version_verify() {
    let optimal = r#"{"status": "optimal", "objective": "90", "objective_float": 90.0,
        "variables": {"x1": "3", "x2": "1"}, "duals": {"c1": "10", "wood": "5"},
        "reduced_costs": {}, "seconds": {"read": 0.0001, "solve": 0.00001}}"#;
    assert_eq!(verify(FURNITURE, optimal).unwrap().unchecked().len(), 0);
    verify(
        INFEASIBLE,
        r#"{"status": "infeasible", "proof": "farkas", "farkas": {"c1": "2", "c2": "1"}}"#,
    )
    .unwrap();
    verify(UNBOUNDED, r#"{"status": "unbounded", "variables": {"x1": "3"}, "ray": {"x1": "1"}}"#)
        .unwrap();
}

#[test]
fn every_answer_of_a_random_model_survives_saving_and_verifies() {
    let mut rng = Rng::with_seed(11);
    let crossed = ["min\nbounds\n 2 <= x <= 1\nend", "min\nst\n 2 <= x <= 1\nend"].map(model);
    for model in (0..500).map(|_| random::model(&mut rng, 5, 5)).chain(crossed) {
        let loaded: Answer = serde_json::from_str(&saved(&model)).unwrap();
        assert_eq!(loaded.verify(&model).unwrap().unchecked().len(), 0, "{model}");
    }
}

#[test]
fn long_numbers_count_by_their_value_whatever_their_terms() {
    // `k` times a number of many ones, which is a factor above and below the line.
    let long = |k: u8| k.to_string().repeat(700);
    let fraction = |above, below| format!("{}/{}", long(above), long(below));
    let answer = |x1: String, objective: String| {
        let duals = json!({"c1": format!("{}0/{}", long(1), long(1)), "wood": fraction(5, 1)});
        let variables = json!({"x1": x1, "x2": fraction(7, 7)});
        json!({"status": "optimal", "objective": objective, "variables": variables, "duals": duals})
            .to_string()
    };
    let ninety = format!("{}0/{}", long(9), long(1));
    let right = answer(fraction(6, 2), ninety.clone());
    assert!(verify(FURNITURE, &right).unwrap().to_string().contains("has the optimum 90"));
    let loaded: Answer = serde_json::from_str(&right).unwrap();
    assert!(loaded.variables().eq([("x1", &3.into()), ("x2", &1.into())]));
    assert!(serde_json::to_string(&loaded).unwrap().contains(r#""objective":"90""#));

    let above = format!("{}1/{}0", long(3), long(1));
    assert_fails(FURNITURE, &answer(above, ninety), Condition::Feasibility, "is about 4, above");
    let misstated = answer(fraction(6, 2), format!("{}01/{}0", long(9), long(1)));
    assert_fails(FURNITURE, &misstated, Condition::Consistency, "as about 90, but is 90");
}

#[test]
fn thousands_of_different_denominators_are_added_exactly() {
    // The terms 1/(k (k + 1)) add up to 1 - 1/5001, in any order.
    let order = || (0..5000_u64).map(|k| 1 + k * 1237 % 5000);
    let sum: String = order().map(|k| format!(" + x{k}")).collect();
    let values = order().map(|k| (format!("x{k}"), json!(format!("1/{}", k * (k + 1)))));
    let variables: serde_json::Map<_, _> = values.collect();
    let answer = json!({"status": "optimal", "variables": variables, "duals": {"all": "1/5001"}});
    let text = |side| format!("max {sum}\nst\n all: {} <= {side}\nend", sum.replace('x', "5001 x"));
    let verified = verify(&text("5000"), &answer.to_string()).unwrap();
    assert!(verified.to_string().contains("has the optimum 5000/5001"));
    let (below, above) = (text("4999.999999999999999999"), text("5000.000000000000000001"));
    assert_fails(&below, &answer.to_string(), Condition::Feasibility, "is 5000, above");
    assert_fails(&above, &answer.to_string(), Condition::ComplementarySlackness, "is 5000, not");
}

#[test]
fn a_false_answer_names_the_condition_that_fails() {
    for (key, value, condition, words) in [
        ("variables", json!({"x1": "4", "x2": "1"}), Condition::Feasibility, "row `c1`"),
        ("variables", json!({"x1": "3", "x2": "1", "x3": "0"}), Condition::Format, "`x3`"),
        ("objective", json!("91"), Condition::Consistency, "stated as 91, but is 90"),
        ("objective_float", json!(90.001), Condition::Consistency, "objective_float"),
        ("duals", json!({"c1": "-10", "wood": "5"}), Condition::DualFeasibility, "`x1`"),
        ("duals", json!({"c1": "11", "wood": "5"}), Condition::ComplementarySlackness, "`x1`"),
        ("duals", json!(null), Condition::DualFeasibility, "`x1`"),
        ("reduced_costs", json!({"x2": "1"}), Condition::Consistency, "reduced cost of `x2`"),
        ("rhs_ranges", json!({"steel": [null, "1"]}), Condition::Format, "`steel`"),
        ("status", json!("infeasible"), Condition::Contradiction, "can hold"),
        ("status", json!("unbounded"), Condition::Ray, "does not improve"),
    ] {
        assert_fails(FURNITURE, &altered(key, value), condition, words);
    }
    let repeated = saved(&model(FURNITURE)).replace(r#""x1":"3""#, r#""x1":"9","x1":"3""#);
    assert_fails(FURNITURE, &repeated, Condition::Format, "`x1` twice");
    let crossed = r#"{"status": "infeasible", "proof": "crossed_bounds", "variable": "x1"}"#;
    assert_fails(FURNITURE, crossed, Condition::Contradiction, "crossed");
}

#[test]
fn what_has_no_certificate_is_never_verified() {
    assert_fails(
        KNAPSACK,
        &saved(&model(KNAPSACK)),
        Condition::Unchecked,
        "checked: every integer variable is whole",
    );
    let half = r#"{"status": "optimal", "variables": {"x": "1/2"}}"#;
    assert_fails(KNAPSACK, half, Condition::Integrality, "`x`");
    let search = r#"{"status": "infeasible", "proof": "integer_search"}"#;
    assert_fails(KNAPSACK, search, Condition::Unchecked, "infeasibility was not checked");
    assert_fails(FURNITURE, r#"{"status": "limit"}"#, Condition::Unchecked, "no verdict");
    let stopped = r#"{"status": "limit", "variables": {"x": "1", "y": "1"}, "bound": "9"}"#;
    assert_fails(KNAPSACK, stopped, Condition::Feasibility, "`cap`");
}

#[test]
fn a_whole_point_with_duals_proves_an_integer_optimum() {
    verify(&FURNITURE.replace("end", "gen\n x1 x2\nend"), &saved(&model(FURNITURE))).unwrap();
}

#[test]
fn a_relaxed_answer_is_checked_against_the_relaxation_and_says_so() {
    let knapsack = model(KNAPSACK);
    let answer = Answer::from_result(&knapsack.relaxation().solve()).unwrap();
    assert_eq!(answer.verify(&knapsack).unwrap_err().condition(), Condition::Integrality);
    let verified = verify(KNAPSACK, &serde_json::to_string(&answer.relaxed()).unwrap()).unwrap();
    assert!(
        verified.to_string().starts_with("verified: the linear relaxation has the optimum 22/3")
    );
}

#[test]
fn extras_are_listed_as_unchecked() {
    let furniture = model(FURNITURE);
    let report = furniture.solve().unwrap().sensitivity().unwrap();
    let answer = Answer::from_result(&furniture.solve()).unwrap().with_sensitivity(&report);
    assert!(answer.verify(&furniture).unwrap().unchecked().eq([
        "unique",
        "rhs_ranges",
        "cost_ranges"
    ]));
    assert!(verify(FURNITURE, &altered("slacks", json!([1]))).unwrap().unchecked().eq(["slacks"]));
}

#[test]
fn a_limit_is_an_answer_and_bad_data_is_not() {
    let stopped = model(FURNITURE).solve_with(&Options::new().iteration_limit(0));
    let json = serde_json::to_string(&Answer::from_result(&stopped).unwrap()).unwrap();
    assert_eq!(json, r#"{"version":1,"status":"limit","limit":"iterations"}"#);
    let price = f64::NAN;
    assert!(Answer::from_result(&exact_lp::lp! { max {price} * x; x <= 1; }.solve()).is_err());
}

#[test]
fn a_malformed_answer_is_refused_with_its_cause() {
    for (json, words) in [
        (r#"{"version": 2, "status": "splendid"}"#, "format version 2"),
        (r#"{"status": "splendid"}"#, "unknown variant"),
        (r#"{"objective": "1"}"#, "missing field `status`"),
        (r#"{"status": "limit", "status": "optimal"}"#, "duplicate field `status`"),
        (r#"{"status": "optimal", "objective": 0.1}"#, "as a string"),
        (r#"{"status": "optimal", "objective": "1/0"}"#, "denominator is zero"),
        (r#"{"status": "optimal", "objective": "1e9999"}"#, "limit of 99"),
        ("[]", "an object"),
    ] {
        let error = serde_json::from_str::<Answer>(json).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn numbers_of_many_thousand_digits_verify() {
    let text = "max x3\nst\n 1e-10000 x1 <= 1\n x2 - 1e10000 x1 <= 0\n x3 - 1e10000 x2 <= 0\nend";
    let power = |times: usize| format!("1{}", "0".repeat(10_000 * times));
    let answer = json!({
        "status": "optimal",
        "objective": power(3),
        "variables": {"x1": power(1), "x2": power(2), "x3": power(3)},
        "duals": {"c1": power(3), "c2": power(1), "c3": "1"},
    });
    verify(text, &answer.to_string()).unwrap();
}
