//! Dixon's p-adic lifting (1982): the solution of `M x = b`, one digit in base `p` at a time.
//!
//! The matrix and the right side are written in the same base, so each step is done in machine
//! words however long they are. The digits of a fraction never end, but they show a common
//! denominator `d`. The digits of `d x` do end, and their ending proves the result.

use lp_vec::CollectVec;
use num_bigint::BigInt;
use num_traits::One;

use super::factors::Factors;
use super::modulus::{DIGIT_BITS, SAFE_TERMS};
use super::product_cost;
use super::reconstruct::{reconstruct, reconstruction_work};
use super::sparse::{Cell, Sparse, by_rows, dot};
use super::substitution::{Plan, Source};
use crate::monitor::{Halt, Monitor};
use lp_number::{Long, Rational};

/// A solution that needs this many steps is long enough to repay a plan of substitutions.
const PLANNING_STEP: usize = 24;

/// Numerators, and their positive denominator.
pub(super) type Quotients = (Vec<BigInt>, BigInt);

/// After `k` steps, the digits solve the system modulo `pᵏ`.
pub(super) struct Lifting<'a> {
    matrix: &'a Factors,
    right_side: &'a [Rational],
    /// A row for each digit of the right side.
    right_digits: Sparse,
    /// No entry of the right side has more bits.
    right_bits: u64,
    /// The latest digits of all unknowns, one vector after another: at least as many as the matrix has higher digits.
    latest: Vec<i64>,
    plan: Plan,
    /// The digits of the plan's spikes, one step after another.
    digits: Vec<i64>,
    steps: usize,
    /// The step after which to look for a denominator again.
    next_try: usize,
    /// What each row carries into the next digit.
    carries: Vec<i128>,
    /// The rows with higher digits, and what those carry past the present step.
    long_rows: Vec<(usize, i128)>,
    /// The digits of a fixed mixture of the unknowns, whose denominator has nearly all their factors.
    mixture: Vec<i64>,
    mixture_carry: i128,
}

fn digits_for(bits: u64) -> usize {
    (bits / u64::from(DIGIT_BITS)) as usize + 1
}

