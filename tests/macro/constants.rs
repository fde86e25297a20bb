//! Models solved while compiling.

use exact_lp::{Rational, lp};

use crate::support::number;

lp! {
    /// What to make.
    pub const PLAN: Plan;
    max 20x1 + 30x2;
    x1 + x2 <= 4; -x1 + x2 <= 1; 2x1 + 4x2 <= 10;
    assert unique;
}

const CHAIRS: usize = PLAN.x1.to_i64().unwrap() as usize;
const PROFIT: f64 = PLAN.objective().to_f64();

#[test]
fn values_serve_in_constants() {
    let copy: Plan = PLAN;
    assert_eq!(([0; CHAIRS].len(), PROFIT), (3, 90.0));
    assert_eq!(copy, PLAN);
    assert_eq!(copy.x2, 1);
    assert_eq!(Rational::from(PLAN.x1) + 1, 4);
    assert_eq!(format!("{PLAN:?}"), "Plan { objective: 90, x1: 3, x2: 1 }");
}

#[test]
fn the_smallest_optimum_in_written_order() {
    lp! { const FIRST: First; max x + y; x + y <= 4; x, y <= 3 }
    lp! { const SECOND: Second; max y + x; x + y <= 4; x, y <= 3 }
    lp! { const WHOLE: Whole; max x + y; 2x + 2y <= 9; y <= 2.5; int x, y }
    assert_eq!([FIRST.x, FIRST.y, SECOND.x, SECOND.y, WHOLE.x, WHOLE.y], [1, 3, 3, 1, 2, 2]);
}

#[test]
fn numbers_of_any_size_and_sign() {
    lp! { const BIG: Big; min x; 3x = -1e40; free x; objective = -2 }
    assert_eq!(BIG.x, number("-1e40/3"));
    assert_eq!((BIG.x.to_i64(), BIG.objective.to_i64()), (None, Some(-2)));
    assert_eq!(BIG.objective().to_f64(), -3.333_333_333_333_333e39);
}
