//! The row etas by column, so that a very sparse solve need not read them all.

use super::workspace::{Lanes, add_scaled, is_significant};
use super::{NONE, Updates};

/// What one slot's value adds to the slot that an update opened.
#[derive(Clone, Copy, Debug)]
struct Link {
    opened: u32,
    next: u32,
    factor: f64,
}

/// A list of links for each slot. It catches up with the updates only when a solve wants it.
#[derive(Clone, Debug, Default)]
pub(super) struct EtaColumns {
    first: Vec<u32>,
    links: Vec<Link>,
    /// How many updates it has taken in.
    pub updates: usize,
}

impl EtaColumns {
    pub fn clear(&mut self) {
        self.first.clear();
        self.links.clear();
        self.updates = 0;
    }

    /// Takes in the latest updates of a basis of this `size`.
    pub fn catch_up(&mut self, updates: &Updates, size: usize) {
        self.first.resize(size + updates.retired_slots.len(), NONE);
        for update in self.updates..updates.retired_slots.len() {
            self.link(updates.retired_slots[update] as usize, size + update, 1.0);
            for entry in updates.etas.line(update) {
                self.link(entry.index(), size + update, entry.value);
            }
        }
        self.updates = updates.retired_slots.len();
    }

    fn link(&mut self, slot: usize, opened: usize, factor: f64) {
        let next = std::mem::replace(&mut self.first[slot], self.links.len() as u32);
        self.links.push(Link { opened: opened as u32, next, factor });
    }

    /// Passes a slot's final value on to the later slots, and leaves a retired slot zero.
    #[inline]
    pub fn pass_on<const LANES: usize, const SPARSE: bool>(
        &self,
        lanes: &mut Lanes<LANES, SPARSE>,
        slot: usize,
        inverses: &[f64],
    ) {
        let mut next = self.first[slot];
        if next == NONE {
            return;
        }
        let values = if inverses[slot] == 0.0 { lanes.take(slot) } else { lanes.values[slot] };
        if !is_significant(values) {
            return;
        }
        while let Some(link) = self.links.get(next as usize) {
            add_scaled(&mut lanes.values[link.opened as usize], link.factor, values);
            lanes.mark(link.opened as usize);
            lanes.work += 2;
            next = link.next;
        }
    }
}
