//! Finding a variable by its name, which is done for every term. A short name is all in its slot, so
//! that finding it touches one place in memory.

use std::hash::{BuildHasher, RandomState};

/// The position of each name, which is the order in which it was added.
pub struct Positions {
    /// The names, end to end.
    text: String,
    /// Where each name ends in `text`.
    ends: Vec<usize>,
    /// At most three quarters are in use, and their count is a power of two.
    slots: Vec<Slot>,
    /// Random, so that no file can be made to collide. Nothing else depends on it.
    seed: u64,
}

#[derive(Clone, Copy)]
struct Slot {
    /// The bytes of a short name, or a hash of a longer one with the top bit set. It is 0 if empty.
    key: u64,
    position: usize,
}

const EMPTY: Slot = Slot { key: 0, position: 0 };

/// The longest name that fits in a key, beside the bit that marks where it starts.
const SHORT: usize = 7;

fn mix(word: u64) -> u64 {
    let product = u128::from(word) * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}

impl Positions {
    pub fn new() -> Self {
        let seed = RandomState::new().hash_one(0);
        Self { text: String::new(), ends: Vec::new(), slots: vec![EMPTY; 16], seed }
    }

    fn name(&self, position: usize) -> &str {
        let start = if position == 0 { 0 } else { self.ends[position - 1] };
        &self.text[start..self.ends[position]]
    }

    fn key(&self, name: &str) -> u64 {
        let is_short = name.len() <= SHORT;
        let (mut key, mut rest) = (if is_short { 1 } else { self.seed }, name.as_bytes());
        while let [byte, others @ ..] = rest {
            key = if is_short { key << 8 } else { mix(key) } ^ u64::from(*byte);
            rest = others;
        }
        key | u64::from(!is_short) << 63
    }

    /// The first slot that is empty or wanted, from where this key belongs.
    fn find(&self, key: u64, is_wanted: impl Fn(&Slot) -> bool) -> usize {
        let mask = self.slots.len() - 1;
        let mut at = mix(mix(key ^ self.seed)) as usize & mask;
        while self.slots[at].key != EMPTY.key && !is_wanted(&self.slots[at]) {
            at = (at + 1) & mask;
        }
        at
    }

    pub fn get(&self, name: &str) -> Option<&usize> {
        let key = self.key(name);
        let has_name = |slot: &Slot| {
            slot.key == key && (name.len() <= SHORT || self.name(slot.position) == name)
        };
        let slot = &self.slots[self.find(key, has_name)];
        (slot.key == key).then_some(&slot.position)
    }

    pub fn contains_key(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// Adds a name, which takes the place of any earlier one that is the same.
    pub fn push(&mut self, name: &str) {
        let (key, position) = (self.key(name), self.ends.len());
        if 4 * position >= 3 * self.slots.len() {
            let doubled = vec![EMPTY; 2 * self.slots.len()];
            for slot in std::mem::replace(&mut self.slots, doubled) {
                if slot.key != EMPTY.key {
                    let at = self.find(slot.key, |_| false);
                    self.slots[at] = slot;
                }
            }
        }
        let at = self.find(key, |slot| slot.key == key && self.name(slot.position) == name);
        self.slots[at] = Slot { key, position };
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }
}
