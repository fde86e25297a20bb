//! Solves systems with the factors: `B x = b` forwards, and `Bᵀ y = c` backwards.

use super::Factors;
use super::workspace::{add_scaled, is_significant, scaled};
use crate::sparse::{Entry, NEGLIGIBLE, Vector};

/// Reading this many entries of the etas is quicker than arranging them by column.
const FEW_ETA_ENTRIES: usize = 100;

/// Solves with a lower density meet few of the entries that updates add.
const HYPERSPARSE: f64 = 0.02;

/// The result of a solve, which remembers how dense the results of its kind have been.
#[derive(Clone, Debug, Default)]
pub(crate) struct Solved {
    vector: Vector,
    density: f64,
}

impl Solved {
    /// Marking the nonzeros costs about as much as visiting three slots for each would.
    fn is_sparse(&self) -> bool {
        self.density < 1.0 / 3.0
    }

    /// Following a link from a nonzero costs about as much as reading ten entries of the etas.
    fn is_very_sparse(&self) -> bool {
        self.density < 0.1
    }

    fn note_density(&mut self, nonzeros: usize, size: usize) {
        self.density += 0.1 * (nonzeros as f64 / (size + 1) as f64 - self.density);
    }
}

impl std::ops::Deref for Solved {
    type Target = Vector;

    #[inline]
    fn deref(&self) -> &Vector {
        &self.vector
    }
}

/// Whether a solve leaves the intermediate vector of its first right side for the next update.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Update,
    Other,
}

impl Factors {
    /// Solves `B x = b`. The right side is by row and may repeat a row; `x` is by position.
    pub fn solve(&mut self, right_side: &[Entry], purpose: Purpose, result: &mut Solved) {
        self.solve_together([right_side, &[]], purpose, result);
    }

    /// Like [`Factors::solve`], with further right sides. Their solutions are
    /// [`Factors::companions`].
    pub fn solve_together<const LANES: usize>(
        &mut self,
        right_sides: [&[Entry]; LANES],
        purpose: Purpose,
        result: &mut Solved,
    ) {
        let nonzeros = if result.is_sparse() {
            self.forward::<LANES, true>(right_sides, purpose, result)
        } else {
            self.forward::<LANES, false>(right_sides, purpose, result)
        };
        result.note_density(nonzeros, self.lower_rows.lines());
    }

    /// The second and third solutions, beside each entry of the first. The first has an entry,
    /// which may be zero, wherever the third has one.
    pub fn companions(&self) -> &[[f64; 2]] {
        &self.companions
    }

    /// Solves `Bᵀ y = c`. The right side is by position, and `y` is by row.
    pub fn solve_transposed(
        &mut self,
        right_side: &[Entry],
        purpose: Purpose,
        result: &mut Solved,
    ) {
        if result.is_sparse() {
            self.backward::<true>(right_side, purpose, &mut result.vector);
        } else {
            self.backward::<false>(right_side, purpose, &mut result.vector);
        }
        result.note_density(result.len(), self.lower_rows.lines());
    }

