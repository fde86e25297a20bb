//! Dixon's p-adic lifting (1982): the solution of `M x = b`, one digit in base `p` at a time.
//!
//! The matrix and the right side are written in the same base, so each step is done in machine
//! words however long they are. The digits of a fraction never end, so they serve only to find a
//! common denominator `d`. The digits of `d x` do end, and their ending proves the result.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::ToPrimitive;

use super::Oriented;
use super::modulus::{DIGIT_BITS, Modulus};
use super::reconstruct::{Guess, reconstruct};
use super::sparse::{Cell, Sparse, add_dot, dot};
use crate::control::{Halt, Monitor};
use crate::number::Rational;

/// Numerators, and their positive denominator.
pub(super) type Quotients = (Vec<BigInt>, BigInt);

/// Solves `matrix · x = right_side`, for a right side of integers.
pub(super) fn solve(
    matrix: &Oriented,
    right_side: &[Rational],
    monitor: &mut Monitor,
) -> Result<Quotients, Halt> {
    let right_side = RightSide::new(right_side, matrix.modulus, monitor)?;
    let (mut denominator, mut expected_digits) = (BigInt::from(1), 0);
    let mut patience = 1;
    loop {
        let mut lifting = Lifting::new(matrix, &right_side, &denominator);
        match lifting.run(expected_digits.max(patience), monitor)? {
            Finding::Solution((numerators, factor)) => {
                return Ok((numerators, denominator * factor));
            }
            Finding::Factor(guess) => {
                expected_digits = (guess.numerator_bits / u64::from(DIGIT_BITS)) as usize;
                denominator *= guess.denominator;
            }
        }
        // A wrong guess is unlikely but possible, and enough digits rule it out.
        patience *= 4;
    }
}

/// A right side with a column for each digit, the highest first.
struct RightSide {
    digits: Sparse,
    length: usize,
}

impl RightSide {
    fn new(integers: &[Rational], modulus: Modulus, monitor: &mut Monitor) -> Result<Self, Halt> {
        let (mut cells, mut digits, mut length) = (Vec::new(), Vec::new(), 1);
        for (row, integer) in integers.iter().enumerate() {
            monitor.spend(integer.work())?;
            modulus.write_digits(integer, &mut digits);
            length = length.max(digits.len());
            for (column, &value) in digits.iter().enumerate() {
                cells.push(Cell { row, column, value });
            }
        }
        let reversed = |cell: Cell| Cell { column: length - 1 - cell.column, ..cell };
        Ok(Self { digits: Sparse::new(integers.len(), &cells, &reversed), length })
    }
}

enum Finding {
    Solution(Quotients),
    /// A factor of the denominator, too long to multiply the digits by.
    Factor(Guess),
}

/// The lifting of `M x = d b`. After `k` steps, the digits solve it modulo `pᵏ`.
struct Lifting<'a> {
    matrix: &'a Oriented,
    right_side: &'a RightSide,
    /// The digits of `d`, after as many zeros as the right side has higher digits.
    multiplier: Vec<i64>,
    /// No entry of `d b` has more digits.
    right_length: usize,
    /// One vector after another: as many of zeros as the matrix has higher digits, then each step's.
    digits: Vec<i64>,
    steps: usize,
    /// What each row carries into the next digit.
    carries: Vec<i128>,
    /// The digits of a fixed mixture of the unknowns, whose denominator has nearly all their factors.
    mixture: Vec<i64>,
    mixture_carry: i128,
}

impl<'a> Lifting<'a> {
    fn new(matrix: &'a Oriented, right_side: &'a RightSide, denominator: &BigInt) -> Self {
        let mut digits = Vec::new();
        matrix.modulus.write_digits(&denominator.clone().into(), &mut digits);
        let mut multiplier = vec![0; right_side.length - 1];
        multiplier.extend(digits);
        Self {
            matrix,
            right_side,
            right_length: multiplier.len() + 1,
            multiplier,
            digits: vec![0; matrix.higher_digits * matrix.size()],
            steps: 0,
            carries: vec![0; matrix.size()],
            mixture: Vec::new(),
            mixture_carry: 0,
        }
    }

    /// Once so many top digits of `x` are zero, `|M x|` is below `pᵏ/4`.
    fn guard(&self) -> usize {
        self.matrix.higher_digits + 2
    }

    fn run(&mut self, expected_digits: usize, monitor: &mut Monitor) -> Result<Finding, Halt> {
        let (size, step_work) = (self.matrix.size(), self.matrix.step_work());
        let mut next_try = expected_digits.max(self.right_length) + self.guard() + 1;
        loop {
            monitor.spend(step_work)?;
            self.step();
            let digits = &self.digits[self.matrix.higher_digits * size..];
            if self.steps > self.right_length.max(self.guard()) && self.unended(digits).is_none() {
                return Ok(Finding::Solution((self.integers(digits, monitor)?, 1.into())));
            }
            if self.steps >= next_try {
                if let Some(finding) = self.find_denominator(digits, monitor)? {
                    return Ok(finding);
                }
                // Trying costs no more than a third of the lifting between tries.
                let try_work = (self.steps * (40 + self.steps / 2)) as u64;
                next_try += 1 + ((3 * try_work / step_work) as usize).min(self.steps / 2);
            }
        }
    }

