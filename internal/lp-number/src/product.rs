//! Products of very long integers, by a number-theoretic transform (Pollard, 1971). num-bigint's own
//! take thirty times as long at ten times the digits.

use num_bigint::{BigInt, BigUint};

use crate::long::from_words;

/// With a shorter factor, num-bigint is the quicker.
const TRANSFORM_BITS: u64 = 64 * 2500;

/// 29 · 2⁵⁷ + 1, of whose multiplicative group 3 is a generator.
const PRIME: u64 = (29 << 57) + 1;

/// `PRIME⁻¹` modulo 2⁶⁴, since `(1 + x)(1 - x) = 1 - x²` and 2⁶⁴ divides `x²`.
const PRIME_INVERSE: u64 = 2_u64.wrapping_sub(PRIME);

/// 1 in Montgomery's form, where `x` is held as `x · 2⁶⁴`.
const ONE: u64 = ((1 << 64) % PRIME as u128) as u64;

/// A prime that has nothing to do with the transform, by which its result is checked.
const WITNESS: u64 = u64::MAX - 58;

/// `a * b`, in nearly linear time.
pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt::from_biguint(a.sign() * b.sign(), unsigned_product(a.magnitude(), b.magnitude()))
}

/// `base` to the power `exponent`, likewise.
pub fn power(base: u64, exponent: u32) -> BigInt {
    let mut power = BigInt::from(1);
    for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
        power = product(&power, &power) * if exponent >> bit & 1 == 1 { base } else { 1 };
    }
    power
}

pub(crate) fn unsigned_product(a: &BigUint, b: &BigUint) -> BigUint {
    if a.bits().min(b.bits()) < TRANSFORM_BITS {
        return a * b;
    }
    let result = convolve(a, b);
    // So the transform need not be taken on trust.
    let expected = (a % WITNESS) * (b % WITNESS) % WITNESS;
    assert!(&result % WITNESS == expected, "a long product fails its check");
    result
}

/// Cuts both numbers into pieces of `width` bits, and multiplies them as polynomials in `2^width`.
fn convolve(a: &BigUint, b: &BigUint) -> BigUint {
    // A coefficient is a sum of `terms` products of two pieces, and must stay below the prime.
    let terms = |width| u128::from(a.bits().min(b.bits()).div_ceil(width));
    let mut width = 30;
    while terms(width) << (2 * width) >= u128::from(PRIME) {
        width -= 1;
    }
    let length = (a.bits().div_ceil(width) + b.bits().div_ceil(width)).next_power_of_two() as usize;
    let root = raise(3 * ONE % PRIME, (PRIME - 1) / length as u64);
    let (mut left, mut right) = (pieces(a, width, length), pieces(b, width, length));
    let roots = powers_by_reversed_bits(root, length / 2);
    split(&mut left, &roots, 0);
    split(&mut right, &roots, 0);
    // Each `times` divides by 2⁶⁴, and joining multiplies by the length. This undoes both.
    let scale = (u128::from(ONE) * u128::from(ONE) % u128::from(PRIME)) as u64;
    let scale = times(scale, raise(times(length as u64, scale), PRIME - 2));
    for (x, &y) in left.iter_mut().zip(&right) {
        *x = times(times(*x, y), scale);
    }
    join(&mut left, &powers_by_reversed_bits(raise(root, PRIME - 2), length / 2), 0);
    let (mut words, mut carry, mut shift) = (Vec::new(), 0_u128, 0);
    for coefficient in left {
        carry += u128::from(coefficient) << shift;
        shift += width;
        if shift >= 64 {
            words.push(carry as u64);
            (carry, shift) = (carry >> 64, shift - 64);
        }
    }
    words.extend([carry as u64, (carry >> 64) as u64]);
    from_words(&words)
}

