//! Undoing updates. Each only appends to the factors, so it can be taken off again.

use super::Factors;

/// The state of the factors at some moment.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    factorisations: u64,
    updates: usize,
    growth: usize,
    burden: usize,
}

impl Factors {
    pub fn mark(&self) -> Mark {
        let (growth, burden) = (self.updates.growth, self.updates.burden);
        Mark { factorisations: self.factorisations, updates: self.update_count(), growth, burden }
    }

    /// Undoes the updates since `mark`. That fails if the basis has been factorised since.
    pub fn rewind(&mut self, mark: Mark) -> bool {
        if mark.factorisations != self.factorisations {
            return false;
        }
        self.eta_columns.clear();
        let Self { pivots, updates, .. } = self;
        let undone = updates.retired_slots.drain(mark.updates..);
        for (retired, inverse) in undone.zip(updates.retired_inverses.drain(mark.updates..)).rev() {
            let opened = pivots.inverses.len() - 1;
            for entry in self.upper_columns.line(opened) {
                self.upper_rows.pop(entry.index());
            }
            self.upper_columns.truncate(opened);
            self.upper_rows.remove_last_list();
            pivots.slot_of_position[pivots.position_of_slot[opened] as usize] = retired;
            pivots.position_of_slot.truncate(opened);
            pivots.inverses.truncate(opened);
            pivots.inverses[retired as usize] = inverse;
        }
        updates.etas.truncate(mark.updates);
        (updates.growth, updates.burden) = (mark.growth, mark.burden);
        true
    }
}
