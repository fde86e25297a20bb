//! Models on which floating-point solvers have given wrong answers.

use exact_lp::lp;

use crate::support::{Ending, ending, number};

/// Success reported with bounds violated; has an empty row and rows that repeat bounds.
#[test]
fn bounds_violated() {
    let model = lp! {
        min -1.64 x1 + 0.7 x2 + 1.8 x3 - 1.06 x4 - 1.16 x5 + 0.26 x6 + 2.13 x7 + 1.53 x8 + 0.66 x9 + 0.28 x10;
        1.18 x4 - 0.2 x8 - 0.22 x10 <= 0.615;
        0 <= 0;
        0.43 x4 <= 0.172;
        -1.22 x2 - 0.25 x3 - 2.06 x7 + 1.37 x10 <= -0.869;
        -0.25 x8 <= -0.022;
        0.93 x4 + 0.65 x6 + 0.83 x9 = 0.9626;
        -0.84 <= x1 <= 0.37;
        -0.97 <= x2 <= 0.02;
        0.34 <= x3 <= 2.86;
        0.4 <= x4 <= 0.86;
        -0.33 <= x5 <= 1.18;
        -0.74 <= x6 <= 0.5;
        0.47 <= x7 <= 1.76;
        0.09 <= x8 <= 0.17;
        -1.45 <= x9 <= 0.32;
        -0.73 <= x10 <= -0.15;
        assert objective == -1191/1000;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("-1191/1000"));
}

/// Equality rows dependent exactly but not in floating point; linprog failed its check.
#[test]
fn redundant_equality() {
    let model = lp! {
        min x1;
        -x1 <= -2;
        -x2 <= -2;
        -x3 <= -2;
        -x4 <= -2;
        -x5 <= -2;
        -x6 <= -2;
        -x7 <= -2;
        x1 + x2 + x3 + x4 + x5 + x6 = 100;
        0.3 x1 + 1.3 x2 + 0.9 x3 - x7 = 0;
        0.3 x1 - 2/3 x7 = 0;
        0.65 x2 - 1/15 x7 = 0;
        0.3 x3 - 1/15 x7 = 0;
        x1, x2, x3, x4, x5, x6, x7 >= 0;
        assert objective == 130/3;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("130/3"));
}

/// False infeasible: phase-one residue above tolerance on badly scaled rows; free variables.
#[test]
fn badly_scaled() {
    let model = lp! {
        min x1 + x2 + x3;
        x1 = 5;
        -1000x1 - 1000x3 = -10000;
        -1000000x2 - 1010000x3 <= -10000000;
        free x1, x2, x3;
        assert objective == 299/20;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("299/20"));
}

/// False infeasible: balanced transport problem with one redundant equality.
#[test]
fn balanced_transport() {
    let model = lp! {
        min 20x1 + 14x2 + 17x3 + 15x4 + 12x5 + 12x6 + 12x7 + 10x8 + 11x9;
        x1 + x4 + x7 = 7000;
        x2 + x5 + x8 = 12400;
        x3 + x6 + x9 = 7100;
        x1 + x2 + x3 = 13700;
        x4 + x5 + x6 = 5800;
        x7 + x8 + x9 = 7000;
        x1, x2, x3, x4, x5, x6, x7, x8, x9 >= 0;
        assert objective == 349300;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("349300"));
}

/// Exact solver loops or claims an optimum on an infeasible model; objective is a constant.
#[test]
fn constant_objective() {
    let model = lp! {
        min 5;
        x1 + x2 = 1;
        x1 + 2x2 = 0;
        0 <= x1 <= 1;
        0 <= x2 <= 1;
        assert infeasible;
    };
    assert_eq!(ending(&model), Ending::Infeasible);
}

