//! Long integers as bare words, for sums and comparisons that allocate little or nothing.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};

use crate::gcd::{from_words, trim};

/// A sign, and a size in little-endian words of which the last is not zero.
#[derive(Clone, Debug)]
pub(crate) struct Long {
    pub(crate) sign: Ordering,
    pub(crate) words: Vec<u64>,
}

impl Long {
    pub(crate) fn new(integer: &BigInt) -> Self {
        Self { sign: integer.sign().cmp(&Sign::NoSign), words: integer.magnitude().to_u64_digits() }
    }

    pub(crate) fn to_integer(&self) -> BigInt {
        let sign = if self.sign.is_lt() { Sign::Minus } else { Sign::Plus };
        BigInt::from_biguint(sign, from_words(&self.words))
    }

    /// The number that these words hold in two's complement.
    pub(crate) fn from_sum(mut words: Vec<u64>) -> Self {
        let is_negative = words.last().is_some_and(|top| top.cast_signed() < 0);
        if is_negative {
            let mut carry = true;
            for word in &mut words {
                (*word, carry) = (!*word).overflowing_add(carry.into());
            }
        }
        trim(&mut words);
        Self { sign: if is_negative { Ordering::Less } else { words.len().cmp(&0) }, words }
    }

    /// Adds `self * factor` to a sum in two's complement, which has room for it.
    #[inline]
    pub(crate) fn add_multiple_to(&self, sum: &mut [u64], factor: i64) {
        let (low, high) = sum.split_at_mut(self.words.len());
        // Subtracting is adding to the complement, and taking the complement again.
        let flip = if (factor < 0) == self.sign.is_lt() { 0 } else { u64::MAX };
        let (factor, mut carry) = (factor.unsigned_abs() as u128, 0);
        for (word, &own) in low.iter_mut().zip(&self.words) {
            let total = own as u128 * factor + (*word ^ flip) as u128 + carry as u128;
            (*word, carry) = (total as u64 ^ flip, (total >> 64) as u64);
        }
        for word in high {
            let (total, overflows) = (*word ^ flip).overflowing_add(carry);
            (*word, carry) = (total ^ flip, overflows as u64);
        }
    }

    /// Compares `|self| * own_factor` with `|other| * other_factor`.
    pub(crate) fn compare_sizes(
        &self,
        own_factor: u64,
        other: &Self,
        other_factor: u64,
    ) -> Ordering {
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
