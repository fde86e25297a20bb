//! Numbers that look random, but are the same in every run.

/// Scatters the bits of a word (the mixer of SplitMix64).
pub(crate) fn mix(word: u64) -> u64 {
    let mut bits = word.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// A hash of the entries of a line that ignores their order and a common factor.
pub(crate) fn hash_direction(entries: impl Iterator<Item = (usize, f64)> + Clone) -> u64 {
    let first = entries.clone().min_by_key(|entry| entry.0).map_or(1.0, |entry| entry.1);
    let hash = |(index, value): (usize, f64)| mix(mix(index as u64) ^ (value / first).to_bits());
    entries.map(hash).fold(0, u64::wrapping_add)
}

#[derive(Default)]
pub(crate) struct Random(u64);

impl Random {
    /// A number in `0..end`.
    pub fn below(&mut self, end: usize) -> usize {
        (self.unit() * end as f64) as usize
    }

    /// A number in `[0, 1)`.
    pub fn unit(&mut self) -> f64 {
        self.0 += 1;
        (mix(self.0) >> 11) as f64 / (1_u64 << 53) as f64
    }
}