fn pieces(number: &BigUint, width: u64, length: usize) -> Vec<u64> {
    let (mut words, mut pieces) = (number.iter_u64_digits(), vec![0; length]);
    let (mut waiting, mut bits) = (0_u128, 0);
    for piece in &mut pieces {
        if bits < width {
            waiting |= u128::from(words.next().unwrap_or(0)) << bits;
            bits += 64;
        }
        *piece = waiting as u64 % (1 << width);
        (waiting, bits) = (waiting >> width, bits - width);
    }
    pieces
}

/// From a polynomial modulo `xⁿ - r²` to its remainders modulo `x^(n/2) ∓ r`, and so on down to its
/// values. Here `r` is `roots[node]`, and its square roots and those of `-r` are at `2 node` and after.
fn split(values: &mut [u64], roots: &[u64], node: usize) {
    let ((low, high), root) = (values.split_at_mut(values.len() / 2), roots[node]);
    for (x, y) in low.iter_mut().zip(high.iter_mut()) {
        let turned = times(*y, root);
        (*x, *y) = (reduced(*x + turned), reduced(*x + PRIME - turned));
    }
    if low.len() > 1 {
        split(low, roots, 2 * node);
        split(high, roots, 2 * node + 1);
    }
}

/// Undoes [`split`], given the inverses of its roots, except that each level doubles the values.
fn join(values: &mut [u64], inverses: &[u64], node: usize) {
    let ((low, high), inverse) = (values.split_at_mut(values.len() / 2), inverses[node]);
    if low.len() > 1 {
        join(low, inverses, 2 * node);
        join(high, inverses, 2 * node + 1);
    }
    for (x, y) in low.iter_mut().zip(high) {
        (*x, *y) = (reduced(*x + *y), times(*x + PRIME - *y, inverse));
    }
}

/// The first `count` powers of `root`, each at the place whose bits are its exponent's backwards.
fn powers_by_reversed_bits(root: u64, count: usize) -> Vec<u64> {
    let mut powers = vec![ONE];
    while powers.len() < count {
        let factor = raise(root, (count / (2 * powers.len())) as u64);
        for at in 0..powers.len() {
            powers.push(times(powers[at], factor));
        }
    }
    powers
}

/// The residue of a number below twice the prime.
#[inline]
fn reduced(value: u64) -> u64 {
    value.min(value.wrapping_sub(PRIME))
}

/// `a b / 2⁶⁴` modulo the prime (Montgomery, 1985), where `b` is below it.
#[inline]
fn times(a: u64, b: u64) -> u64 {
    let wide = u128::from(a) * u128::from(b);
    let multiple = u128::from((wide as u64).wrapping_mul(PRIME_INVERSE)) * u128::from(PRIME);
    let difference = ((wide >> 64) as u64).wrapping_sub((multiple >> 64) as u64);
    difference.min(difference.wrapping_add(PRIME))
}

fn raise(base: u64, exponent: u64) -> u64 {
    let mut power = ONE;
    for bit in (0..64).rev() {
        power = times(times(power, power), if exponent >> bit & 1 == 1 { base } else { ONE });
    }
    power
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::long::tests::awkward;

    #[test]
    fn the_transform_agrees_with_num_bigint() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let [a, b] = [70, 9].map(|most| awkward(rng.usize(..most), &mut rng) + 1_u8);
            assert_eq!(convolve(&a, &b), &a * &b);
        }
        // All ones make every coefficient as large as it can be.
        for bits in (1..400).chain([12_000, 12_024, 45_000, 170_000]) {
            let ones = (BigUint::from(1_u8) << bits) - 1_u8;
            assert_eq!(convolve(&ones, &ones), &ones * &ones);
        }
    }

    #[test]
    fn long_products_and_powers_keep_their_signs() {
        let long = power(7, 60_001);
        assert_eq!(long, BigInt::from(7).pow(60_001));
        assert_eq!(product(&-&long, &(&long + 1)), -&long * (&long + 1));
        assert_eq!((power(7, 0), product(&long, &BigInt::ZERO)), (1.into(), 0.into()));
    }
}