/// Huge finite upper bound gives a wrong vertex or NaN.
#[test]
fn huge_bound() {
    let model = lp! {
        max 50x1 + 40x2 + 45x3;
        3x1 + 2x2 + x3 <= 20;
        2x1 + x2 + 3x3 <= 15;
        x1 >= 2;
        0 <= x2 <= 7;
        0 <= x3 <= 9223372036854775808;
        assert objective == 420;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("420"));
}

/// Unbounded model reported as infeasible.
#[test]
fn unbounded_as_infeasible() {
    let model = lp! {
        min 11x1 - 9.5 x2 + 7.27 x3;
        x1 - x2 + x3 = 0;
        x1 >= 1;
        x2 >= 1;
        x3 >= 1;
        assert unbounded;
    };
    assert_eq!(ending(&model), Ending::Unbounded);
}

/// Answer violates a >= row; an artificial variable stays positive.
#[test]
fn artificial_left() {
    let model = lp! {
        max x1 + x2 + x3 + x4 + x5;
        x1 + x2 <= 136;
        x2 + x3 + x4 <= 137;
        x4 + x5 <= 442;
        x1 + x3 + x5 <= 241;
        x1 + x3 + x4 <= 254;
        x2 + x3 + x5 <= 306;
        x1 >= 45;
        x2 >= 45;
        x3 >= 45;
        x4 >= 45;
        x5 >= 45;
        x1, x2, x3, x4, x5 >= 0;
        assert objective == 333;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("333"));
}

/// Point inconsistent with objective, and a presolve error; a free variable appears nowhere.
#[test]
fn empty_free_column() {
    let model = lp! {
        min x4 - x5;
        x1 <= 2;
        x2 <= -2;
        -1 <= x4 <= 1;
        -1 <= x5 <= 1;
        free x1, x2, x3;
        assert objective == -2;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("-2"));
}

/// Objective constant gets the wrong sign when maximising.
#[test]
fn objective_constant() {
    let model = lp! {
        max x1 + 2x2 + 3x3 + 4;
        3x1 + 2x2 + x3 <= 2;
        0 <= x3 <= 1;
        x1, x2 >= 0;
        assert objective == 8;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("8"));
}

/// Dual of a >= row has the wrong sign in a maximisation.
#[test]
fn dual_sign() {
    let model = lp! {
        max 4x1 + 6x2 + 7x3 + 8x4;
        2x1 + 3x2 + 4x3 + 7x4 <= 4600;
        3x1 + 4x2 + 5x3 + 6x4 <= 5000;
        x4 >= 400;
        x1 + x2 + x3 + x4 = 950;
        x1, x2, x3, x4 >= 0;
        assert objective == 6650;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("6650"));
}

/// Integer answer exceeds its only row by 1 yet is called optimal.
#[test]
fn knapsack_over_limit() {
    let model = lp! {
        max 392x1 + 1347x2;
        392x1 + 1347x2 <= 6000;
        1 <= x1 <= 15;
        1 <= x2 <= 4;
        int x1, x2;
        assert objective == 5830;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("5830"));
}

/// No variables and one empty row: an unreadable LP file is written.
#[test]
fn empty_row() {
    let model = lp! {
        min 0;
        0 <= 0;
        assert objective == 0;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("0"));
}

/// Cycling on a degenerate model.
#[test]
fn cycling() {
    let model = lp! {
        max 10x1 - 57x2 - 9x3 - 24x4;
        0.5 x1 - 5.5 x2 - 2.5 x3 + 9x4 <= 0;
        0.5 x1 - 1.5 x2 - 0.5 x3 + x4 <= 0;
        x1 <= 1;
        x1, x2, x3, x4 >= 0;
        assert objective == 1;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("1"));
}

/// Infeasible, with a coefficient below the solver's tolerance.
#[test]
fn tiny_coefficient() {
    let model = lp! {
        min x1;
        0.0000005 x1 + 0.5 x2 = 0;
        0.001 x1 + 0.1 x2 = 10;
        x1, x2 >= 0;
        assert infeasible;
    };
    assert_eq!(ending(&model), Ending::Infeasible);
}