    /// Finds the next digit of every unknown.
    fn step(&mut self) {
        let (matrix, size, modulus) = (self.matrix, self.matrix.size(), self.matrix.modulus);
        self.multiplier.push(0);
        let multiplier = &self.multiplier[self.steps..];
        let known = self.digits.len();
        self.digits.resize(known + size, 0);
        let (earlier, next) = self.digits.split_at_mut(known);
        let earlier = &earlier[self.steps * size..];
        for (row, (carry, digit)) in self.carries.iter_mut().zip(&mut *next).enumerate() {
            *digit = modulus.reduce(*carry);
            if self.steps < self.right_length {
                let given = add_dot(self.right_side.digits.row(row), multiplier, digit, modulus);
                *carry = carry.wrapping_add(given);
            }
            if matrix.higher_digits > 0 {
                *carry =
                    carry.wrapping_add(add_dot(matrix.higher.row(row), earlier, digit, modulus));
            }
        }
        matrix.solve_residues(next);
        let mut weight = 1_u32;
        for (row, carry) in self.carries.iter_mut().enumerate() {
            *carry = modulus.divide_exactly(carry.wrapping_sub(dot(matrix.lowest.row(row), next)));
            // Any weights do that have no pattern in common with the model.
            weight = weight.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            self.mixture_carry += next[row] as i128 * (1 + (weight >> 16)) as i128;
        }
        self.mixture.push(modulus.take_digit(&mut self.mixture_carry));
        self.steps += 1;
    }

    /// An unknown whose digits have not ended. If there is none, the two sides of the system are
    /// congruent modulo `pᵏ` and smaller than half of it, and so equal.
    fn unended(&self, digits: &[i64]) -> Option<usize> {
        let size = self.matrix.size();
        let top =
            digits[digits.len() - self.guard() * size..].iter().rposition(|&digit| digit != 0);
        top.map(|place| place % size)
    }

    /// Reconstructs the mixture's denominator, and then whatever factors that has lost by chance.
    fn find_denominator(
        &self,
        digits: &[i64],
        monitor: &mut Monitor,
    ) -> Result<Option<Finding>, Halt> {
        let (size, modulus) = (self.matrix.size(), self.matrix.modulus);
        let power = BigInt::from(modulus.prime).pow(self.steps as u32);
        let (mut witness, mut scaled) = (self.mixture.clone(), Vec::new());
        let mut factor = BigInt::from(1);
        loop {
            let residue = modulus.integer(&witness, &mut Vec::new()).mod_floor(&power);
            let Some(guess) = reconstruct(&residue, &power, monitor)? else { return Ok(None) };
            if guess.denominator.bits() == 1 && !scaled.is_empty() {
                return Ok(None);
            }
            factor *= guess.denominator;
            let Some(word) = factor.to_i64().filter(|&word| word < modulus.prime) else {
                return Ok(Some(Finding::Factor(Guess { denominator: factor, ..guess })));
            };
            monitor.spend(digits.len() as u64 / 2)?;
            scaled = multiplied(digits, size, word, modulus);
            let Some(unknown) = self.unended(&scaled) else {
                return Ok(Some(Finding::Solution((self.integers(&scaled, monitor)?, factor))));
            };
            self.gather(&scaled, unknown, &mut witness);
        }
    }

    /// Replaces `own` by the digits of one unknown.
    fn gather(&self, digits: &[i64], unknown: usize, own: &mut Vec<i64>) {
        own.clear();
        own.extend(digits[unknown..].iter().step_by(self.matrix.size()));
    }

    fn integers(&self, digits: &[i64], monitor: &mut Monitor) -> Result<Vec<BigInt>, Halt> {
        let (mut integers, mut own, mut words) = (Vec::new(), Vec::new(), Vec::new());
        for unknown in 0..self.matrix.size() {
            self.gather(digits, unknown, &mut own);
            integers.push(self.matrix.modulus.integer(&own, &mut words));
            monitor.spend((4 + own.len() / 4 + words.len() * words.len() / 24) as u64)?;
        }
        Ok(integers)
    }
}

/// The digits of `factor` times each of `size` numbers, as many as were given.
fn multiplied(digits: &[i64], size: usize, factor: i64, modulus: Modulus) -> Vec<i64> {
    let (mut products, mut carries) = (digits.to_vec(), vec![0_i128; size]);
    for vector in products.chunks_mut(size) {
        for (digit, carry) in vector.iter_mut().zip(&mut carries) {
            *carry += *digit as i128 * factor as i128;
            *digit = modulus.take_digit(carry);
        }
    }
    products
}
