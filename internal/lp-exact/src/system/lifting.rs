//! Dixon's p-adic lifting (1982): the solution of `M x = b`, one digit in base `p` at a time.
//!
//! The matrix and the right side are written in the same base, so each step is done in machine
//! words however long they are. The digits of a fraction never end, but they show a common
//! denominator `d`. The digits of `d x` do end, and their ending proves the result.

use lp_vec::CollectVec;
use num_bigint::BigInt;
use num_traits::One;

use super::dense::dense_dot;
use super::factors::Factors;
use super::modulus::{DIGIT_BITS, SAFE_TERMS};
use super::numerators::Quotients;
use super::reconstruct::{next_try, reconstruct, reconstruction_work};
use super::sparse::{Entry, dot};
use crate::monitor::{Halt, Monitor};
use lp_number::Rational;

/// If reading a numerator from its digits takes this many products, a plan of substitutions pays.
const PLANNED_PRODUCTS: usize = 300;

/// A vector in base `p`: the non-zeros of each digit, lowest first.
type VectorDigits = Vec<Vec<Entry>>;

/// After `k` steps, the digits solve the system modulo `pᵏ`.
pub(super) struct Lifting<'a> {
    pub matrix: &'a Factors,
    pub right_side: Vec<Rational>,
    right_digits: VectorDigits,
    /// The digits of a number by which the right side is multiplied.
    multiplier: Vec<i64>,
    /// No entry of the right side has more bits.
    pub right_bits: u64,
    /// One vector after another: as many of zeros as the matrix has higher digits, then each step's.
    digits: Vec<i64>,
    pub steps: usize,
    /// The step after which to look for a denominator again.
    pub next_try: usize,
    /// A factor that the denominator is known to have.
    known_factor: BigInt,
    /// What each row carries into the next digit.
    carries: Vec<i128>,
    /// The rows that have higher digits.
    long_rows: Vec<usize>,
    /// Those of a fixed mixture of the unknowns, whose denominator has nearly all their factors.
    weights: Vec<i64>,
    /// The mixture's digits.
    mixture: Vec<i64>,
    mixture_carry: i128,
}

fn digits_for(bits: u64) -> usize {
    (bits / u64::from(DIGIT_BITS)) as usize + 1
}

impl<'a> Lifting<'a> {
    /// Begins with a right side of integers.
    pub fn new(matrix: &'a Factors, b: Vec<Rational>, monitor: &mut Monitor) -> Result<Self, Halt> {
        let (mut right_digits, mut digits, mut right_bits) = (Vec::new(), Vec::new(), 0);
        let (mut weights, mut weight) = (Vec::with_capacity(b.len()), 1_u32);
        for (row, integer) in b.iter().enumerate() {
            // Any weights do that have no pattern in common with the problem.
            weight = weight.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            weights.push(i64::from(1 + (weight >> 20)));
            if !integer.is_zero() {
                monitor.spend(integer.work())?;
                matrix.modulus.write_digits(integer, &mut digits);
                right_bits = right_bits.max(integer.bits());
                right_digits.resize(right_digits.len().max(digits.len()), Vec::new());
                for (entries, &digit) in right_digits.iter_mut().zip(&digits) {
                    entries.push((row, digit));
                }
            }
        }
        Ok(Self {
            matrix,
            right_side: b,
            right_digits,
            multiplier: vec![1],
            right_bits,
            digits: vec![0; matrix.higher_digits * matrix.size()],
            steps: 0,
            next_try: digits_for(right_bits.max(matrix.norm_bits) + 50),
            known_factor: BigInt::one(),
            carries: vec![0; matrix.size()],
            long_rows: (0..matrix.size())
                .filter(|&row| !matrix.higher.line(row).is_empty())
                .collect_vec(),
            weights,
            mixture: Vec::new(),
            mixture_carry: 0,
        })
    }

