//! Replaces infinite bounds with finite ones that no feasible point reaches.
//!
//! The dual simplex can flip a boxed column, which shortens phase 1 and lengthens its steps. As no
//! feasible basis rests at such a bound, postsolve need not know of it.

use super::grid::Axis;
use super::summary::Summary;
use super::system::System;
use crate::meter::{Halt, Meter};
use crate::problem::Bounds;

/// Each pass builds on the bounds of the last; later ones find only loose bounds.
const PASSES: usize = 3;

/// A column at a larger bound would put more rounding error in the others than the tolerances
/// allow.
const LARGEST_BOUND: f64 = 1e7;

/// Far enough from an implied bound that no tolerance or perturbation bridges the gap.
fn margin(bound: f64) -> f64 {
    0.01 * (1.0 + bound.abs())
}

impl System {
    pub fn box_columns(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        let (mut boxed, mut touched) = (Vec::new(), 0);
        for pass in 0..PASSES {
            if pass > 0 {
                self.summarise_values();
            }
            let mut open_columns = 0;
            for (column, &bounds) in self.bounds.iter().enumerate() {
                if bounds.width().is_infinite() && self.grid.len(Axis::Column, column) > 0 {
                    touched += 4 * self.grid.len(Axis::Column, column);
                    meter.poll(touched)?;
                    open_columns += 1;
                    let narrower = within(bounds, self.implied_bounds(column));
                    boxed.extend((narrower != bounds).then_some((column, narrower)));
                }
            }
            open_columns -= boxed.iter().filter(|(_, bounds)| bounds.width().is_finite()).count();
            let is_last = boxed.is_empty() || open_columns == 0;
            for (column, bounds) in boxed.drain(..) {
                self.bounds[column] = bounds;
            }
            if is_last {
                break;
            }
        }
        Ok(())
    }

    /// Summarises what every row implies about values. Going by column reads memory in order.
    fn summarise_values(&mut self) {
        let summaries = &mut self.agenda.summaries;
        for (summary, &right_side) in summaries.iter_mut().zip(&self.right_sides) {
            *summary = Summary::without_entries(right_side);
        }
        for (column, bounds) in self.bounds.iter().enumerate() {
            for entry in self.grid.line(Axis::Column, column) {
                summaries[entry.index()].add_term(bounds.times(entry.value));
            }
        }
    }
}

/// `bounds`, with each infinite end replaced by a point just beyond the implied one.
fn within(mut bounds: Bounds, implied: Bounds) -> Bounds {
    if bounds.lower.is_infinite() && implied.lower.abs() < LARGEST_BOUND {
        bounds.lower = implied.lower.min(bounds.upper) - margin(implied.lower);
    }
    if bounds.upper.is_infinite() && implied.upper.abs() < LARGEST_BOUND {
        bounds.upper = implied.upper.max(bounds.lower) + margin(implied.upper);
    }
    bounds
}
