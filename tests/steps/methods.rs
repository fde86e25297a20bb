//! Big-M, the dual simplex method, and starting from a given basis.

use exact_lp::steps::{Method, Options, Rule, StepsErrorKind};
use exact_lp::{Model, lp};

use crate::support::{Ending, number};
use crate::{RULES, ending, flowing, models, pivots};

fn with(method: Method) -> Options {
    Options::new().method(method)
}

#[test]
fn big_m_keeps_m_as_a_symbol() {
    let steps = models::penalties().steps_with(&with(Method::BigM)).unwrap();
    let first = &steps.as_slice()[0];
    assert!(flowing(&first.to_string()).contains("-z -7M + 4 -4M + 1 M 0 0 0 | -9M"));
    assert_eq!(first.artificial_row().unwrap(), [-7, -4, 1, 0, 0, 0, -9]);
    assert_eq!(pivots(&steps), ["x1 replaces a1", "x2 replaces a2", "s2 replaces s3"]);
    assert_eq!(ending(&steps), Ending::Optimal(number("17/5")));
}

#[test]
fn no_number_is_as_large_as_m() {
    let model = lp! { min 1e40 x; 1e-40 x >= 1; };
    let steps = model.steps_with(&with(Method::BigM)).unwrap();
    assert_eq!(ending(&steps), Ending::Optimal(number("1e80")));
}

#[test]
fn big_m_calls_an_infeasible_model_with_a_ray_infeasible() {
    let model = lp! { max x1 + x2; 2x2 >= 4; x2 <= 1; -x1 <= 0 + x2; };
    for rule in RULES {
        for model in [&model, &models::infeasible_with_ray()] {
            let steps = model.steps_with(&with(Method::BigM).rule(rule)).unwrap();
            assert_eq!(ending(&steps), Ending::Infeasible);
        }
    }
    let steps = model.steps_with(&with(Method::BigM).rule(Rule::Bland)).unwrap();
    assert!(steps.as_slice()[0].explanation().contains("may yet be infeasible"));
}

#[test]
fn the_dual_method_negates_rows_to_start_from_the_slacks() {
    let steps = models::diet().steps_with(&with(Method::Dual)).unwrap();
    let first = &steps.as_slice()[0];
    assert_eq!(first.basis(), ["s1", "s2", "s3"]);
    assert_eq!(first.rows()[1], [-4, -3, 0, 1, 0, -6]);
    assert!(!first.is_feasible());
    assert_eq!(pivots(&steps), ["x2 replaces s2", "x1 replaces s1"]);
    assert_eq!(ending(&steps), Ending::Optimal(number("21/5")));
}

#[test]
fn the_dual_method_starts_from_the_unit_columns_of_equalities() {
    let model = lp! { min 2x1 + x2; -x1 + x2 + x3 = -1; -x1 - 2x2 + x4 = -2; x2 + x5 = 1; };
    let steps = model.steps_with(&with(Method::Dual)).unwrap();
    assert_eq!(steps.as_slice()[0].basis(), ["x3", "x4", "x5"]);
    assert_eq!(ending(&steps), Ending::Optimal(3.into()));
}

#[test]
fn the_dual_method_needs_a_dual_feasible_start() {
    let error = models::furniture().steps_with(&with(Method::Dual)).unwrap_err();
    assert_eq!(error.kind(), StepsErrorKind::Basis);
    assert!(error.to_string().contains("`x1` would still improve the objective"), "{error}");
}

#[test]
fn a_given_basis_skips_phase_one_and_keeps_its_order() {
    let steps = models::penalties().steps_with(&Options::new().basis(["s3", "x2", "x1"])).unwrap();
    assert_eq!(steps.as_slice()[0].basis(), ["s3", "x2", "x1"]);
    assert_eq!(pivots(&steps), ["s2 replaces s3"]);
    assert_eq!(ending(&steps), Ending::Optimal(number("17/5")));

    let split = models::free_variable().steps_with(&Options::new().basis(["x1", "x2-"])).unwrap();
    assert_eq!((split.last().basis(), split.iter().len()), (vec!["x1", "x2⁻"], 1));
}

#[test]
fn a_bad_basis_is_refused_with_the_reason() {
    let refusal = |model: Model, basis: &[&str]| {
        let error = model.steps_with(&Options::new().basis(basis)).unwrap_err();
        assert_eq!(error.kind(), StepsErrorKind::Basis);
        error.to_string() + "\n"
    };
    insta::assert_snapshot!(
        [
            refusal(models::furniture(), &["x1", "x9", "s1"]),
            refusal(models::furniture(), &["x1", "x1", "s1"]),
            refusal(models::furniture(), &["x1", "x2"]),
            refusal(models::furniture(), &["x1", "x2", "s1", "s2"]),
            refusal(models::furniture(), &["x1", "s1", "s3"]),
            refusal(models::dictionary(), &["x1", "s1", "s2"]),
            refusal(models::diet(), &["s1", "s2", "s3"]),
            refusal(models::diet(), &["a1", "s2", "s3"]),
        ]
        .concat()
    );
}
