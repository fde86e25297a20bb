//! True assertions compile, and the solver at run time agrees with them.

use exact_lp::lp;

use crate::support::{Ending, ending, number};

#[test]
fn of_a_unique_optimum() {
    let model = lp! {
        max z = 20x1 + 30x2;
        x1 + x2 <= 4;
        -x1 + x2 <= 1;
        wood: 2x1 + 4x2 <= 10;

        assert objective == 90;
        assert z = 90;
        assert 89.9 <= objective <= 9e1;
        assert z == 20x1 + 30x2;
        assert x1 == 3;
        assert -x1 <= -3;
        assert x1, x2 >= 1;
        assert optimal(x1 = 3, x2 = 1);
        assert dual(wood) == 5;
        assert 4dual(c1) + dual(c2) + 10dual(wood) == objective;
        assert dual(wood) + x1 == 8;
        assert unique;
        assert feasible;
    };
    assert_eq!(ending(&model), Ending::Optimal(number("90")));
}

#[test]
fn of_every_optimum_or_of_some() {
    let model = lp! {
        max x + y;
        x + y <= 4; x <= 3; y <= 3;

        assert x + y == 4;
        assert 1 <= x <= 3;
        assert optimal(x = 1, y = 3);
        assert optimal(x = 3, y = 1);
        assert optimal(x = 5/2);
    };
    assert_eq!(ending(&model), Ending::Optimal(number("4")));
}

#[test]
fn of_every_optimal_dual() {
    let model = lp! { max x; a: x <= 1; b: 2x <= 2; assert dual(a) + 2dual(b) == 1; assert dual(b) <= 1/2; };
    let duals = model.solve().unwrap().duals();
    assert_eq!(duals.a + duals.b * 2, 1);
}

#[test]
fn of_a_model_without_an_optimum() {
    assert_eq!(
        ending(&lp! { max x; x - y <= 1; assert unbounded; assert feasible }),
        Ending::Unbounded
    );
    assert_eq!(
        ending(&lp! { max x + y; x - y >= 1; y - x >= 1; assert infeasible }),
        Ending::Infeasible
    );
}

#[test]
fn of_an_integer_model() {
    let model = lp! {
        max 5x + 8y; x + y <= 6; 5x + 9y <= 45; int x, y;
        assert objective == 40; assert unique; assert y == 5;
    };
    assert_eq!(model.solve().unwrap().y, 5);
    assert_eq!(ending(&lp! { 2x = 1; int x; assert infeasible }), Ending::Infeasible);
}

#[test]
fn of_declared_variables() {
    let model = lp! { budget 50_000_000; assert t == -2; var t >= -2; min t; };
    assert_eq!(model.solve().unwrap().t, -2);
}

#[test]
fn of_a_certificate() {
    let optimal = lp! {
        max 5certified + 4y;
        6certified + 4y <= 24; certified + 2y <= 6;
        int certified, y;

        assert certified;
        assert certified == 4;
    };
    assert_eq!(optimal.solve().unwrap().certified, 4);

    let odd = lp! { min x; 2x - 2y = 1; x <= 9; int x, y; assert certified; assert infeasible; };
    assert_eq!(ending(&odd), Ending::Infeasible);

    let linear = lp! { max x; cap: 3x <= 1; assert certified; assert dual(cap) == 1/3; };
    assert_eq!(ending(&linear), Ending::Optimal(number("1/3")));
}
