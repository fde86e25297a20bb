//! Rational reconstruction: from a residue to the short fraction that has it.

use lp_number::{Euclid, power};
use num_bigint::BigInt;

use super::modulus::Modulus;
use crate::monitor::{Halt, Monitor};

/// About one quotient in 2⁴⁰ has this many bits by chance.
const TELLING_BITS: u64 = 40;

/// A fraction that is very likely the one sought. Nothing rests on that.
pub(super) struct Guess {
    pub numerator_bits: u64,
    pub denominator: BigInt,
}

/// The work of one reconstruction from so many digits.
pub(super) fn reconstruction_work(digits: usize) -> u64 {
    (digits * (50 + digits.min(2000) / 4)) as u64
}

/// The step after which to try again. It balances the cost of the tries against that of the steps too many.
pub(super) fn next_try(steps: usize, try_work: u64, step_work: u64) -> usize {
    steps + 1 + ((steps as u64 * try_work / step_work).isqrt() as usize).min(steps / 2)
}

/// Looks for `n/d` with these digits and `|n| d` far below their modulus. It shows in Euclid's algorithm as a
/// huge quotient (Monagan, 2004), so neither part needs a bound of its own.
pub(super) fn reconstruct(
    digits: &[i64],
    base: Modulus,
    monitor: &mut Monitor,
) -> Result<Option<Guess>, Halt> {
    monitor.spend(reconstruction_work(digits.len()))?;
    let modulus = power(base.prime as u64, digits.len() as u32).into_parts().1;
    // Earlier quotients are below `d`, so a threshold that grows is in the end misled by none.
    let telling_bits = TELLING_BITS + modulus.bits() / 64;
    let mut euclid = Euclid::new([modulus, base.integer(digits).to_integer().into_parts().1], 1);
    euclid.reduce(0, telling_bits);
    // Up to sign, each remainder is congruent to the residue times the other's entry in the first row.
    let bits = [euclid.remainders[0].bits(), euclid.remainders[1].bits()];
    let short = usize::from(bits[1] < bits[0]);
    let denominator = std::mem::take(&mut euclid.rows[0][1 - short]).into();
    let guess = Guess { numerator_bits: bits[short], denominator };
    Ok((bits[1 - short] >= bits[short] + telling_bits).then_some(guess))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_of_every_shape_are_found_from_barely_enough_digits() {
        let (base, monitor) = (Modulus::FIRST, &mut Monitor::default());
        for (above, below) in [(0, 0), (1, 1), (300, 0), (0, 300), (500, 200), (9000, 8000)] {
            let (numerator, denominator) = (power(7, above), power(10, below));
            let count = ((numerator.bits() + denominator.bits()) * 33 / 32 + 110) as u32 / 60;
            let modulus = power(base.prime as u64, count);
            let residue = -&numerator * denominator.modinv(&modulus).unwrap() % modulus;
            let mut digits = Vec::new();
            base.write_digits(&residue.into(), &mut digits);
            digits.resize(count as usize, 0);
            let guess = reconstruct(&digits, base, monitor).unwrap().unwrap();
            assert_eq!((guess.numerator_bits, guess.denominator), (numerator.bits(), denominator));
            if below > 1 && above > 1 {
                assert!(
                    reconstruct(&digits[..digits.len() * 3 / 4], base, monitor).unwrap().is_none()
                );
            }
        }
    }
}
