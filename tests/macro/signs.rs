//! When a variable may be negative.

use exact_lp::lp;

use crate::support::{Ending, ending};
use crate::{bounds, rows};

#[test]
fn a_negative_literal_below_a_bare_variable_frees_it() {
    assert_eq!(lp! { min x; x >= -5 }.solve().unwrap().x, -5);
    assert_eq!(lp! { min x; -5 <= x }.solve().unwrap().x, -5);
    assert_eq!(lp! { min x; -5 <= x <= 5 }.solve().unwrap().x, -5);
    assert_eq!(lp! { min x; 5 >= x >= -10/2 }.solve().unwrap().x, -5);
    assert_eq!(lp! { min x; x = -5 }.solve().unwrap().x, -5);
    assert_eq!(lp! { min x + y; x, y >= -5 }.solve().unwrap().objective(), -10);
    assert_eq!(lp! { min x; floor: x >= -5 }.solve().unwrap().duals().floor, 1);
    assert_eq!(lp! { min x; x >= -inf; x + y >= -5; y <= 1 }.solve().unwrap().x, -6);
}

#[test]
fn other_statements_leave_it_at_least_zero() {
    assert_eq!(lp! { min x; x + y >= -5 }.solve().unwrap().x, 0);
    assert_eq!(lp! { min x; x <= 5 }.solve().unwrap().x, 0);
    assert_eq!(lp! { min x; x >= {-5} }.solve().unwrap().x, 0);
    assert_eq!(lp! { min x; x >= {f64::NEG_INFINITY} }.solve().unwrap().x, 0);
}

#[test]
fn every_stated_bound_holds() {
    assert_eq!(lp! { min x; x >= -5; x >= 0 }.solve().unwrap().x, 0);
    assert_eq!(lp! { min x; x >= 0; x >= -5 }.solve().unwrap().x, 0);
    assert_eq!(lp! { min x; x >= -2; x >= -5 }.solve().unwrap().x, -2);
    assert_eq!(lp! { min x; free x; x >= 0 }.solve().unwrap().x, 0);
    assert_eq!(lp! { min x; bin x; x >= -5 }.solve().unwrap().x, 0);
    assert_eq!(ending(&lp! { x <= -1; x >= 0 }), Ending::Infeasible);
    assert_eq!(ending(&lp! { 5 <= x <= 1 }), Ending::Infeasible);
}

#[test]
fn a_stated_lower_bound_settles_what_is_ambiguous() {
    assert_eq!(lp! { max x; x <= -1; free x }.solve().unwrap().x, -1);
    assert_eq!(lp! { min x; 2x >= -10; x >= 0 }.solve().unwrap().x, 0);
    assert_eq!(lp! { min x; -x <= 5; x >= -9 }.solve().unwrap().x, -5);
}

#[test]
fn only_an_unlabelled_bound_of_zero_is_no_row() {
    assert_eq!(
        rows(&lp! { x >= 0; 0 <= y; x >= 1; sign: y >= 0 }),
        "c1: 1 x in [1, inf); sign: 1 y in [0, inf)"
    );
}

#[test]
fn a_declared_bound_replaces_its_own_side_only() {
    let (low, high) = (-2.5, 7_u8);
    let model = lp! {
        var a, b;
        var c free;
        var d <= high;
        var e >= low, <= high;
        var f bin;
        var g int, <= 9;
        var h free, <= -1;
        var i = high;
        var j <= 9 int;
        var k >= -inf, <= +inf;
    };
    assert_eq!(
        bounds(&model),
        "a in [0, inf); b in [0, inf); c in (-inf, inf); d in [0, 7]; e in [-5/2, 7]; f in [0, 1] int; \
         g in [0, 9] int; h in (-inf, -1]; i in [7, 7]; j in [0, 9] int; k in (-inf, inf)"
    );
}

#[test]
fn with_var_only_the_declaration_sets_a_sign() {
    let low = -5;
    assert_eq!(lp! { var x; min x; x >= low }.solve().unwrap().x, 0);
    assert_eq!(lp! { var x >= -9; min x; x >= -5 }.solve().unwrap().x, -5);
    assert_eq!(ending(&lp! { var x; x <= -1 }), Ending::Infeasible);
    let model = lp! { var x[i in 0..3] >= low; x[i] >= 0 for i in 1..3; };
    assert_eq!(
        (bounds(&model).as_str(), rows(&model).as_str()),
        ("x[0] in [-5, inf); x[1] in [0, inf); x[2] in [0, inf)", "")
    );
}

#[test]
fn a_declared_bound_only_narrows_a_binary_variable() {
    let stock = [0.0, 3.0, f64::INFINITY];
    let model = lp! { var pick[i in 0..3] bin, <= stock[i]; max sum(pick[i] for i in 0..3) };
    assert_eq!(model.solve().unwrap().objective(), 2);
    assert_eq!(lp! { var x bin, >= -1; min x; assert x == 0 }.solve().unwrap().x, 0);
    assert_eq!(lp! { var x bin, >= 1; min x }.solve().unwrap().x, 1);
    assert_eq!(ending(&lp! { var x bin, = 2 }), Ending::Infeasible);
}
