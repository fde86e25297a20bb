//! Rational reconstruction: from a residue to the short fraction that has it.

use num_bigint::{BigInt, BigUint};

use super::modulus::Modulus;
use crate::monitor::{Halt, Monitor};
use lp_number::{combine, from_words, leading_steps, trim};

/// About one quotient in 2⁴⁰ has this many bits by chance. Lehmer's steps never skip so long a one.
const TELLING_BITS: u64 = 40;

/// A fraction that is very likely the one sought.
pub(super) struct Guess {
    pub numerator_bits: u64,
    pub denominator: BigInt,
}

/// Looks for `n/d` with these digits and `|n| d` far below their modulus. It shows in Euclid's algorithm as a
/// huge quotient (Monagan, 2004), so neither part needs a bound of its own.
pub(super) fn reconstruct(
    digits: &[i64],
    base: Modulus,
    monitor: &mut Monitor,
) -> Result<Option<Guess>, Halt> {
    let modulus = BigInt::from(base.prime).pow(digits.len() as u32);
    let residue = base.integer(digits, &mut Vec::new());
    let (mut a, mut b) = (modulus.magnitude().to_u64_digits(), residue.magnitude().to_u64_digits());
    // Up to sign, `a ≡ s · residue` and `b ≡ t · residue`. The signs alternate, so sizes only add.
    let (mut s, mut t) = (vec![0], vec![1]);
    // Earlier quotients are below `d`, so a threshold that grows is in the end misled by none.
    let telling_bits = TELLING_BITS + modulus.bits() / 32;
    while bits(&a) < bits(&b) + telling_bits {
        if a.len() == 1 {
            return Ok(None);
        }
        monitor.spend(20 + (a.len() + t.len()) as u64 / 4)?;
        if let Some(matrix) = leading_steps(&mut a, &mut b) {
            t.push(0);
            s.resize(t.len(), 0);
            combine(&mut s, &mut t, matrix.map(i64::abs));
            trim(&mut t);
        } else {
            let quotient: BigUint = from_words(&a) / from_words(&b);
            let remainder = from_words(&a) - &quotient * from_words(&b);
            let cofactor = from_words(&s) + quotient * from_words(&t);
            a = std::mem::replace(&mut b, remainder.to_u64_digits());
            s = std::mem::replace(&mut t, cofactor.to_u64_digits());
        }
    }
    Ok(Some(Guess { numerator_bits: bits(&b), denominator: from_words(&t).into() }))
}

fn bits(words: &[u64]) -> u64 {
    words.last().map_or(0, |top| 64 * words.len() as u64 - u64::from(top.leading_zeros()))
}