    /// Lifts until the solution shows, or `most_steps` have been made in all.
    pub fn run(
        &mut self,
        most_steps: usize,
        monitor: &mut Monitor,
    ) -> Result<Option<Quotients>, Halt> {
        while self.next_try <= most_steps {
            self.lift_to(self.next_try, monitor)?;
            if let Some(solution) = self.solution(monitor)? {
                return Ok(Some(solution));
            }
            self.next_try =
                next_try(self.steps, reconstruction_work(self.steps), self.matrix.step_work());
        }
        Ok(None)
    }

    /// Takes a likely factor of the denominator. The solution then shows that many digits sooner.
    pub fn expect_factor(&mut self, factor: BigInt) {
        (self.known_factor, self.next_try) = (factor, self.steps + 2);
    }

    pub fn lift_to(&mut self, steps: usize, monitor: &mut Monitor) -> Result<(), Halt> {
        let step_work = self.matrix.step_work();
        while self.steps < steps {
            monitor.spend(step_work)?;
            self.step();
        }
        Ok(())
    }

    /// The first digits of the solution times a `multiplier`, if lifting them afresh is quicker than
    /// multiplying those of `count` unknowns.
    pub fn multiple(
        &self,
        multiplier: &[i64],
        (count, length): (usize, usize),
        monitor: &mut Monitor,
    ) -> Result<Option<Self>, Halt> {
        let is_quicker = (count * multiplier.len() / 36) as u64 > self.matrix.step_work();
        // Each digit of the right side adds a product to the carries, which have room for only a few.
        if !is_quicker || self.right_digits.len() > SAFE_TERMS / 8 {
            return Ok(None);
        }
        let mut multiple = Self::new(self.matrix, self.right_side.clone(), monitor)?;
        multiple.multiplier = multiplier.to_vec();
        multiple.lift_to(length, monitor)?;
        Ok(Some(multiple))
    }

    /// The digit of every unknown at one step.
    pub fn digits_at(&self, step: usize) -> &[i64] {
        let size = self.matrix.size();
        &self.digits[(self.matrix.higher_digits + step) * size..][..size]
    }

    /// Finds the next digit of every unknown.
    fn step(&mut self) {
        let (size, known) = (self.matrix.size(), self.digits.len());
        let mut carries = std::mem::take(&mut self.carries);
        let onward = self.bring_in(self.steps, &self.digits[self.steps * size..], &mut carries);
        self.digits.resize(known + size, 0);
        self.matrix.solve_digit(&mut carries, &mut self.digits[known..]);
        for (&row, onward) in self.long_rows.iter().zip(onward) {
            carries[row] += onward;
        }
        self.mixture_carry += dense_dot(&self.weights, &self.digits[known..]);
        self.mixture.push(self.matrix.modulus.take_digit(&mut self.mixture_carry));
        (self.carries, self.steps) = (carries, self.steps + 1);
    }

    /// Adds what the right side and the `latest` digits give at one step. What is a multiple of `p` in
    /// that is left out, and its quotient is returned for each long row.
    fn bring_in(&self, step: usize, latest: &[i64], carries: &mut [i128]) -> Vec<i128> {
        let first = (step + 1).saturating_sub(self.multiplier.len());
        for place in first..self.right_digits.len().min(step + 1) {
            for &(row, digit) in &self.right_digits[place] {
                carries[row] += digit as i128 * self.multiplier[step - place] as i128;
            }
        }
        let mut onward = vec![0; self.long_rows.len()];
        for (&row, onward) in self.long_rows.iter().zip(&mut onward) {
            for entries in self.matrix.higher.line(row).chunks(SAFE_TERMS) {
                let mut part = dot(entries, latest);
                carries[row] += self.matrix.modulus.take_digit(&mut part) as i128;
                *onward += part;
            }
        }
        onward
    }

