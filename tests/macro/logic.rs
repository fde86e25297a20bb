//! Conditions and functions in `lp!`. Random ones meet brute force in `lp-expand`.

use exact_lp::{Continuous, lp};

use crate::fault;
use crate::support::number as q;

#[test]
fn setups_and_batches() {
    let (n, cap, margin, setup) = (3, [50, 40, 15], [3, 4, 9], [60, 50, 10]);
    let plan = lp! {
        var make[p in 0..n] <= cap[p];
        var open[0..n] bin;
        max sum(margin[p] * make[p] - setup[p] * open[p] for p in 0..n) - 2 * abs(make[0] - make[1]);
        make[p] > 0 implies open[p] for p in 0..n;
        batch[p in 0..n]: make[p] = 0 or make[p] >= 20;
        open[0] and open[1] implies not open[2];
    }
    .solve()
    .unwrap();
    // 150 + 160 - 110 - 20. The third product cannot reach a batch.
    assert_eq!(plan.objective(), 180);
    assert_eq!(plan.make.values().cloned().collect::<Vec<_>>(), [50, 40, 0]);
    assert_eq!((plan.slacks().batch.len(), plan.untyped().as_slice().len()), (3, 6));
}

/// How many settings of `a`, `b` and `c` a statement allows.
macro_rules! count {
    ($($statement:tt)*) => {
        lp! { var a, b, c bin; $($statement)* }.solutions().map(Result::unwrap).count()
    };
}

#[test]
fn how_the_words_bind() {
    assert_eq!(count!(a or b and c), 5);
    assert_eq!(count!((a or b) and c), 3);
    assert_eq!(count!(not a and b), 2);
    assert_eq!(count!(not (a and b)), 6);
    assert_eq!(count!(a or b implies c), 5);
    assert_eq!(count!(a implies b implies c), 7);
    assert_eq!(count!((a implies b) implies c), 5);
    assert_eq!(count!(not not a), 4);
    assert_eq!(count!(a), 4);
    assert_eq!(count!(not a + b <= 1), 2);
    assert_eq!(count!(a != b), 4);
    assert_eq!(count!(0 < a + b + c < 3 or false), 6);
    assert_eq!(count!(a <= b <= c or a = 2), 4);
}

#[test]
fn a_word_after_a_number_is_logic_if_a_name_makes_no_sense() {
    assert_eq!(count!(a >= 1 or (b)), 6);
    assert_eq!(count!(a >= 1 or (b >= 1 and c >= 1)), 5);
    assert_eq!(count!(a <= 0 or (b + c) <= 0), 5);
    assert_eq!(count!(a <= 0 or -b <= -1), 6);
    assert_eq!(count!(not(a + b) <= 1), 2);
    assert_eq!(lp! { max x; x <= 9; x <= 2 or (x + 1) <= 5 }.solve().unwrap().x, 4);
}

#[test]
fn any_all_and_data() {
    let (n, wanted) = (3_usize, [true, false, true]);
    let model = lp! {
        var x[0..n] int, <= 2;
        distinct: all(x[i] != x[j] for i in 0..n, j in 0..i);
        any(x[i] = 0 and wanted[i] for i in 0..n);
        wanted[1] implies x[0] >= 3;
        all(x[i] >= 9 for i in 3..n);
    };
    assert_eq!(model.solutions().count(), 4);
    assert!(lp! { var x <= 1; any(x >= 0 for _ in 3..n) }.solve().is_err());
}

#[test]
fn functions() {
    let (tiers, towns) = (vec![(0, 0.0), (10, 50.0), (20, 80.5)], [1, 2, 9]);
    let objective = |model: &exact_lp::Model| model.solve().unwrap().objective();
    assert_eq!(objective(&lp! { var x; min sum(abs(x - t) for t in towns) }), 8);
    assert_eq!(objective(&lp! { var x; min max(abs(x - t) for t in towns) }), 4);
    assert_eq!(objective(&lp! { max 2abs(x - 3) + max(x, y, 1); x, y <= 4 }), 10);
    assert_eq!(objective(&lp! { max x + y; max(x, 2y) <= 4; min(x, y) <= 1 }), 5);
    assert_eq!(objective(&lp! { min piecewise(x; [(0, 0), (10, 50), (20, 80)]); x >= 15 }), 65);
    assert_eq!(objective(&lp! { max x - piecewise(x; [(0, 0), (1.5, 1/2)]); x >= 1 }), 1);
    assert_eq!(objective(&lp! { var x >= 15; min piecewise(x; tiers) }), q("261/4"));
    assert_eq!(objective(&lp! { var x; max piecewise(x; towns.iter().zip(&[5, 7, 6])) }), 7);
    assert_eq!(tiers.len(), 3);
}

