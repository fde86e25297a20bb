//! Numbers that look random, but are the same in every run.

/// A number in `[1, 2)` that depends only on the arguments (SplitMix64's mixer).
#[inline]
pub(crate) fn jitter(index: usize, salt: u64) -> f64 {
    let mut bits = (index as u64 + 1).wrapping_add(salt << 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    f64::from_bits(1f64.to_bits() | bits >> 12)
}
