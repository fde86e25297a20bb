//! Greatest common divisors. num-bigint's own is the binary kind, far slower on long numbers.

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use crate::euclid::Euclid;
use crate::product::product;

/// To remove fewer bits than this, [`Euclid`] makes only steps that it checks one by one.
const CHECKED_BITS: u64 = 4096;

/// Stein's algorithm, after one division that levels very different sizes.
#[inline]
pub fn word_gcd(a: u64, b: u64) -> u64 {
    let (mut a, large) = (a.min(b), a.max(b));
    if a <= 1 {
        return if a == 0 { large } else { 1 };
    }
    let mut b = large % a;
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

/// The non-negative greatest common divisor.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.magnitude(), b.magnitude());
    let (large, small) = if a >= b { (a, b) } else { (b, a) };
    if let Some(word) = small.to_u64() {
        return gcd_with_word(large, word).into();
    }
    let remainder = large % small;
    if let Some(word) = remainder.to_u64() {
        return gcd_with_word(small, word).into();
    }
    let mut euclid = Euclid::new([small.clone(), remainder], 0);
    euclid.reduce(64, u64::MAX);
    let [x, y] = &euclid.remainders;
    let difference = (x.max(y) - x.min(y)).to_u64().expect("the remainders end within a word");
    checked(gcd_with_word(x, difference), a, b)
}

/// An integer combination of two numbers that divides both is their gcd, however it was found.
fn checked(divisor: BigUint, a: &BigUint, b: &BigUint) -> BigInt {
    let removed = a.bits().min(b.bits()).saturating_sub(divisor.bits());
    let divides = |number: &BigUint| divisor.bits() == 1 || (number % &divisor).is_zero();
    assert!(removed < CHECKED_BITS || (divides(a) && divides(b)), "a gcd fails its check");
    divisor.into()
}

/// The greatest common divisor, unless it has over `margin` bits fewer than the larger number.
/// Euclid's remainders never fall below the gcd, so that shows after a few steps.
pub(crate) fn gcd_within(a: &BigInt, b: &BigInt, margin: u64) -> Option<BigInt> {
    if a.is_zero() || b.is_zero() {
        return Some(gcd(a, b));
    }
    let mut euclid = Euclid::new([a.magnitude().clone(), b.magnitude().clone()], 0);
    euclid.reduce(a.bits().max(b.bits()).saturating_sub(margin + 1), u64::MAX);
    let [x, y] = euclid.remainders;
    (x == y).then(|| checked(x, a.magnitude(), b.magnitude()))
}

/// The greatest common divisor, if Euclid's algorithm has at most `effort` bits to remove.
pub(crate) fn quick_gcd(a: &BigInt, b: &BigInt, effort: u64) -> Option<BigInt> {
    if a.bits().min(b.bits()) <= effort { Some(gcd(a, b)) } else { gcd_within(a, b, effort) }
}

/// The least common multiple of two positive numbers.
pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    product(a, &(b / gcd(a, b)))
}

fn gcd_with_word(large: &BigUint, word: u64) -> BigUint {
    match word {
        0 => large.clone(),
        1 => word.into(),
        _ => word_gcd((large % word).iter_u64_digits().next().unwrap_or(0), word).into(),
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;
    use crate::long::tests::awkward;

    #[test]
    fn agrees_with_the_binary_algorithm() {
        let mut rng = fastrand::Rng::with_seed(1);
        for most in [9; 3000].into_iter().chain([100; 20]) {
            let mut random = |most| BigInt::from(awkward(rng.usize(..most), &mut rng));
            let shared = random(most / 2) + 1_u8;
            let (a, b) = (random(most) * &shared, -random(most) * &shared);
            let (expected, margin) = (a.gcd(&b), rng.u64(..500));
            assert_eq!(gcd(&a, &b), expected, "{a} {b}");
            let is_near = expected.bits() + margin >= a.bits().max(b.bits());
            assert_eq!(gcd_within(&a, &b, margin), is_near.then_some(expected), "{a} {b}");
        }
    }

    /// The two are built from their gcd and from the quotients of Euclid's algorithm, short and long.
    #[test]
    fn finds_the_divisor_that_very_long_numbers_were_built_on() {
        let mut rng = fastrand::Rng::with_seed(2);
        for (divisor_words, quotient_words) in [(0, 1), (3, 4), (500, 30), (40, 400)] {
            let divisor = BigInt::from(awkward(divisor_words, &mut rng)) + 1_u8;
            let (mut a, mut b) = (divisor.clone(), BigInt::ZERO);
            while a.bits() < 150_000 {
                let quotient = BigInt::from(awkward(rng.usize(..=quotient_words), &mut rng)) + 1_u8;
                (a, b) = (&a * quotient + b, a);
            }
            assert_eq!(gcd(&a, &b), divisor);
        }
    }
}