    /// Returns the number of slots that were nonzero in any lane.
    #[inline(never)]
    fn forward<const LANES: usize, const SPARSE: bool>(
        &mut self,
        right_sides: [&[Entry]; LANES],
        purpose: Purpose,
        result: &mut Solved,
    ) -> usize {
        let by_eta_columns =
            result.is_very_sparse() && self.updates.etas.entries().len() > FEW_ETA_ENTRIES;
        if purpose == Purpose::Update {
            self.updates.is_hypersparse = by_eta_columns && result.density < HYPERSPARSE;
        }
        let result = &mut result.vector;
        let Self { pivots, updates, upper_columns, .. } = self;
        let (size, slots) = (pivots.row_of_slot.len(), pivots.inverses.len());
        let mut lanes =
            self.workspace.load::<LANES, SPARSE>(right_sides, &pivots.slot_of_row, slots);
        lanes.solve_lower(&pivots.lower_columns, &self.occupied_columns);
        if SPARSE && by_eta_columns {
            self.eta_columns.catch_up(updates, size);
            // The result's memory is free until the last stage.
            let spike = if purpose == Purpose::Update { &mut updates.spike } else { &mut *result };
            spike.write(slots, |spike| {
                lanes.ascend(|lanes, slot| {
                    self.eta_columns.pass_on(lanes, slot, &pivots.inverses);
                    spike.push_significant(slot, lanes.values[slot][0]);
                })
            });
        } else {
            for (update, &retired) in updates.retired_slots.iter().enumerate() {
                let mut values = lanes.take(retired as usize);
                for entry in updates.etas.line(update) {
                    add_scaled(&mut values, entry.value, lanes.values[entry.index()]);
                }
                if !SPARSE || is_significant(values) {
                    lanes.values[size + update] = values;
                    lanes.mark(size + update);
                }
            }
            if purpose == Purpose::Update {
                updates.spike.write(slots, |spike| {
                    lanes.ascend(|lanes, slot| spike.push_significant(slot, lanes.values[slot][0]))
                });
            }
            lanes.work += updates.etas.entries().len();
        }
        let (inverses, positions) = (&pivots.inverses[..slots], &pivots.position_of_slot[..slots]);
        let (companions, mut nonzeros) = (&mut self.companions[..], 0);
        result.write(size, |result| {
            let mut emit = |slot: usize, values: [f64; LANES]| {
                let third = values.get(2).copied().unwrap_or(0.0);
                companions[result.len()] = [values[1], third];
                let first = if values[0].abs() > NEGLIGIBLE { values[0] } else { 0.0 };
                result.push_if(
                    values[0].abs() + third.abs() > NEGLIGIBLE,
                    positions[slot] as usize,
                    if LANES > 2 { first } else { values[0] },
                );
                nonzeros += usize::from(is_significant(values));
            };
            lanes.descend(self.leading_singletons, |lanes, slot, values| {
                let values = scaled(inverses[slot], values);
                if is_significant(values) {
                    emit(slot, values);
                    lanes.add_multiple(scaled(-1.0, values), upper_columns.line(slot));
                }
            });
            lanes.drain(self.leading_singletons, |slot, values| {
                emit(slot, scaled(inverses[slot], values))
            });
        });
        self.work += (lanes.work + 2 * nonzeros) as u64;
        nonzeros
    }

    #[inline(never)]
    fn backward<const SPARSE: bool>(
        &mut self,
        right_side: &[Entry],
        purpose: Purpose,
        result: &mut Vector,
    ) {
        let Self { pivots, updates, upper_rows, .. } = self;
        let (size, slots) = (pivots.row_of_slot.len(), pivots.inverses.len());
        let mut lanes =
            self.workspace.load::<1, SPARSE>([right_side], &pivots.slot_of_position, slots);
        let inverses = &pivots.inverses[..slots];
        // The result's memory is free until the last stage.
        let partial_row =
            if purpose == Purpose::Update { &mut updates.partial_row } else { &mut *result };
        partial_row.write(slots, |partial_row| {
            lanes.ascend(|lanes, slot| {
                let value = lanes.take(slot)[0] * inverses[slot];
                if value.abs() > NEGLIGIBLE {
                    lanes.values[slot] = [value];
                    partial_row.push_if(true, slot, value);
                    lanes.add_multiple([-value], upper_rows.list(slot));
                }
            });
        });
        for (update, &retired) in updates.retired_slots.iter().enumerate().rev() {
            let value = lanes.take(size + update);
            if is_significant(value) {
                lanes.values[retired as usize] = value;
                lanes.mark(retired as usize);
                lanes.add_multiple(value, updates.etas.line(update));
            }
        }
        lanes.solve_lower_transposed(&self.lower_rows, &self.occupied_rows);
        // The slots that updates opened are zero by now, though they may be marked.
        let row_of = |slot: usize| pivots.row_of_slot.get(slot).map_or(0, |&row| row as usize);
        result.write(size, |result| {
            lanes.drain(slots, |slot, [value]| result.push_significant(row_of(slot), value))
        });
        self.work += (lanes.work + updates.retired_slots.len() + result.len()) as u64;
    }
}
