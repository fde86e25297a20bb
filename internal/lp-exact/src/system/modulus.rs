//! Arithmetic modulo a prime just below 2⁶⁰, and digits in that base.
//!
//! Residues and digits are *balanced*: they lie within ±p/2. So a negative integer has finitely many
//! digits, and a product has at most 118 bits.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use super::dense::dense_dot;
use lp_number::{Long, Rational};

/// The bits in one digit.
pub(super) const DIGIT_BITS: u32 = 60;

/// So many products of two digits can be added up before the sum has to be reduced.
pub(super) const SAFE_TERMS: usize = 128;

/// A prime `p = 2⁶⁰ − gap`. The gap is small, which makes reduction two multiplications.
#[derive(Clone, Copy, Debug)]
pub(super) struct Modulus {
    pub prime: i64,
    gap: u64,
    /// A multiple of `p` that makes any sum positive, plus `p/2`.
    offset: i128,
    /// `p⁻¹` modulo 2¹²⁸.
    reciprocal: i128,
}

impl Modulus {
    pub const FIRST: Self = Self::below_by(93);

    const fn below_by(gap: u64) -> Self {
        let prime = (1 << DIGIT_BITS) - gap as i128;
        // Each of Newton's steps doubles the number of correct bits, from 3.
        let (mut reciprocal, mut bits) = (prime, 3);
        while bits < 128 {
            reciprocal =
                reciprocal.wrapping_mul(2_i128.wrapping_sub(prime.wrapping_mul(reciprocal)));
            bits *= 2;
        }
        Self { prime: prime as i64, gap, offset: (prime << 66) + prime / 2, reciprocal }
    }

    /// The next prime down.
    pub fn next(mut self) -> Self {
        loop {
            self = Self::below_by(self.gap + 2);
            if self.is_prime() {
                return self;
            }
        }
    }

    /// The Miller–Rabin test, which these bases make exact below 2⁶⁴ (Jiang and Deng, 2014).
    fn is_prime(self) -> bool {
        let twos = (self.prime - 1).trailing_zeros();
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(|base| {
            let mut power = 1;
            for bit in (twos..DIGIT_BITS).rev() {
                let factor = if (self.prime - 1) >> bit & 1 == 1 { base } else { 1 };
                power = self.times(self.times(power, power), factor);
            }
            power == 1
                || (0..twos).any(|_| {
                    let square = self.times(power, power);
                    std::mem::replace(&mut power, square) == -1
                })
        })
    }

    /// The residue of a number of at most 125 bits and a half.
    #[inline(always)]
    pub fn reduce(self, value: i128) -> i64 {
        let value = (value + self.offset) as u128;
        let folded = (value >> 64) * (self.gap << (64 - DIGIT_BITS)) as u128 + value as u64 as u128;
        let folded = (folded >> DIGIT_BITS) as u64 * self.gap + folded as u64 % (1 << DIGIT_BITS);
        let folded = folded as i64;
        (if folded >= self.prime { folded - self.prime } else { folded }) - (self.prime >> 1)
    }

    #[inline(always)]
    pub fn times(self, a: i64, b: i64) -> i64 {
        self.reduce(a as i128 * b as i128)
    }

    /// `multiple / p`. The multiple may have wrapped around, as long as the quotient fits.
    #[inline(always)]
    pub fn divide_exactly(self, multiple: i128) -> i128 {
        multiple.wrapping_mul(self.reciprocal)
    }

    /// Removes and returns the lowest digit.
    #[inline(always)]
    pub fn take_digit(self, value: &mut i128) -> i64 {
        let digit = self.reduce(*value);
        *value = self.divide_exactly(*value - digit as i128);
        digit
    }

    /// The inverse of a residue other than 0, by Euclid's algorithm.
    pub fn inverse(self, residue: i64) -> i64 {
        let (mut a, mut b, mut s, mut t) = (self.prime, residue.abs(), 0, residue.signum());
        while b > 1 {
            (a, b, s, t) = (b, a % b, t, s - a / b * t);
        }
        self.reduce(t.into())
    }

