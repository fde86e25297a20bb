//! Euclid's algorithm in less than quadratic time: Schönhage's half-gcd, as Möller (2008) arranges it.
//!
//! A step takes a multiple of one remainder from the other, and never goes below a given floor.
//! Steps that keep the leading `n` bits of both above `2^(n/2 + 1)` have a product with entries below
//! `2^(n/2)`. So the bits that were cut off cannot change a sign, and the steps suit the whole numbers.

use num_bigint::BigUint;

use crate::long::from_words;
use crate::product::unsigned_product;

/// For fewer leading bits than this, Lehmer's method is quicker than halving.
const HALVING_BITS: u64 = 64 * 700;

type Pair = [BigUint; 2];

/// The state of the algorithm. The first numbers are `M` times the remainders, where `M` has the
/// determinant 1 and no negative entry. So the remainders keep their gcd.
#[derive(Debug)]
pub struct Euclid {
    /// In no order.
    pub remainders: Pair,
    /// As many rows of `M` as were asked for.
    pub rows: Vec<Pair>,
}

impl Euclid {
    /// Begins with two numbers, and keeps track of up to two `rows`.
    pub fn new(remainders: Pair, rows: usize) -> Self {
        let mut identity = Vec::new();
        for row in 0..rows {
            identity.push([u8::from(row == 0).into(), u8::from(row == 1).into()]);
        }
        Self { remainders, rows: identity }
    }

    /// Makes every step that keeps both remainders at least `2^floor`, so that they end less than
    /// that apart. It stops early if one is `gap` bits shorter than the other, for a gap of 40 or more.
    pub fn reduce(&mut self, floor: u64, gap: u64) {
        let is_over =
            |[a, b]: &Pair| a.bits().min(b.bits()) <= floor || a.bits().abs_diff(b.bits()) >= gap;
        while !is_over(&self.remainders) {
            let bits = self.remainders[0].bits().max(self.remainders[1].bits());
            match (2 * (bits - floor)).min(floor.max(bits / 2)) {
                leading @ HALVING_BITS.. => {
                    self.reduce_leading(bits - leading, leading / 2 + 1, gap)
                }
                _ => self.reduce_by_words(floor),
            }
            if is_over(&self.remainders) || !self.divide(floor) {
                return;
            }
        }
    }

    /// Makes one step, if there is one.
    fn divide(&mut self, floor: u64) -> bool {
        let large = usize::from(self.remainders[0] < self.remainders[1]);
        let (divisor, least) = (&self.remainders[1 - large], BigUint::from(1_u8) << floor);
        let spare = &self.remainders[large] - least;
        if spare < *divisor {
            return false;
        }
        let quotient = spare / divisor;
        self.remainders[large] -= unsigned_product(&quotient, divisor);
        for row in &mut self.rows {
            row[1 - large] += unsigned_product(&quotient, &row[large]);
        }
        true
    }

    /// Makes the steps that suit the remainders without their last `cut` bits.
    fn reduce_leading(&mut self, cut: u64, floor: u64, gap: u64) {
        let [a, b] = &self.remainders;
        let mut leading = Self::new([a >> cut, b >> cut], 2);
        leading.reduce(floor, gap);
        let (times, [p, q], [r, s]) = (unsigned_product, &leading.rows[0], &leading.rows[1]);
        self.remainders = [times(s, a) - times(q, b), times(p, b) - times(r, a)];
        for [x, y] in &mut self.rows {
            (*x, *y) = (times(x, p) + times(y, r), times(x, q) + times(y, s));
        }
    }

    /// Lehmer's method: makes the steps that the leading two words decide, for as long as there are any.
    fn reduce_by_words(&mut self, floor: u64) {
        let (mut remainders, mut rows) = (words(&self.remainders), Vec::new());
        for row in &self.rows {
            rows.push(words(row));
        }
        while let Some(matrix) = leading_steps(&remainders, floor) {
            divide_by(&mut remainders, matrix);
            for row in &mut rows {
                multiply_by(row, matrix);
            }
        }
        self.remainders = numbers(&remainders);
        for (row, words) in self.rows.iter_mut().zip(&rows) {
            *row = numbers(words);
        }
    }
}

/// The words of two numbers side by side, lowest first. The last are not both zero.
type Words = Vec<[u64; 2]>;

/// `[[p, q], [r, s]]`, by rows. No entry reaches 2⁶³.
type Matrix = [u64; 4];

fn words([a, b]: &Pair) -> Words {
    let (mut a, mut b) = (a.iter_u64_digits(), b.iter_u64_digits());
    let mut words = vec![[0; 2]; a.len().max(b.len())];
    for pair in &mut words {
        *pair = [a.next().unwrap_or(0), b.next().unwrap_or(0)];
    }
    words
}

