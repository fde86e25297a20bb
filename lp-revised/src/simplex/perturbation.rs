//! Small random changes to costs or bounds, which break the ties of a degenerate vertex.

use super::vertex::{Vertex, sense};
use crate::Status;
use crate::problem::Bounds;

/// A number in `[1, 2)` that looks random, but depends only on the arguments (SplitMix64's mixer).
pub(super) fn jitter(column: usize, salt: u64) -> f64 {
    let mut bits = (column as u64 + 1)
        .wrapping_add(salt << 32)
        .wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    f64::from_bits(1f64.to_bits() | bits >> 12)
}

/// Moves each nonbasic reduced cost further to its feasible side.
pub(super) fn perturb_costs(vertex: &mut Vertex, size: f64, salt: u64) {
    for column in 0..vertex.width() {
        if vertex.can_enter(column) {
            let size = size * jitter(column, salt) * (1.0 + vertex.terms.costs[column].abs());
            vertex.shift_cost(column, sense(vertex.status[column]) * size);
        }
    }
}

/// Moves each basic column's bounds apart, unless it is fixed and so will leave for good.
pub(super) fn perturb_bounds(vertex: &mut Vertex, size: f64, salt: u64) {
    for (column, bounds) in vertex.terms.bounds.iter_mut().enumerate() {
        if vertex.status[column] == Status::Basic && !bounds.is_fixed() {
            let margin = |bound: f64| size * jitter(column, salt) * (1.0 + bound.abs());
            *bounds = Bounds::new(
                bounds.lower - margin(bounds.lower),
                bounds.upper + margin(bounds.upper),
            );
        }
    }
}

/// Notices a run of iterations that leave the objective where it was.
#[derive(Default)]
pub(super) struct Stall {
    length: u32,
    count: u32,
}

impl Stall {
    /// Notes an iteration, and says whether it is time to perturb. The wait doubles each time.
    pub fn observe(&mut self, is_degenerate: bool) -> bool {
        self.length = if is_degenerate { self.length + 1 } else { 0 };
        let has_stalled = self.length > 8 << self.count.min(6);
        if has_stalled {
            (self.length, self.count) = (0, self.count + 1);
        }
        has_stalled
    }
}
