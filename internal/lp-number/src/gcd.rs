//! Greatest common divisors. num-bigint's own is the binary kind, far slower on long numbers.

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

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
    match small.to_u64() {
        Some(word) => gcd_with_word(large, word),
        None => lehmer(small.to_u64_digits(), (large % small).to_u64_digits()),
    }
    .into()
}

/// The greatest common divisor, unless it has over `margin` bits fewer than the larger number.
/// Euclid's remainders never fall below the gcd, so that shows after a few steps.
pub(crate) fn gcd_within(a: &BigInt, b: &BigInt, margin: u64) -> Option<BigInt> {
    let (a, b) = (a.magnitude(), b.magnitude());
    let least_words = (a.bits().max(b.bits()).saturating_sub(margin) / 64) as usize;
    let (mut a, mut b) = (a.max(b).to_u64_digits(), a.min(b).to_u64_digits());
    while !b.is_empty() {
        if b.len() < least_words {
            return None;
        }
        euclid_steps(&mut a, &mut b);
    }
    Some(from_words(&a).into())
}

/// The least common multiple of two positive numbers.
pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    a * (b / gcd(a, b))
}

fn gcd_with_word(large: &BigUint, word: u64) -> BigUint {
    match word {
        0 => large.clone(),
        1 => word.into(),
        _ => word_gcd((large % word).iter_u64_digits().next().unwrap_or(0), word).into(),
    }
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

/// Lehmer's algorithm (Knuth, TAOCP 4.5.2, Algorithm L) on the words of `a >= b`.
fn lehmer(mut a: Vec<u64>, mut b: Vec<u64>) -> BigUint {
    while b.len() > 1 {
        euclid_steps(&mut a, &mut b);
    }
    gcd_with_word(&from_words(&a), b.first().copied().unwrap_or(0))
}

/// Makes at least one step of Euclid's algorithm on `a >= b > 0`.
fn euclid_steps(a: &mut Vec<u64>, b: &mut Vec<u64>) {
    if a.len() < 2 || leading_steps(a, b).is_none() {
        let remainder = from_words(a) % from_words(b);
        *a = std::mem::replace(b, remainder.to_u64_digits());
    }
}

/// Makes those steps of Euclid's algorithm on `a >= b` that the leading bits decide, if they decide
/// any, and returns their product. `a` has at least two words.
pub fn leading_steps(a: &mut Vec<u64>, b: &mut Vec<u64>) -> Option<[i64; 4]> {
    b.resize(a.len(), 0);
    let top = a.len() - 1;
    // 62 leading bits leave room to add a cofactor within an `i64`.
    let shift = 66 - a[top].leading_zeros();
    let leading = |x: &[u64]| ((u128::from(x[top]) << 64 | u128::from(x[top - 1])) >> shift) as i64;
    let matrix = Some(cofactors(leading(a), leading(b))).filter(|matrix| matrix[1] != 0);
    if let Some(matrix) = matrix {
        combine(a, b, matrix);
    }
    trim(a);
    trim(b);
    matrix
}

/// Drops the leading zero words.
pub fn trim(words: &mut Vec<u64>) {
    while words.last().is_some_and(Zero::is_zero) {
        words.pop();
    }
}

/// The product of those steps of Euclid's algorithm that the leading bits decide.
fn cofactors(mut x: i64, mut y: i64) -> [i64; 4] {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        (a, c) = (c, a - quotient * c);
        (b, d) = (d, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    [a, b, c, d]
}

/// Replaces `(x, y)` by `(a x + b y, c x + d y)`, which must fit and not be negative.
pub fn combine(x: &mut [u64], y: &mut [u64], matrix: [i64; 4]) {
    let [a, b, c, d] = matrix.map(i128::from);
    let (mut x_carry, mut y_carry) = (0, 0);
    for (x, y) in x.iter_mut().zip(y) {
        let (old_x, old_y) = (i128::from(*x), i128::from(*y));
        x_carry += a * old_x + b * old_y;
        y_carry += c * old_x + d * old_y;
        (*x, *y) = (x_carry as u64, y_carry as u64);
        x_carry >>= 64;
        y_carry >>= 64;
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;

    #[test]
    fn agrees_with_the_binary_algorithm() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut random = |most: usize| {
            let words: Vec<u64> = (0..rng.usize(0..most))
                .map(|_| [0, u64::MAX, 1, rng.u64(..), rng.u64(..), rng.u64(..)][rng.usize(..6)])
                .collect();
            BigInt::from(from_words(&words))
        };
        for _ in 0..3000 {
            let shared = random(4) + 1;
            let (a, b) = (random(9) * &shared, -random(9) * &shared);
            assert_eq!(gcd(&a, &b), a.gcd(&b), "{a} {b}");
        }
    }
}
