//! Solves with the factors, in time that depends on the nonzeros met and hardly on the size.
//!
//! One bit for each slot marks where the vector may be nonzero. As the factors are triangular by
//! slot, visiting the marks in order needs no depth-first search. A vector that is expected to be
//! dense has every slot marked at the start, and is spared the marking.

use super::Factors;
use crate::sparse::{Entry, Matrix, NEGLIGIBLE, Vector, add_multiple, dot, refill};

/// The result of a solve, which remembers how dense the results of its kind have been.
#[derive(Clone, Debug, Default)]
pub(crate) struct Solved {
    vector: Vector,
    density: f64,
}

impl Solved {
    fn is_sparse(&self) -> bool {
        self.density < 0.3
    }

    fn note_density(&mut self, size: usize) {
        self.density += 0.1 * (self.vector.len() as f64 / (size + 1) as f64 - self.density);
    }
}

impl std::ops::Deref for Solved {
    type Target = Vector;

    #[inline(always)]
    fn deref(&self) -> &Vector {
        &self.vector
    }
}

/// The vector being solved for, by slot. It is zero and unmarked between solves.
#[derive(Clone, Debug, Default)]
pub(super) struct Workspace {
    values: Vec<f64>,
    marks: Vec<u64>,
    /// Marks the slots whose column of `L` is not empty.
    in_lower: Vec<u64>,
}

impl Workspace {
    pub fn prepare(&mut self, slots: usize, lower_columns: &Matrix) {
        self.values.resize(slots, 0.0);
        self.marks.resize(slots.div_ceil(64), 0);
        refill(&mut self.in_lower, lower_columns.lines().div_ceil(64), 0);
        for slot in 0..lower_columns.lines() {
            self.in_lower[slot / 64] |=
                u64::from(!lower_columns.line(slot).is_empty()) << (slot % 64);
        }
    }

    #[inline(always)]
    fn load<const SPARSE: bool>(
        &mut self,
        entries: &[Entry],
        slot_of: &[u32],
        slots: usize,
    ) -> Marked<'_, SPARSE> {
        let mut vector = Marked {
            values: &mut self.values[..slots],
            marks: &mut self.marks[..slots.div_ceil(64)],
            in_lower: &self.in_lower,
            work: 0,
        };
        for entry in entries {
            let slot = slot_of[entry.index()] as usize;
            vector.values[slot] += entry.value;
            vector.mark(slot);
        }
        vector
    }
}

/// A borrowed [`Workspace`]. Its marks are kept only if it is `SPARSE`.
struct Marked<'a, const SPARSE: bool> {
    values: &'a mut [f64],
    marks: &'a mut [u64],
    in_lower: &'a [u64],
    work: usize,
}

impl<const SPARSE: bool> Marked<'_, SPARSE> {
    #[inline(always)]
    fn mark(&mut self, slot: usize) {
        if SPARSE {
            self.marks[slot / 64] |= 1 << (slot % 64);
        }
    }

    #[inline(always)]
    fn add_multiple(&mut self, multiple: f64, line: &[Entry]) {
        self.work += 2 + line.len();
        if !SPARSE {
            return add_multiple(self.values, multiple, line);
        }
        for entry in line {
            self.values[entry.index()] += multiple * entry.value;
            self.mark(entry.index());
        }
    }

    /// Visits the marked slots from the first, including those that `visit` marks further on.
    #[inline(always)]
    fn ascend(&mut self, mut visit: impl FnMut(&mut Self, usize)) {
        if !SPARSE {
            return (0..self.values.len()).for_each(|slot| visit(self, slot));
        }
        for word in 0..self.marks.len() {
            let mut ahead = u64::MAX;
            while self.marks[word] & ahead != 0 {
                let bit = (self.marks[word] & ahead).trailing_zeros();
                ahead = !1 << bit;
                visit(self, 64 * word + bit as usize);
            }
        }
    }

    /// Visits and clears the marked slots from the last, including those that `visit` marks.
    #[inline(always)]
    fn drain(&mut self, mut visit: impl FnMut(&mut Self, usize, f64)) {
        if !SPARSE {
            for slot in (0..self.values.len()).rev() {
                let value = std::mem::take(&mut self.values[slot]);
                visit(self, slot, value);
            }
            return;
        }
        for word in (0..self.marks.len()).rev() {
            while self.marks[word] != 0 {
                let bit = self.marks[word].ilog2();
                self.marks[word] ^= 1 << bit;
                let slot = 64 * word + bit as usize;
                let value = std::mem::take(&mut self.values[slot]);
                visit(self, slot, value);
            }
        }
    }

    /// Applies `L⁻¹`, skipping the many slots whose column is empty.
    #[inline(always)]
    fn solve_lower(&mut self, columns: &Matrix) {
        for word in 0..self.in_lower.len() {
            let mut ahead = self.in_lower[word];
            loop {
                let pending = if SPARSE { self.marks[word] & ahead } else { ahead };
                if pending == 0 {
                    break;
                }
                let bit = pending.trailing_zeros();
                ahead &= !1 << bit;
                let slot = 64 * word + bit as usize;
                if self.values[slot].abs() > NEGLIGIBLE {
                    self.add_multiple(-self.values[slot], columns.line(slot));
                }
            }
        }
    }
}

