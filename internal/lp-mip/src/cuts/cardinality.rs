//! No more units fit in a knapsack than when the lightest go in first.
//!
//! Covers find this for binary items. It is needed for the others, such as equal items that
//! presolve has merged.

use lp_vec::{CollectVec, SortByNumber};

use crate::domain::Trail;
use crate::formulation::{Cut, FloatRow};
use crate::knapsack::{items, room};
use crate::proof::Fact;
use crate::rounding::{ceil, floor};

/// Below this, the counts of all items add up exactly in floats.
const MOST_UNITS: f64 = 1e6;

/// The cut of `sign · aᵀx <= side`, if the row is integral and has an item that is not binary.
pub(super) fn cardinality(row: &FloatRow, (sign, side): (f64, f64), root: &Trail) -> Option<Cut> {
    let unfixed = || items(row, sign).filter(|item| !root.is_fixed_at_root(item.0.column()));
    if !row.is_integral || unfixed().all(|item| root.is_binary(item.0.column())) {
        return None;
    }
    let mut room = room(row, (sign, side), root)?;
    let mut items = unfixed().collect_vec();
    items.sort_by_number(|&(_, weight)| weight);
    let mut cut = Cut { terms: Vec::new(), side: 0.0, fact: Fact::NONE };
    for (variable, weight) in items {
        let least = floor(root.root_lower(variable));
        let [lower, upper] = root.root_range(variable.column());
        let units = ((room / weight) as f64).min(ceil(upper) - floor(lower));
        if !(0.0..MOST_UNITS).contains(&(least.abs() + units)) {
            return None;
        }
        room -= weight * units as i64;
        cut.terms.push((variable.column() as u32, variable.sign()));
        cut.side += least + units;
    }
    cut.terms.sort_by_number(|&(column, _)| i64::from(column));
    Some(cut)
}
