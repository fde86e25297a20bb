//! Reads decimal integers, eight digits at a time, since they are most of a certificate.

/// The value and the number of the digits, at most eight, with which `text` starts.
#[inline(always)]
fn eight(text: &[u8]) -> (u64, usize) {
    const EACH: u64 = u64::MAX / 255;
    let bytes = text
        .first_chunk()
        .copied()
        .unwrap_or_else(|| std::array::from_fn(|at| text.get(at).copied().unwrap_or(b' ')));
    // A digit becomes 0 to 9. Any other byte has its top bit, or gains it by adding 128 - 10. Only
    // such a byte can carry, and that changes only later ones.
    let values = u64::from_le_bytes(bytes) ^ (0x30 * EACH);
    let others = (values | values.wrapping_add(118 * EACH)) & (128 * EACH);
    let count = others.trailing_zeros() / 8;
    // Shifts the rest out and leading zeros in, then joins digits into twos, fours and the eight.
    let values = values.unbounded_shl(64 - 8 * count);
    let values = (10 * values + (values >> 8)) & 0x00ff_00ff_00ff_00ff;
    let values = (100 * values + (values >> 16)) & 0x0000_ffff_0000_ffff;
    ((10_000 * values + (values >> 32)) & 0xffff_ffff, count as usize)
}

/// The value and the number of the digits with which `text` starts, if there are 1 to 38. Any 38
/// digits fit an `i128`.
#[inline(always)]
pub(super) fn short(text: &[u8]) -> Option<(i128, usize)> {
    const POWERS: [u32; 9] =
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let (first, mut length) = eight(text);
    let (mut value, mut last) = (i128::from(first), length);
    while last == 8 {
        let (next, count) = eight(&text[length..]);
        (length, last) = (length + count, count);
        if length > 38 {
            return None;
        }
        value = value * i128::from(POWERS[count]) + i128::from(next);
    }
    (length > 0).then_some((value, length))
}

/// The numerator, denominator and length of the `7`, `-7` or `-7/2` with which `text` starts, if
/// each part is [`short`] and the denominator is not zero.
#[inline(always)]
pub(super) fn short_fraction(text: &[u8]) -> Option<((i128, i128), usize)> {
    let is_negative = text.first() == Some(&b'-');
    let (size, digits) = short(&text[usize::from(is_negative)..])?;
    let (above, length) = if is_negative { (-size, 1 + digits) } else { (size, digits) };
    let Some(rest) = text[length..].strip_prefix(b"/") else { return Some(((above, 1), length)) };
    let (below, digits) = short(rest)?;
    (below > 0).then_some(((above, below), length + 1 + digits))
}