impl<'a> Lifting<'a> {
    /// Begins with a right side of integers.
    pub fn new(
        matrix: &'a Factors,
        b: &'a [Rational],
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let (mut cells, mut digits, mut right_bits) = (Vec::new(), Vec::new(), 0);
        for (column, integer) in b.iter().enumerate().filter(|(_, integer)| !integer.is_zero()) {
            monitor.spend(integer.work())?;
            matrix.modulus.write_digits(integer, &mut digits);
            right_bits = right_bits.max(integer.bits());
            for (row, &value) in digits.iter().enumerate() {
                cells.push(Cell { row, column, value });
            }
        }
        let long_rows = (0..matrix.size()).filter(|&row| !matrix.higher.line(row).is_empty());
        Ok(Self {
            matrix,
            right_side: b,
            right_digits: by_rows(digits_for(right_bits) + 1, &cells, |cell| cell),
            right_bits,
            latest: vec![0; matrix.higher_digits * matrix.size()],
            plan: Plan::without_equations(matrix.size()),
            digits: Vec::new(),
            steps: 0,
            next_try: digits_for(right_bits.max(matrix.norm_bits) + 50),
            carries: vec![0; matrix.size()],
            long_rows: long_rows.map(|row| (row, 0)).collect_vec(),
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
        let step_work = self.matrix.step_work();
        while self.steps < most_steps {
            monitor.spend(step_work)?;
            self.step();
            if self.steps == PLANNING_STEP {
                monitor.spend(8 * step_work)?;
                self.plan_substitutions();
            }
            if self.steps == self.next_try {
                if let Some(solution) = self.solution(monitor)? {
                    return Ok(Some(solution));
                }
                // This spacing balances the cost of the tries against that of the steps too many.
                let spacing =
                    (self.steps as u64 * reconstruction_work(self.steps) / step_work).isqrt();
                self.next_try += 1 + (spacing as usize).min(self.steps / 2);
            }
        }
        Ok(None)
    }

    /// From now on, keeps the digits of the spikes alone.
    fn plan_substitutions(&mut self) {
        self.plan = Plan::new(self.matrix);
        for all in std::mem::take(&mut self.digits).chunks(self.matrix.size()) {
            self.digits.extend(self.plan.spikes.iter().map(|&spike| all[spike]));
        }
    }

    /// Finds the next digit of every unknown.
    fn step(&mut self) {
        let (matrix, size, modulus) = (self.matrix, self.matrix.size(), self.matrix.modulus);
        if self.steps <= digits_for(self.right_bits) {
            for &(row, digit) in self.right_digits.line(self.steps) {
                self.carries[row] += digit as i128;
            }
        }
        let needed = matrix.higher_digits * size;
        if self.latest.len() > 2 * needed {
            self.latest.drain(..self.latest.len() - needed);
        }
        let known = self.latest.len();
        self.latest.resize(known + size, 0);
        let (earlier, next) = self.latest[known - needed..].split_at_mut(needed);
        for (row, onward) in &mut self.long_rows {
            for entries in matrix.higher.line(*row).chunks(SAFE_TERMS) {
                let mut part = dot(entries, earlier);
                self.carries[*row] += modulus.take_digit(&mut part) as i128;
                *onward += part;
            }
        }
        matrix.solve_residues(&self.carries, next);
        let (mut weight, mut mixture) = (1_u32, self.mixture_carry);
        for (row, carry) in self.carries.iter_mut().enumerate() {
            *carry = modulus.divide_exactly(carry.wrapping_sub(dot(matrix.lowest.line(row), next)));
            // Any weights do that have no pattern in common with the problem.
            weight = weight.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            mixture += next[row] as i128 * (1 + (weight >> 20)) as i128;
        }
        for (row, onward) in &mut self.long_rows {
            self.carries[*row] += std::mem::take(onward);
        }
        self.digits.extend(self.plan.spikes.iter().map(|&spike| next[spike]));
        self.mixture.push(modulus.take_digit(&mut mixture));
        (self.mixture_carry, self.steps) = (mixture, self.steps + 1);
    }

    /// The solution, if the digits so far are enough to show it.
    fn solution(&self, monitor: &mut Monitor) -> Result<Option<Quotients>, Halt> {
        let Some(guess) = reconstruct(&self.mixture, self.matrix.modulus, monitor)? else {
            return Ok(None);
        };
        // The numerators are likely to be about as long as the mixture's, so only their lower digits
        // are worked out at first.
        let numerator_bits = guess.numerator_bits + self.matrix.norm_bits;
        let likely =
            digits_for(numerator_bits.max(guess.denominator.bits() + self.right_bits) + 40);
        if likely < self.steps
            && let Some(solution) = self.numerators(guess.denominator.clone(), likely, monitor)?
        {
            return Ok(Some(solution));
        }
        self.numerators(guess.denominator, self.steps, monitor)
    }

    /// Finds `n ≡ d x` modulo `p^length`, adding to `d` the factors that the mixture lost by chance.
    ///
    /// Then `M n ≡ d b`. If also `‖M‖∞ ‖n‖∞` and `d ‖b‖∞` are at most `p^length / 4`, then
    /// `‖M n - d b‖∞ < p^length`, and the only such multiple of `p^length` is 0. So `M n = d b`.
    fn numerators(
        &self,
        mut denominator: BigInt,
        length: usize,
        monitor: &mut Monitor,
    ) -> Result<Option<Quotients>, Halt> {
        let modulus = self.matrix.modulus;
        let most_bits = (length as u64 * u64::from(DIGIT_BITS)).saturating_sub(3);
        let fits = |numerator: &Long| numerator.bits() + self.matrix.norm_bits <= most_bits;
        let (mut numerators, mut found) = (vec![Long::ZERO; self.matrix.size()], 0);
        let (mut multiplier, mut own) = (Vec::new(), Vec::new());
        while found < numerators.len() {
            let long_denominator = Long::new(&denominator);
            modulus.write_digits(&denominator.clone().into(), &mut multiplier);
            let mut lost = None;
            for &(unknown, source) in &self.plan.order[found..] {
                let numerator = match source {
                    Source::Equation(row) => {
                        monitor.spend((16 + (4 + self.plan.length(row)) * length / 12) as u64)?;
                        let side = (&self.right_side[row], &long_denominator);
                        self.plan.solve((unknown, row), side, &numerators)
                    }
                    Source::Digits(place) => {
                        self.write_multiple(place, &multiplier, length, &mut own, monitor)?;
                        match modulus.integer(&own) {
                            numerator if fits(&numerator) => Ok(numerator),
                            _ => {
                                self.write_multiple(
                                    place,
                                    &multiplier,
                                    self.steps,
                                    &mut own,
                                    monitor,
                                )?;
                                let guess = reconstruct(&own, modulus, monitor)?;
                                Err(guess.map_or(BigInt::one(), |guess| guess.denominator))
                            }
                        }
                    }
                };
                match numerator {
                    Ok(numerator) => (numerators[unknown], found) = (numerator, found + 1),
                    Err(factor) => {
                        lost = Some(factor);
                        break;
                    }
                }
            }
            let Some(lost) = lost else { break };
            denominator *= &lost;
            if lost.is_one() || denominator.bits() > most_bits {
                return Ok(None);
            }
            for numerator in numerators.iter_mut().filter(|numerator| numerator.bits() > 0) {
                *numerator = Long::new(&(numerator.to_integer() * &lost));
                monitor.poll(product_cost(&denominator, &lost))?;
            }
        }
        let is_proved =
            numerators.iter().all(fits) && denominator.bits() + self.right_bits <= most_bits;
        let integers =
            || numerators.into_iter().map(|numerator| numerator.to_integer()).collect_vec();
        Ok(is_proved.then(integers).map(|numerators| (numerators, denominator)))
    }

    /// Replaces `digits` by the first `length` of a spike times a `multiplier`.
    fn write_multiple(
        &self,
        place: usize,
        multiplier: &[i64],
        length: usize,
        digits: &mut Vec<i64>,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        digits.clear();
        digits.extend((0..length).map(|step| self.digits[step * self.plan.spikes.len() + place]));
        let is_zero = digits.iter().all(|&digit| digit == 0);
        if !is_zero {
            self.matrix.modulus.multiply(digits, multiplier);
        }
        monitor.spend((4 + length + if is_zero { 0 } else { length * length / 12 }) as u64)
    }
}

#[cfg(test)]
mod tests {
    use lp_number::Term;

    use super::super::modulus::Modulus;
    use super::super::{Orientation, Rank, System};
    use super::*;

    /// Lifts `M x = b`, and checks every solution that is accepted on the way, however early.
    fn assert_never_misled(matrix: &[Vec<Rational>], b: &[Rational]) {
        let (size, monitor) = (b.len(), &mut Monitor::default());
        let (plain, transposed) = (Orientation::Plain, Orientation::Transposed);
        for (orientation, planning_step) in
            [(plain, 1), (plain, 99), (transposed, 1), (transposed, 99)]
        {
            let entry = |i: usize, j: usize| match orientation {
                Orientation::Plain => matrix[i][j].clone(),
                Orientation::Transposed => matrix[j][i].clone(),
            };
            let row = |i| {
                let terms = (0..size).map(|index| Term { index, coefficient: entry(i, index) });
                terms.filter(|term| !term.coefficient.is_zero()).collect()
            };
            let system = System::new((0..size).map(row).collect(), size, Rank::Full, monitor)
                .unwrap()
                .unwrap();
            let factors = Factors::new(&system.elimination, &system.digits, orientation);
            let mut by_step = b.to_vec();
            (0..size).for_each(|i| by_step[factors.row_steps[i]] = b[i].clone());
            let (mut lifting, mut accepted) =
                (Lifting::new(&factors, &by_step, monitor).unwrap(), 0);
            for length in 1..100 {
                lifting.step();
                if length == planning_step {
                    lifting.plan_substitutions();
                }
                let Some((n, d)) = lifting.numerators(BigInt::one(), length, monitor).unwrap()
                else {
                    continue;
                };
                for (row, side) in matrix.iter().zip(b) {
                    let terms =
                        row.iter().zip(&factors.column_steps).map(|(a, &at)| a * n[at].clone());
                    assert_eq!(terms.sum::<Rational>(), side * d.clone(), "after {length} digits");
                }
                accepted += 1;
            }
            assert!(accepted > 0);
        }
    }

    #[test]
    fn digits_that_only_seem_to_end_prove_nothing() {
        let cube = BigInt::from(Modulus::FIRST.prime).pow(3);
        let like_one = Rational::from(&cube + 1);
        assert_never_misled(&[vec![1.into()]], std::slice::from_ref(&like_one));
        assert_never_misled(&[vec![like_one]], &[1.into()]);
        // `y = 1/q` and `q x + c y = 0`, where `x` agrees to three digits with a short integer.
        let q = BigInt::from(1 << 30);
        let c = Rational::from(&cube % (&q * &q) - &q * &q);
        let matrix = [vec![q.clone().into(), c], vec![0.into(), q.into()]];
        assert_never_misled(&matrix, &[0.into(), 1.into()]);
    }
}