#[test]
fn functions_of_data() {
    let (sizes, none) = ([-7, 2], f64::INFINITY);
    let plan = lp! {
        let low = -3;
        let worst = max(abs(low * s) for s in sizes);
        var x <= min(none, worst, max(s for s in sizes) + 99);
        max abs(low) * x + piecewise(sizes[1]; [(0, 0), (4, 1)]) + piecewise(1; [(0, 0), (4, 1)]);
    };
    assert_eq!(plan.solve().unwrap().objective(), q("255/4"));
    assert!(fault(&lp! { var x; x <= max(s for s in &sizes[..0]) }).contains("of no items"));
    assert!(fault(&lp! { var x; x <= piecewise(sizes[0]; [(0, 0), (4, 1)]) }).contains("outside"));
}

#[test]
fn a_let_may_hold_a_function() {
    let plan = lp! {
        let gap = abs(x - y);
        let unused = max(x, y) - min(x, y);
        min 3gap - x;
        x <= 5; y <= 2;
    };
    let plan = plan.solve().unwrap();
    assert_eq!(
        (&plan.x, &plan.gap, &plan.unused, plan.duals().c2),
        (&q("2"), &q("0"), &q("0"), q("-1"))
    );
}

/// Compiles to `true` only for a model whose type promises duals.
macro_rules! has_duals {
    ($($model:tt)*) => {{
        #[allow(dead_code)]
        struct Probe<'a, M>(&'a M);
        #[allow(dead_code)]
        trait Otherwise {
            fn has_duals(&self) -> bool {
                false
            }
        }
        impl<M> Otherwise for Probe<'_, M> {}
        #[allow(dead_code)]
        impl<M: Continuous> Probe<'_, M> {
            fn has_duals(&self) -> bool {
                true
            }
        }
        let model = lp! { var x, y <= 9; $($model)* };
        model.solve().unwrap();
        Probe(&model).has_duals()
    }};
}

#[test]
fn the_written_signs_decide_whether_there_are_duals() {
    let weight = 2;
    assert!(has_duals!(min abs(x - 3) + 2 * max(x, abs(y - 1))));
    assert!(has_duals!(max min(x, y) - abs(x - y) / 2));
    assert!(has_duals!(max x; 5 >= max(x, y); y >= abs(x - 1); min(x, y) >= 1));
    assert!(has_duals!(min sum(if i > 0 { abs(weight * x - i) } for i in 0..3)));
    assert!(has_duals!(let off[i in 0..2] = abs(x - i); max -off[1]; 0 <= y <= x));
    assert!(has_duals!(let shown = abs(x - 3); max x));
    assert!(has_duals!(min piecewise(x; [(0, 0), (1, 1), (3, 5)])));
    assert!(!has_duals!(max piecewise(x; [(0, 0), (1, 1), (3, 5)])));
    assert!(!has_duals!(max abs(x - 3)));
    assert!(!has_duals!(min min(x, y)));
    assert!(!has_duals!(min abs(max(x, y) - 3)));
    assert!(!has_duals!(abs(x - y) = 2));
    assert!(!has_duals!(let off = abs(x - 3); off >= 1));
    assert!(!has_duals!(min weight * abs(x - 3)));
    assert!(!has_duals!(x <= 1 or y <= 1));

    let plan = lp! { min abs(x - 7); cap: x <= 5; }.solve().unwrap();
    assert_eq!(plan.duals().cap, -1);
    let plan = lp! { min {weight} * abs(x - 7); cap: x <= 5; }.solve().unwrap();
    assert_eq!(plan.dual("cap").unwrap(), -2);
}

#[test]
fn what_only_the_data_can_show_is_reported_by_the_library() {
    let error = fault(&lp! { var x; var on bin; max x - on; setup: x > 0 implies on; });
    assert!(error.contains("`setup`") && error.contains("`x`"), "{error}");
    let most = 2;
    let error = fault(&lp! { var k int, <= most; var x <= 1; rule: k implies x <= 0; });
    assert!(error.contains("`rule") && error.contains("`k`"), "{error}");
    let error = fault(&lp! { var x; cost: piecewise(x; [(most, 0), (1, 1)]) <= 1; });
    assert!(error.contains("`cost`") && error.contains("rising"), "{error}");
}

#[test]
fn a_model_with_logic_is_proved_while_compiling() {
    lp! {
        const PLAN: Plan;
        let gap = abs(x - y);
        max x + y + gap;
        x, y <= 4;
        x <= 1 or y <= 2;
        assert objective == 8;
    }
    assert_eq!([PLAN.x, PLAN.y, PLAN.gap].map(|value| value.to_f64()), [0.0, 4.0, 4.0]);
}