    /// The solution, if the digits so far are enough to show it.
    fn solution(&self, monitor: &mut Monitor) -> Result<Option<Quotients>, Halt> {
        let (modulus, mut mixture, mut factor) =
            (self.matrix.modulus, self.mixture.clone(), Vec::new());
        modulus.write_digits(&self.known_factor.clone().into(), &mut factor);
        modulus.multiply(&mut mixture, &factor);
        let Some(guess) = reconstruct(&mixture, modulus, monitor)? else { return Ok(None) };
        let denominator = guess.denominator * &self.known_factor;
        // The numerators are likely to be about as long as the mixture's, so only their lower digits
        // are worked out at first.
        let numerator_bits = guess.numerator_bits + self.matrix.norm_bits;
        let likely = digits_for(numerator_bits.max(denominator.bits() + self.right_bits) + 40);
        let products = likely * (likely + digits_for(denominator.bits())) / 2;
        let plan = (products >= PLANNED_PRODUCTS).then(|| self.matrix.plan());
        monitor.spend(if plan.is_some() { 4 * self.matrix.step_work() } else { 0 })?;
        if likely < self.steps
            && let Some(solution) = self.numerators(denominator.clone(), likely, plan, monitor)?
        {
            return Ok(Some(solution));
        }
        self.numerators(denominator, self.steps, plan, monitor)
    }

    /// `(b − M X) / pᵏ`, where `X` has the `k` digits found so far. It is what steps would carry if every
    /// further digit were 0.
    fn residual(&self) -> VectorDigits {
        let (size, higher) = (self.matrix.size(), self.matrix.higher_digits);
        let (mut carries, mut residual) = (self.carries.clone(), Vec::new());
        let mut latest = self.digits[self.steps * size..].to_vec();
        latest.resize(2 * higher * size, 0);
        let least = higher.max(self.right_digits.len().saturating_sub(self.steps));
        while residual.len() < least || carries.iter().any(|&carry| carry != 0) {
            let latest = &latest[residual.len().min(higher) * size..];
            let onward = self.bring_in(self.steps + residual.len(), latest, &mut carries);
            let mut entries = Vec::new();
            for (row, carry) in carries.iter_mut().enumerate().filter(|(_, carry)| **carry != 0) {
                entries.push((row, self.matrix.modulus.take_digit(carry)));
            }
            for (&row, onward) in self.long_rows.iter().zip(onward) {
                carries[row] += onward;
            }
            residual.push(entries);
        }
        residual
    }

    /// The first `2k` digits of `cᵀx`, from `k` digits `X` of `M x = b` here and `Y` of `Mᵀy = c` in `dual`.
    ///
    /// With the residual `r`, `x = X + pᵏ M⁻¹r`. So `cᵀx = cᵀX + pᵏ yᵀr ≡ cᵀX + pᵏ Yᵀr` modulo `p²ᵏ`.
    pub fn objective_digits(&self, dual: &Self, monitor: &mut Monitor) -> Result<Vec<i64>, Halt> {
        let mut sums = vec![0; 2 * self.steps + 1];
        self.add_products(dual.right_digits.clone(), dual.matrix, &mut sums, monitor)?;
        dual.add_products(self.residual(), self.matrix, &mut sums[self.steps..], monitor)?;
        let (mut digits, mut carry) = (Vec::new(), 0);
        for sum in &sums[..2 * self.steps] {
            carry += sum;
            digits.push(self.matrix.modulus.take_digit(&mut carry));
        }
        Ok(digits)
    }

    /// Adds the product of the digits so far with a `vector`, which follows the rows of the `transposed` matrix.
    fn add_products(
        &self,
        mut vector: VectorDigits,
        transposed: &Factors,
        sums: &mut [i128],
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        let mut places = vec![0; self.matrix.size()];
        for (&row, &column) in transposed.row_steps.iter().zip(&self.matrix.column_steps) {
            places[row] = column;
        }
        for (shift, entries) in vector.iter_mut().enumerate() {
            for entry in entries.iter_mut() {
                entry.0 = places[entry.0];
            }
            for step in 0..self.steps.min((sums.len() - 1).saturating_sub(shift)) {
                for entries in entries.chunks(SAFE_TERMS) {
                    let mut part = dot(entries, self.digits_at(step));
                    sums[shift + step] += self.matrix.modulus.take_digit(&mut part) as i128;
                    sums[shift + step + 1] += part;
                }
                monitor.spend(1 + entries.len() as u64 / 12)?;
            }
        }
        Ok(())
    }
}
