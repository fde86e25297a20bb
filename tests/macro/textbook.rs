//! Classroom models with known answers, proved while compiling and solved again at run time.

use exact_lp::lp;

use crate::support::{Ending, ending, number};

/// Slack basis is feasible.
#[test]
fn furniture() {
    let model = lp! {
        max 20x1 + 30x2;
        x1 + x2 <= 4;
        -x1 + x2 <= 1;
        2x1 + 4x2 <= 10;
        assert objective == 90;
        assert unique;
        assert optimal(x1 = 3, x2 = 1);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("90"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2]), "[3, 1]");
}

/// One binding row decides.
#[test]
fn four_rows() {
    let model = lp! {
        max 2x1 + x2;
        2x1 + 3x2 <= 3;
        x1 + 5x2 <= 1;
        2x1 + x2 <= 4;
        4x1 + x2 <= 5;
        assert objective == 2;
        assert unique;
        assert optimal(x1 = 1, x2 = 0);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("2"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2]), "[1, 0]");
}

/// A whole edge is optimal.
#[test]
fn optimal_edge() {
    let model = lp! {
        max 2x1 + 3x2;
        -x1 + x2 <= 10;
        3x1 + 2x2 <= 60;
        2x1 + 3x2 <= 60;
        assert objective == 60;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("60"));
}

/// Fractional data and optimum.
#[test]
fn thirds() {
    let model = lp! {
        min -4x1 - 2x2;
        x1 + x2 <= 5;
        2x1 + 1/2 x2 <= 8;
        assert objective == -52/3;
        assert unique;
        assert optimal(x1 = 11/3, x2 = 4/3);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("-52/3"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2]), "[11/3, 4/3]");
}

/// No unit column, a negative right side, an objective constant.
#[test]
fn phase_one() {
    let model = lp! {
        max 2x2 + x3 + 6x4 + 2;
        x1 - x2 - 2x4 = 0;
        x1 + x2 + 2x3 = 4;
        x2 - x4 - x5 = -2;
        assert objective == 14;
        assert unique;
        assert optimal(x1 = 4, x2 = 0, x3 = 0, x4 = 2, x5 = 0);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("14"));
    assert_eq!(
        format!("{:?}", [&plan.x1, &plan.x2, &plan.x3, &plan.x4, &plan.x5]),
        "[4, 0, 0, 2, 0]"
    );
}

/// Artificials only on the rows that need one.
#[test]
fn mixed_rows() {
    let model = lp! {
        max x2 - 3x4 + 2;
        x1 + x3 - x4 = 2;
        x2 + x3 + x4 = 2;
        x2 - x4 <= 2;
        assert objective == 4;
        assert unique;
        assert optimal(x1 = 2, x2 = 2, x3 = 0, x4 = 0);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("4"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2, &plan.x3, &plan.x4]), "[2, 2, 0, 0]");
}

/// A free variable and an equality.
#[test]
fn free_variable() {
    let model = lp! {
        min 2x1 + 4x2;
        x1 + x2 >= 3;
        3x1 + 2x2 = 15;
        free x2;
        assert objective == -6;
        assert unique;
        assert optimal(x1 = 9, x2 = -6);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("-6"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2]), "[9, -6]");
}

/// Unbounded from the first vertex.
#[test]
fn one_row_unbounded() {
    let model = lp! {
        max 3x1 - 2x2;
        -4x1 + x2 <= 5;
        assert unbounded;
    };
    assert_eq!(ending(&model), Ending::Unbounded);
}

/// Three bases name the vertex (3, 2).
#[test]
fn degenerate_vertex() {
    let model = lp! {
        max 3x1 + 2x2;
        x1 + x2 <= 5;
        2x1 + 3x2 <= 12;
        x1 <= 3;
        x2 <= 3;
        assert objective == 13;
        assert unique;
        assert optimal(x1 = 3, x2 = 2);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("13"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2]), "[3, 2]");
}

/// Two variables, for the plot.
#[test]
fn graphical() {
    let model = lp! {
        max 5000x1 + 4200x2;
        x1 + x2 <= 40;
        200x1 <= 6000;
        140x2 <= 4200;
        assert objective == 192000;
        assert unique;
        assert optimal(x1 = 30, x2 = 10);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("192000"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2]), "[30, 10]");
}

/// Unbounded after phase one.
#[test]
fn ray() {
    let model = lp! {
        max x1 + 3x2;
        -x1 - x2 <= -3;
        -x1 + x2 <= -1;
        assert unbounded;
    };
    assert_eq!(ending(&model), Ending::Unbounded);
}

/// Unbounded region, finite optimum.
#[test]
fn open_region() {
    let model = lp! {
        min x1 + 3x2;
        -x1 - x2 <= -3;
        -x1 + x2 <= -1;
        assert objective == 3;
        assert unique;
        assert optimal(x1 = 3, x2 = 0);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("3"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2]), "[3, 0]");
}

