//! The knapsack inequality that a row implies for its binary variables.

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
        if !row.is_exact {
            return None;
        }
        let (mut items, mut capacity) = (Vec::new(), side as i128);
        for (column, a) in row.terms() {
            let (variable, weight) = (Signed::new(column, sign * a > 0.0), a.abs() as i64);
            let least =
                Some(root.root_lower(variable)).filter(|least| least.abs() < LARGEST_BOUND)?;
            capacity = capacity.checked_sub(i128::from(weight) * floor(least) as i128)?;
            if root.is_binary(column) {
                items.push((variable, weight));
            }
        }
        // The limit keeps every sum of weights that is compared with it far from overflow.
        let capacity =
            i64::try_from(capacity).ok().filter(|capacity| (0..1 << 53).contains(capacity))?;
        (items.len() > 1).then_some(Self { items, capacity })
    }
}
