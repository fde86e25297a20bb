//! The reductions that two parallel rows or columns show.

use lp_vec::CollectVec;

use super::cancel;
use super::grid::Axis;
use super::system::System;
use crate::meter::{Halt, Meter};
use crate::problem::Bounds;
use crate::random::jitter;
use crate::sparse::Entry;

impl System {
    /// Finds parallel lines by hashing, and reduces each pair. Rows are compared without their
    /// singleton columns, which are their slacks.
    pub fn reduce_parallel(&mut self, axis: Axis, meter: &mut Meter) -> Result<(), Halt> {
        let weights: Vec<[f64; 2]> = (0..self.grid.lines(axis.across()))
            .map(|line| {
                if self.is_compared(axis, line) {
                    [jitter(line, 1), jitter(line, 2)]
                } else {
                    [0.0; 2]
                }
            })
            .collect_vec();
        let sums = self.weighted_sums(axis, &weights, meter)?;
        let slots = (2 * self.grid.lines(axis)).next_power_of_two();
        let mut table = vec![(0, 0); slots];
        let (mut entries, mut earlier_entries) = (Vec::new(), Vec::new());
        for (line, &sums) in sums.iter().enumerate() {
            meter.poll(self.work)?;
            let Some(key) = direction_key(sums) else { continue };
            let mut slot = (key.wrapping_mul(0x9e37_79b9).rotate_left(16) as usize) % slots;
            while table[slot].0 != 0 && table[slot].0 != key {
                slot = (slot + 1) % slots;
            }
            let (found, earlier) = std::mem::replace(&mut table[slot], (key, line as u32));
            if found == 0 {
                continue;
            }
            let earlier = earlier as usize;
            for (line, entries) in [(line, &mut entries), (earlier, &mut earlier_entries)] {
                entries.clear();
                entries.extend(
                    self.grid
                        .line(axis, line)
                        .filter(|entry: &Entry| weights[entry.index()][0] != 0.0),
                );
            }
            if let Some(ratio) = self.grid.ratio(&entries, &earlier_entries) {
                table[slot].1 = match axis {
                    Axis::Row => self.reduce_rows(earlier, line, ratio, entries.len()),
                    Axis::Column => self.reduce_columns(earlier, line, ratio),
                } as u32;
            }
        }
        Ok(())
    }

    fn is_compared(&self, axis: Axis, crossing_line: usize) -> bool {
        self.grid.len(axis.across(), crossing_line) > usize::from(axis == Axis::Row)
    }

    /// Two random sums of each line's entries.
    fn weighted_sums(
        &mut self,
        axis: Axis,
        weights: &[[f64; 2]],
        meter: &mut Meter,
    ) -> Result<Vec<[f64; 2]>, Halt> {
        let mut sums = vec![[0.0; 2]; self.grid.lines(axis)];
        // A column's entries lie together in memory, and a row's far apart.
        for column in 0..self.grid.lines(Axis::Column) {
            meter.poll(self.work)?;
            for entry in self.grid.line(Axis::Column, column) {
                let (line, crossing) = if axis == Axis::Row {
                    (entry.index(), column)
                } else {
                    (column, entry.index())
                };
                let (sums, [first, second]) = (&mut sums[line], weights[crossing]);
                *sums = [sums[0] + entry.value * first, sums[1] + entry.value * second];
            }
            self.work += 2 + self.grid.len(Axis::Column, column);
        }
        Ok(sums)
    }

    /// Cancels the `shared` entries of one row, if that leaves at most the two slacks. `second` is
    /// `ratio` times `first`. Returns the row that stays whole.
    fn reduce_rows(&mut self, first: usize, second: usize, ratio: f64, shared: usize) -> usize {
        let slacks = [first, second].map(|row| self.grid.len(Axis::Row, row) - shared);
        let (target, source, multiple) = if slacks[0] <= slacks[1] {
            (second, first, -ratio)
        } else {
            (first, second, -1.0 / ratio)
        };
        if slacks[0] + slacks[1] <= 2 || slacks.contains(&0) {
            self.add_row(target, source, multiple);
            self.examine_row(target);
        }
        source
    }

    /// Merges two columns, or fixes one that the other dominates. `second` is `ratio` times
    /// `first`. Returns one that is left.
    fn reduce_columns(&mut self, first: usize, second: usize, ratio: f64) -> usize {
        let surcharge = cancel(self.costs[second], -ratio * self.costs[first]);
        if surcharge == 0.0 {
            self.merge(first, second, ratio);
            return first;
        }
        for (kept, other, ratio, surcharge) in
            [(first, second, ratio, surcharge), (second, first, 1.0 / ratio, -surcharge / ratio)]
        {
            // An infinite bound gives a sign to the one reduced cost, and so a bound to the other.
            let Bounds { lower, upper } = self.bounds[kept];
            let least = if upper == f64::INFINITY { 0.0 } else { f64::NEG_INFINITY };
            let greatest = if lower == f64::NEG_INFINITY { 0.0 } else { f64::INFINITY };
            let range = Bounds::new(least, greatest).times(ratio);
            if self.fix_if_dominated(
                other,
                Bounds::new(range.lower + surcharge, range.upper + surcharge),
            ) {
                return kept;
            }
        }
        second
    }
}

/// A nonzero hash that multiples of a line share: the ratio of its two `sums`.
fn direction_key(sums: [f64; 2]) -> Option<u32> {
    // Thirty-two bits from the fraction, leaving out the last few, which rounding may change.
    (sums[1] != 0.0).then(|| ((sums[0] / sums[1]).to_bits() >> 20) as u32 | 1)
}