    /// Replaces `digits` by those of an integer, lowest first. Zero has none.
    pub fn write_digits(self, integer: &Rational, digits: &mut Vec<i64>) {
        digits.clear();
        let mut carry = 0;
        if let Some((small, _)) = integer.as_small() {
            carry = small.into();
        } else {
            let (mut rest, prime) = (integer.parts().0.into_owned(), BigInt::from(self.prime));
            while !rest.is_zero() {
                let (quotient, remainder) = rest.div_rem(&prime);
                carry += remainder.to_i128().expect("a remainder is below the prime");
                digits.push(self.take_digit(&mut carry));
                rest = quotient;
            }
        }
        while carry != 0 {
            digits.push(self.take_digit(&mut carry));
        }
    }

    /// Multiplies a number by another, keeping only as many digits as it had.
    pub fn multiply(self, digits: &mut [i64], multiplier: &[i64]) {
        if multiplier == [1] {
            return;
        }
        let (mut backwards, mut carry) = (digits.to_vec(), 0);
        backwards.reverse();
        for (place, digit) in digits.iter_mut().enumerate() {
            let (mut onward, others) = (0, &backwards[backwards.len() - 1 - place..]);
            for (part, others) in multiplier.chunks(SAFE_TERMS).zip(others.chunks(SAFE_TERMS)) {
                carry += dense_dot(part, others);
                *digit = self.take_digit(&mut carry);
                onward += std::mem::replace(&mut carry, *digit as i128);
            }
            carry = onward;
        }
    }

    /// The integer with these digits, by Horner's rule.
    pub fn integer(self, digits: &[i64]) -> Long {
        let Some(top) = digits.iter().rposition(|&digit| digit != 0) else { return Long::ZERO };
        // The top digit decides the sign. With that taken out, borrowing makes every digit positive.
        let (sign, prime) = (digits[top].signum(), self.prime as u64);
        if top == 0 {
            return Long::from_size(vec![digits[0].unsigned_abs()], sign < 0);
        }
        let (mut positive, mut borrow) = (vec![0; (top + 1).next_multiple_of(4)], 0);
        for (positive, &digit) in positive.iter_mut().zip(digits) {
            let digit = digit * sign - borrow;
            borrow = i64::from(digit < 0);
            *positive = (digit + borrow * self.prime) as u64;
        }
        // Four digits in each pass over the words, which gains at most four words.
        let mut words: Vec<u64> = Vec::with_capacity(positive.len());
        for &(mut carries) in positive.as_chunks::<4>().0.iter().rev() {
            words.extend([0; 4]);
            for word in &mut words {
                for carry in carries.iter_mut().rev() {
                    (*word, *carry) = word.carrying_mul(prime, *carry);
                }
            }
        }
        Long::from_size(words, sign < 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_are_those_of_the_tables() {
        assert!(Modulus::FIRST.is_prime());
        let primes = std::iter::successors(Some(Modulus::FIRST), |modulus| Some(modulus.next()));
        let gaps: Vec<u64> = primes.take(6).map(|modulus| modulus.gap).collect();
        assert_eq!(gaps, [93, 107, 173, 179, 257, 279]);
    }

    #[test]
    fn residues_inverses_and_digits_agree_with_long_arithmetic() {
        let (modulus, mut rng) = (Modulus::FIRST.next(), fastrand::Rng::with_seed(3));
        let prime = i128::from(modulus.prime);
        for _ in 0..2000 {
            let near_half = prime * rng.i128(-9..9) + prime / 2 + rng.i128(-1..=1);
            let value = if rng.bool() { rng.i128(..) >> rng.u32(2..127) } else { near_half };
            let residue = modulus.reduce(value);
            assert!(
                (value - i128::from(residue)) % prime == 0 && residue.abs() <= modulus.prime / 2
            );
            assert!(residue == 0 || modulus.times(residue, modulus.inverse(residue)) == 1);

            let (integer, mut digits) = (BigInt::from(value).pow(rng.u32(1..9)), Vec::new());
            modulus.write_digits(&integer.clone().into(), &mut digits);
            assert_eq!(modulus.integer(&digits).to_integer(), integer);
        }
    }
}
