//! Long integers as bare words, for sums and comparisons that allocate little or nothing.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};

/// A sign and a size.
#[derive(Clone, Debug)]
pub struct Long {
    /// How the number compares with zero.
    pub(crate) sign: Ordering,
    /// Little-endian, and the last is not zero.
    pub(crate) words: Vec<u64>,
}

/// The number with these little-endian words.
pub fn from_words(words: &[u64]) -> BigUint {
    match *words {
        [word] => word.into(),
        [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
        _ => {
            let mut halves = vec![0; 2 * words.len()];
            for (pair, &word) in halves.chunks_exact_mut(2).zip(words) {
                pair.copy_from_slice(&[word as u32, (word >> 32) as u32]);
            }
            BigUint::new(halves)
        }
    }
}

/// Adds `carry` to a sum in two's complement.
#[inline]
fn add_word(sum: &mut [u64], mut carry: u64) {
    for word in sum {
        let (total, overflows) = word.overflowing_add(carry);
        (*word, carry) = (total, 1);
        if !overflows {
            return;
        }
    }
}

fn negate(sum: &mut [u64]) {
    for word in sum.iter_mut() {
        *word = !*word;
    }
    add_word(sum, 1);
}

#[inline]
fn add_multiple(sum: &mut [u64], words: &[u64], factor: u64) {
    let ((low, high), mut carry) = (sum.split_at_mut(words.len()), 0);
    for (word, &own) in low.iter_mut().zip(words) {
        (*word, carry) = own.carrying_mul_add(factor, *word, carry);
    }
    add_word(high, carry);
}

/// Four multiples in one pass. With factors below 2⁶², no column's total overflows.
fn add_four_multiples(sum: &mut [u64], batch: &[(&[u64], u64); 4]) {
    let [(a, p), (b, q), (c, r), (d, s)] = *batch;
    let length = a.len().min(b.len()).min(c.len()).min(d.len());
    let ((low, high), mut total) = (sum.split_at_mut(length), 0);
    let (a, b, c, d) = (&a[..length], &b[..length], &c[..length], &d[..length]);
    let wide = |word: u64, factor: u64| u128::from(word) * u128::from(factor);
    for at in 0..length {
        let column = wide(a[at], p) + wide(b[at], q) + wide(c[at], r) + wide(d[at], s);
        total = (total >> 64) + u128::from(low[at]) + column;
        low[at] = total as u64;
    }
    add_word(high, (total >> 64) as u64);
    for &(words, factor) in batch {
        add_multiple(high, &words[length..], factor);
    }
}

impl Long {
    /// The number 0.
    pub const ZERO: Self = Self { sign: Ordering::Equal, words: Vec::new() };

    /// The same number as `integer`.
    pub fn new(integer: &BigInt) -> Self {
        Self { sign: integer.sign().cmp(&Sign::NoSign), words: integer.magnitude().to_u64_digits() }
    }

    /// The number with this size, in little-endian words.
    pub fn from_size(mut words: Vec<u64>, is_negative: bool) -> Self {
        while words.last() == Some(&0) {
            words.pop();
        }
        let sign = words.len().cmp(&0);
        Self { sign: if is_negative { sign.reverse() } else { sign }, words }
    }

    /// The size in little-endian words, and whether the number is negative.
    pub fn into_size(self) -> (Vec<u64>, bool) {
        (self.words, self.sign.is_lt())
    }

    /// The same number as a `BigInt`.
    pub fn to_integer(&self) -> BigInt {
        let sign = if self.sign.is_lt() { Sign::Minus } else { Sign::Plus };
        BigInt::from_biguint(sign, from_words(&self.words))
    }

    /// The bits in its size.
    #[inline]
    pub fn bits(&self) -> u64 {
        let length = 64 * self.words.len() as u64;
        self.words.last().map_or(0, |top| length - u64::from(top.leading_zeros()))
    }

    /// The sum of each number times its factor.
    pub fn combination(terms: &[(&Self, i128)]) -> Self {
        let mut longest = 0;
        for (long, _) in terms {
            longest = longest.max(long.words.len());
        }
        // Two words more for a factor, and one for the sign and the carries of many terms.
        let mut sum = vec![0; longest + 3];
        Self::add_sizes(&mut sum, terms, true);
        negate(&mut sum);
        Self::add_sizes(&mut sum, terms, false);
        let is_negative = sum[longest + 2].cast_signed() < 0;
        if is_negative {
            negate(&mut sum);
        }
        Self::from_size(sum, is_negative)
    }

    /// Adds the sizes of the negative products, or of the others.
    fn add_sizes(sum: &mut [u64], terms: &[(&Self, i128)], are_negative: bool) {
        let (mut batch, mut waiting) = ([(&[][..], 0); 4], 0);
        for &(long, factor) in terms {
            let (words, size) = (&long.words[..], factor.unsigned_abs());
            if ((factor < 0) != long.sign.is_lt()) != are_negative {
                continue;
            } else if size >> 62 == 0 && words.len() >= 8 {
                (batch[waiting], waiting) = ((words, size as u64), (waiting + 1) % 4);
                if waiting == 0 {
                    add_four_multiples(sum, &batch);
                }
            } else {
                add_multiple(sum, words, size as u64);
                if size >> 64 != 0 {
                    add_multiple(&mut sum[1..], words, (size >> 64) as u64);
                }
            }
        }
        for &(words, factor) in &batch[..waiting] {
            add_multiple(sum, words, factor);
        }
    }

    /// Compares `|self| * own_factor` with `|other| * other_factor`. None of the four is zero.
    pub(crate) fn compare_sizes(
        &self,
        own_factor: u64,
        other: &Self,
        other_factor: u64,
    ) -> Ordering {
        // A product of numbers of `a` and `b` bits has `a + b` bits, or one fewer.
        let bits = |long: &Self, factor: u64| long.bits() + u64::from(factor.ilog2());
        let (own_bits, other_bits) = (bits(self, own_factor), bits(other, other_factor));
        if own_bits.abs_diff(other_bits) > 1 {
            return own_bits.cmp(&other_bits);
        } else if own_factor == other_factor && self.words.len() == other.words.len() {
            return self.words.iter().rev().cmp(other.words.iter().rev());
        }
        let (mut left, mut right, mut order) = (0_u128, 0_u128, Ordering::Equal);
        for at in 0..=self.words.len().max(other.words.len()) {
            let word = |long: &Self| long.words.get(at).map_or(0, |&word| word as u128);
            left = (left >> 64) + word(self) * own_factor as u128;
            right = (right >> 64) + word(other) * other_factor as u128;
            order = (left as u64).cmp(&(right as u64)).then(order);
        }
        order
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    /// A number of up to so many words, many of which make carries run far.
    pub(crate) fn awkward(length: usize, rng: &mut fastrand::Rng) -> BigUint {
        let kinds = [2, 6, 6][rng.usize(..3)];
        let word = |_| [u64::MAX, 0, 1, rng.u64(..), rng.u64(..), rng.u64(..)][rng.usize(..kinds)];
        from_words(&(0..length).map(word).collect::<Vec<_>>())
    }

    #[test]
    fn a_combination_agrees_with_num_bigint() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let (mut terms, mut expected) = (Vec::new(), BigInt::ZERO);
            for _ in 0..rng.usize(..30) {
                let number = BigInt::from(awkward(rng.usize(..20), &mut rng)) * rng.i8(-1..=1);
                let edge = (1 << 62) - i128::from(rng.u8(..4) > 0);
                let factor =
                    [edge, -edge, i128::MIN, rng.i128(..) >> rng.u32(..128), 3][rng.usize(..5)];
                expected += &number * factor;
                terms.push((Long::new(&number), factor));
            }
            let terms: Vec<_> = terms.iter().map(|(long, factor)| (long, *factor)).collect();
            let sum = Long::combination(&terms);
            assert_eq!((sum.to_integer(), sum.bits()), (expected.clone(), expected.bits()));
            assert_eq!(sum.sign, expected.cmp(&BigInt::ZERO));
        }
    }
}