/// The origin is infeasible and the objective unbounded.
#[test]
fn feasible_unbounded() {
    let model = lp! {
        max x1 - x2;
        -2x1 + x2 <= -1;
        -x1 - 2x2 <= -2;
        assert unbounded;
    };
    assert_eq!(ending(&model), Ending::Unbounded);
}

/// Two parallel rows conflict.
#[test]
fn infeasible() {
    let model = lp! {
        max 3x1 - x2;
        x1 + x2 <= 2;
        -2x1 - 2x2 <= -10;
        assert infeasible;
    };
    assert_eq!(ending(&model), Ending::Infeasible);
}

/// A polytope.
#[test]
fn bounded() {
    let model = lp! {
        max x1 + 2x2;
        2x1 + 3x2 <= 12;
        6x1 + 5x2 <= 30;
        x2 <= 3;
        assert objective == 15/2;
        assert unique;
        assert optimal(x1 = 3/2, x2 = 3);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("15/2"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2]), "[3/2, 3]");
}

/// The optimum is not unique.
#[test]
fn many_optima() {
    let model = lp! {
        max x1 + x2;
        x1 + x2 <= 4;
        x1 <= 3;
        x2 <= 3;
        assert objective == 4;
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("4"));
}

/// Worked with dictionaries.
#[test]
fn dictionary() {
    let model = lp! {
        max x1 + 2x2;
        x1 + x2 <= 100;
        2x1 + 3x2 <= 240;
        x2 <= 60;
        assert objective == 150;
        assert unique;
        assert optimal(x1 = 30, x2 = 60);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("150"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2]), "[30, 60]");
}

/// The obvious basis is infeasible.
#[test]
fn infeasible_start() {
    let model = lp! {
        min 2x1 + x2;
        -x1 + x2 + x3 = -1;
        -x1 - 2x2 + x4 = -2;
        x2 + x5 = 1;
        assert objective == 3;
        assert unique;
        assert optimal(x1 = 4/3, x2 = 1/3, x3 = 0, x4 = 0, x5 = 2/3);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("3"));
    assert_eq!(
        format!("{:?}", [&plan.x1, &plan.x2, &plan.x3, &plan.x4, &plan.x5]),
        "[4/3, 1/3, 0, 0, 2/3]"
    );
}

/// Phase one ends with a row of zeros.
#[test]
fn redundant_row() {
    let model = lp! {
        min -x1 + 3x3 - x4;
        x1 - x3 + 2x4 = 1;
        -2x1 - x2 - 4x3 + 2x4 = -2;
        3x1 + x2 + 3x3 = 3;
        assert objective == -1;
        assert unique;
        assert optimal(x1 = 1, x2 = 0, x3 = 0, x4 = 0);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("-1"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2, &plan.x3, &plan.x4]), "[1, 0, 0, 0]");
}

/// An artificial is still basic, at zero, after phase one.
#[test]
fn artificial_stays() {
    let model = lp! {
        min 7x1 + x2 - 4x3;
        6x1 - 4x2 - 5x3 + x4 = 20;
        x1 + 2x2 + x3 = 8;
        3x1 - 2x2 - x3 + x5 = -8;
        assert objective == -32;
        assert unique;
        assert optimal(x1 = 0, x2 = 0, x3 = 8, x4 = 60, x5 = 0);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("-32"));
    assert_eq!(
        format!("{:?}", [&plan.x1, &plan.x2, &plan.x3, &plan.x4, &plan.x5]),
        "[0, 0, 8, 60, 0]"
    );
}

/// The largest-coefficient rule cycles.
#[test]
fn beale_cycle() {
    let model = lp! {
        min -3/4 x1 + 20x2 - 1/2 x3 + 6x4;
        1/4 x1 - 8x2 - x3 + 9x4 <= 0;
        1/2 x1 - 12x2 - 1/2 x3 + 3x4 <= 0;
        x3 <= 1;
        assert objective == -5/4;
        assert unique;
        assert optimal(x1 = 1, x2 = 0, x3 = 1, x4 = 0);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("-5/4"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2, &plan.x3, &plan.x4]), "[1, 0, 1, 0]");
}

/// The largest-coefficient rule visits all 8 vertices.
#[test]
fn klee_minty_3() {
    let model = lp! {
        max 100x1 + 10x2 + x3;
        x1 <= 1;
        20x1 + x2 <= 100;
        200x1 + 20x2 + x3 <= 10000;
        assert objective == 10000;
        assert unique;
        assert optimal(x1 = 0, x2 = 0, x3 = 10000);
    };
    let plan = model.solve().unwrap();
    assert_eq!(plan.objective(), number("10000"));
    assert_eq!(format!("{:?}", [&plan.x1, &plan.x2, &plan.x3]), "[0, 0, 10000]");
}