/// Whether a solve leaves its intermediate vector for the next update.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Update,
    Other,
}

impl Factors {
    /// Solves `B x = b`. The right side is by row and may repeat a row; `x` is by position.
    pub fn solve(&mut self, right_side: &[Entry], result: &mut Solved) {
        self.forward_by_density(right_side, result, Purpose::Other);
    }

    /// Like [`Factors::solve`], for the column that is about to enter the basis.
    pub fn solve_entering(&mut self, column: &[Entry], result: &mut Solved) {
        self.forward_by_density(column, result, Purpose::Update);
    }

    /// Solves `Bᵀ y = c`. The right side is by position, and `y` is by row.
    pub fn solve_transposed(&mut self, right_side: &[Entry], result: &mut Solved) {
        self.backward_by_density(right_side, result, Purpose::Other);
    }

    /// Finds the row of `B⁻¹` for the position whose column is about to leave the basis.
    pub fn solve_leaving(&mut self, position: usize, result: &mut Solved) {
        self.backward_by_density(&[Entry::new(position, 1.0)], result, Purpose::Update);
    }

    fn forward_by_density(&mut self, right_side: &[Entry], result: &mut Solved, purpose: Purpose) {
        let size = self.lower_rows.lines();
        if result.is_sparse() && 3 * right_side.len() < size {
            self.forward::<true>(right_side, &mut result.vector, purpose);
        } else {
            self.forward::<false>(right_side, &mut result.vector, purpose);
        }
        result.note_density(size);
    }

    fn backward_by_density(&mut self, right_side: &[Entry], result: &mut Solved, purpose: Purpose) {
        let size = self.lower_rows.lines();
        if result.is_sparse() && 3 * right_side.len() < size {
            self.backward::<true>(right_side, &mut result.vector, purpose);
        } else {
            self.backward::<false>(right_side, &mut result.vector, purpose);
        }
        result.note_density(size);
    }

    #[inline(never)]
    fn forward<const SPARSE: bool>(
        &mut self,
        right_side: &[Entry],
        result: &mut Vector,
        purpose: Purpose,
    ) {
        let Self { pivots, updates, upper_columns, .. } = self;
        let (size, slots) = (pivots.row_of_slot.len(), pivots.inverses.len());
        let mut vector = self.workspace.load::<SPARSE>(right_side, &pivots.slot_of_row, slots);
        vector.solve_lower(&pivots.lower_columns);
        for (update, &retired) in updates.retired_slots.iter().enumerate() {
            let moved = std::mem::take(&mut vector.values[retired as usize]);
            let value = moved + dot(updates.etas.line(update), vector.values);
            if value != 0.0 {
                vector.values[size + update] = value;
                vector.mark(size + update);
            }
        }
        if purpose == Purpose::Update {
            updates.spike.write(slots, |spike| {
                vector.ascend(|vector, slot| spike.push_significant(slot, vector.values[slot]));
            });
        }
        let (inverses, positions) = (&pivots.inverses[..slots], &pivots.position_of_slot[..slots]);
        result.write(size, |result| {
            vector.drain(|vector, slot, value| {
                let value = value * inverses[slot];
                if value.abs() > NEGLIGIBLE {
                    result.push_if(true, positions[slot] as usize, value);
                    vector.add_multiple(-value, upper_columns.line(slot));
                }
            });
        });
        self.work += (vector.work + updates.etas.entries().len()) as u64;
    }

    #[inline(never)]
    fn backward<const SPARSE: bool>(
        &mut self,
        right_side: &[Entry],
        result: &mut Vector,
        purpose: Purpose,
    ) {
        let Self { pivots, updates, upper_rows, lower_rows, .. } = self;
        let (size, slots) = (pivots.row_of_slot.len(), pivots.inverses.len());
        let mut vector = self.workspace.load::<SPARSE>(right_side, &pivots.slot_of_position, slots);
        let inverses = &pivots.inverses[..slots];
        // The result's memory is free until the last stage.
        let partial_row =
            if purpose == Purpose::Update { &mut updates.partial_row } else { &mut *result };
        partial_row.write(slots, |partial_row| {
            vector.ascend(|vector, slot| {
                let value = std::mem::take(&mut vector.values[slot]) * inverses[slot];
                if value.abs() > NEGLIGIBLE {
                    vector.values[slot] = value;
                    partial_row.push_if(true, slot, value);
                    vector.add_multiple(-value, upper_rows.list(slot));
                }
            });
        });
        for (update, &retired) in updates.retired_slots.iter().enumerate().rev() {
            let value = std::mem::take(&mut vector.values[size + update]);
            if value.abs() > NEGLIGIBLE {
                vector.values[retired as usize] = value;
                vector.mark(retired as usize);
                vector.add_multiple(value, updates.etas.line(update));
            }
        }
        result.write(size, |result| {
            vector.drain(|vector, slot, value| {
                if value.abs() > NEGLIGIBLE {
                    result.push_if(true, pivots.row_of_slot[slot] as usize, value);
                    vector.add_multiple(-value, lower_rows.line(slot));
                }
            });
        });
        self.work += (vector.work + updates.retired_slots.len()) as u64;
    }
}
