//! The knapsack inequality that a row implies for its binary variables.

use lp_vec::CollectVec;

use crate::domain::Trail;
use crate::formulation::FloatRow;
use crate::rounding::{LARGEST_BOUND, floor};
use crate::signed::Signed;

/// `Σ weight · literal <= capacity`, with positive weights.
pub(crate) struct Knapsack {
    pub items: Vec<(Signed, i64)>,
    pub capacity: i64,
}

impl Knapsack {
    /// From `sign · aᵀx <= side`, with each other variable at the root's bound that leaves most room.
    pub fn new(row: &FloatRow, (sign, side): (f64, f64), root: &Trail) -> Option<Self> {
        let capacity = room(row, (sign, side), root)?;
        let items = items(row, sign).filter(|item| root.is_binary(item.0.column())).collect_vec();
        (items.len() > 1).then_some(Self { items, capacity })
    }
}

/// The terms of `sign · aᵀx` in an exact row, each turned so that its weight is positive.
pub(crate) fn items(row: &FloatRow, sign: f64) -> impl Iterator<Item = (Signed, i64)> {
    row.terms().map(move |(column, a)| (Signed::new(column, sign * a > 0.0), a.abs() as i64))
}

/// The slack of `sign · aᵀx <= side` with each variable at the root's bound that leaves most room.
pub(crate) fn room(row: &FloatRow, (sign, side): (f64, f64), root: &Trail) -> Option<i64> {
    if !row.is_exact {
        return None;
    }
    let mut room = side as i128;
    for (variable, weight) in items(row, sign) {
        let least = Some(root.root_lower(variable)).filter(|least| least.abs() < LARGEST_BOUND)?;
        room = room.checked_sub(i128::from(weight) * floor(least) as i128)?;
    }
    // The limit keeps every sum of weights that is compared with it far from overflow.
    i64::try_from(room).ok().filter(|room| (0..1 << 53).contains(room))
}
