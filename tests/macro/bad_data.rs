//! Bad data is an error of `solve` that names the statement and the key.

use exact_lp::ModelErrorKind::{DivisionByZero, DuplicateKey, NotFinite, UnknownKey};
use exact_lp::{Model, ModelErrorKind, SolveError, lp};

#[track_caller]
fn fails(model: &Model, kind: ModelErrorKind, parts: &[&str]) {
    let Err(SolveError::Invalid(error)) = model.solve() else { panic!("accepted:\n{model}") };
    assert_eq!(error.kind(), kind, "{error}");
    assert!(parts.iter().all(|part| error.to_string().contains(part)), "{error}");
}

#[test]
fn a_key_outside_its_family() {
    let model = lp! { var x[t in 0..3_usize]; x[t] <= x[t - 1] + 5 for t in 0..3_usize; };
    assert_eq!(
        model.solve().unwrap_err().to_string(),
        "in `c1[0]`, from `x[t] <= x[t - 1] + 5 for t in 0..3_usize`: there is no `x[-1]`; \
         declare that key, or leave it out with `if`"
    );
    fails(
        &lp! { var x[p in ["a"], i in 0..1]; max 0 * x["b", 0] },
        UnknownKey,
        &["max 0 * x", "`x[b, 0]`"],
    );
    fails(
        &lp! { var x[i in 0..=255_u8]; x[i + 1] >= 0 for i in [255_u8] },
        UnknownKey,
        &["`x[256]`"],
    );
    fails(
        &lp! { var x[i in 0..1]; x[1 / i] <= 1 for i in 0..1 },
        UnknownKey,
        &["division by zero"],
    );
}

#[test]
fn a_key_declared_twice() {
    fails(&lp! { var y; var x[k in ["a", "b", "a"]] }, DuplicateKey, &["`x[a]`", "var x[k in"]);
    let model = lp! { var x; x <= 1; cap[k in [1, 2, 2]]: x <= k };
    fails(&model, DuplicateKey, &["`cap[2]`"]);
    assert_eq!(model.rows().cap.len(), 3);
}

#[test]
fn nan_anywhere() {
    let (nan, costs) = (f64::NAN, [1.0, f64::NAN]);
    fails(
        &lp! { var x[i in 0..2]; min sum(costs[i] * x[i] for i in 0..2) },
        NotFinite,
        &["min sum(", "`x[1]` is NaN"],
    );
    fails(&lp! { var x[i in 0..2] <= costs[i] }, NotFinite, &["`x[1]`", "NaN"]);
    fails(&lp! { wood: x <= {nan} }, NotFinite, &["`wood`", "NaN"]);
    fails(&lp! { var x; min x + nan }, NotFinite, &["NaN"]);
    fails(&lp! { var x; 0 * nan * x <= 1 }, NotFinite, &["NaN"]);
    fails(&lp! { var x; nan * sum(x for _ in 0..2 if false) <= 1 }, NotFinite, &["NaN"]);
    fails(&lp! { var x; x + nan <= +inf }, NotFinite, &["NaN"]);
}

#[test]
fn an_infinity_that_is_no_absent_bound() {
    let big = f64::INFINITY;
    fails(&lp! { var x; big * x <= 1 }, NotFinite, &["`x` is +inf"]);
    fails(&lp! { var x; x >= big }, NotFinite, &["+inf"]);
    fails(&lp! { var x; x <= -big }, NotFinite, &["-inf"]);
    fails(&lp! { var x; x = big }, NotFinite, &["+inf"]);
    fails(&lp! { var x; x + big <= 1 }, NotFinite, &["inf"]);
    fails(&lp! { var x; x <= big - big }, NotFinite, &["c1"]);
    fails(&lp! { var x; x / big <= 1 }, NotFinite, &["c1"]);
    fails(&lp! { var x >= big }, NotFinite, &["`x`"]);
}

#[test]
fn a_division_by_zero() {
    let sizes = [2, 0];
    fails(&lp! { var x; share[i in 0..2]: x <= 1 / sizes[i] }, DivisionByZero, &["`share[1]`"]);
    fails(&lp! { var x; min x / (sizes[0] - 2) }, DivisionByZero, &["coefficient of `x`"]);
}