fn numbers(words: &Words) -> Pair {
    let mut own = vec![0; words.len()];
    [0, 1].map(|side| {
        for (word, pair) in own.iter_mut().zip(words) {
            *word = pair[side];
        }
        from_words(&own)
    })
}

#[inline]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// The product of the steps that the leading 128 bits decide, if there are any.
fn leading_steps(words: &Words, floor: u64) -> Option<Matrix> {
    let below = |depth| words.len().checked_sub(depth).map_or([0; 2], |at| words[at]);
    let (top, next, last) = (below(1), below(2), below(3));
    let zeros = (top[0] | top[1]).leading_zeros();
    let leading = |side: usize| {
        let high = u128::from(top[side]) << 64 | u128::from(next[side]);
        high << zeros | u128::from(last[side]) << zeros >> 64
    };
    let (mut a, mut b, mut matrix) = (leading(0), leading(1), [1, 0, 0, 1]);
    let floor = (floor + u64::from(zeros) + 129).saturating_sub(64 * words.len() as u64).max(65);
    // The same argument again, with the leading word of the two. Each round gains about 31 bits.
    for _ in 0..2 {
        let cut = 64 - (a | b).leading_zeros();
        let own_floor = (floor + 1 - u64::from(cut)).max(33);
        let [p, q, r, s] = word_steps((a >> cut) as u64, (b >> cut) as u64, own_floor);
        let times = |x: u64, y: u128| y.wrapping_mul(x.into());
        (a, b) = (times(s, a).wrapping_sub(times(q, b)), times(p, b).wrapping_sub(times(r, a)));
        let [w, x, y, z] = matrix;
        matrix = [w * p + x * r, w * q + x * s, y * p + z * r, y * q + z * s];
    }
    (matrix != [1, 0, 0, 1]).then_some(matrix)
}

fn word_steps(mut a: u64, mut b: u64, floor: u64) -> Matrix {
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    if floor < 64 && a.min(b) >> floor > 0 {
        let least = 1 << floor;
        while a.abs_diff(b) >= least {
            let quotient = (a - least) / b;
            (a, q, s) = (a - quotient * b, q + quotient * p, s + quotient * r);
            let quotient = (b - least) / a;
            (b, p, r) = (b - quotient * a, p + quotient * q, r + quotient * s);
        }
    }
    [p, q, r, s]
}

/// Multiplies a column by the matrix's inverse. It is checked to keep the gcd, whatever chose it.
fn divide_by(column: &mut Words, [p, q, r, s]: Matrix) {
    assert!(wide(p, s) == wide(q, r) + 1 && (p | q | r | s) >> 63 == 0);
    let (mut first, mut second) = (0_i128, 0_i128);
    for pair in column.iter_mut() {
        let [a, b] = *pair;
        first += wide(s, a).cast_signed() - wide(q, b).cast_signed();
        second += wide(p, b).cast_signed() - wide(r, a).cast_signed();
        *pair = [first as u64, second as u64];
        (first, second) = (first >> 64, second >> 64);
    }
    assert!(first == 0 && second == 0);
    while column.last() == Some(&[0, 0]) {
        column.pop();
    }
}

/// Multiplies a row by the matrix.
fn multiply_by(row: &mut Words, [p, q, r, s]: Matrix) {
    let (mut first, mut second) = (0, 0);
    for pair in row.iter_mut() {
        let [x, y] = *pair;
        first += wide(x, p) + wide(y, r);
        second += wide(x, q) + wide(y, s);
        *pair = [first as u64, second as u64];
        (first, second) = (first >> 64, second >> 64);
    }
    if first | second != 0 {
        row.push([first as u64, second as u64]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::long::tests::awkward;

    #[test]
    fn the_remainders_end_close_together_above_the_floor_and_give_back_the_numbers() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in (1..600).map(|round| 1 + round % 9).chain([700, 3000]) {
            let numbers = [(); 2].map(|()| awkward(length, &mut rng) + 1_u8);
            let floor = rng.u64(..numbers[0].bits().min(numbers[1].bits())) / rng.u64(1..4);
            let mut euclid = Euclid::new(numbers.clone(), 2);
            euclid.reduce(floor, u64::MAX);
            let [a, b] = &euclid.remainders;
            assert!(a.min(b).bits() > floor && (a.max(b) - a.min(b)).bits() <= floor);
            for ([x, y], number) in euclid.rows.iter().zip(&numbers) {
                assert_eq!(x * a + y * b, *number);
            }
        }
    }
}
