//! From the digits of a solution and a likely denominator to its numerators, with their proof.

use lp_number::Long;
use lp_vec::CollectVec;
use num_bigint::BigInt;
use num_traits::One;

use super::lifting::Lifting;
use super::modulus::DIGIT_BITS;
use super::product_cost;
use super::reconstruct::reconstruct;
use super::substitution::Plan;
use crate::monitor::{Halt, Monitor};

/// Numerators, and their positive denominator.
pub(super) type Quotients = (Vec<BigInt>, BigInt);

/// A denominator in each form that is needed.
struct Denominator {
    integer: BigInt,
    long: Long,
    digits: Vec<i64>,
}

impl Lifting<'_> {
    /// Finds `n ≡ d x` modulo `p^length`, adding to `d` the factors that it lacks.
    ///
    /// Then `M n ≡ d b`. If also `‖M‖∞ ‖n‖∞` and `d ‖b‖∞` are at most `p^length / 4`, then
    /// `‖M n - d b‖∞ < p^length`, and the only such multiple of `p^length` is 0. So `M n = d b`.
    pub fn numerators(
        &self,
        denominator: BigInt,
        length: usize,
        plan: Option<&Plan>,
        monitor: &mut Monitor,
    ) -> Result<Option<Quotients>, Halt> {
        let most_bits = (length as u64 * u64::from(DIGIT_BITS)).saturating_sub(3);
        let fits = |numerator: &Long| numerator.bits() + self.matrix.norm_bits <= most_bits;
        let (mut numerators, mut found) = (vec![Long::ZERO; self.matrix.size()], 0);
        let (mut denominator, mut own) = (self.in_each_form(denominator), Vec::new());
        let spikes = plan.map_or(0, Plan::spikes);
        let multiple = self.multiple(&denominator.digits, (spikes, length), monitor)?;
        // The factors of the denominator that the `multiple` does not have.
        let mut later = self.in_each_form(BigInt::one());
        while found < numerators.len() {
            let (unknown, equation) = plan.map_or((found, None), |plan| plan.order[found]);
            let outcome = if let Some((plan, row)) = plan.zip(equation) {
                monitor.spend((16 + (4 + plan.length(row)) * length / 12) as u64)?;
                plan.solve((unknown, row), (&self.right_side[row], &denominator.long), &numerators)
            } else {
                let (source, factor) =
                    multiple.as_ref().map_or((self, &denominator), |it| (it, &later));
                source.write_multiple(unknown, factor, length, &mut own, monitor)?;
                match self.matrix.modulus.integer(&own) {
                    numerator if fits(&numerator) => Ok(numerator),
                    _ => {
                        self.write_multiple(unknown, &denominator, self.steps, &mut own, monitor)?;
                        let guess = reconstruct(&own, self.matrix.modulus, monitor)?;
                        Err(guess.map_or(BigInt::one(), |guess| guess.denominator))
                    }
                }
            };
            match outcome {
                Ok(numerator) => (numerators[unknown], found) = (numerator, found + 1),
                Err(lacking) => {
                    denominator = self.in_each_form(denominator.integer * &lacking);
                    later = self.in_each_form(later.integer * &lacking);
                    if lacking.is_one() || denominator.integer.bits() > most_bits {
                        return Ok(None);
                    }
                    for numerator in numerators.iter_mut().filter(|numerator| numerator.bits() > 0)
                    {
                        *numerator = times(numerator, &lacking);
                        monitor.poll(product_cost(&denominator.integer, &lacking))?;
                    }
                }
            }
        }
        if !numerators.iter().all(fits) || denominator.integer.bits() + self.right_bits > most_bits
        {
            return Ok(None);
        }
        let numerators = numerators.into_iter().map(|numerator| numerator.to_integer());
        Ok(Some((numerators.collect_vec(), denominator.integer)))
    }

    fn in_each_form(&self, integer: BigInt) -> Denominator {
        let mut digits = Vec::new();
        self.matrix.modulus.write_digits(&integer.clone().into(), &mut digits);
        Denominator { long: Long::new(&integer), integer, digits }
    }

    /// Replaces `digits` by the first `length` of an unknown times a `factor`.
    fn write_multiple(
        &self,
        unknown: usize,
        factor: &Denominator,
        length: usize,
        digits: &mut Vec<i64>,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        digits.clear();
        for step in 0..length {
            digits.push(self.digits_at(step)[unknown]);
        }
        let is_zero = digits.iter().all(|&digit| digit == 0);
        if !is_zero {
            self.matrix.modulus.multiply(digits, &factor.digits);
        }
        let products = if is_zero { 0 } else { length * (length + factor.digits.len()) / 2 };
        monitor.spend((4 + length + products / 14) as u64)
    }
}

fn times(number: &Long, factor: &BigInt) -> Long {
    match i128::try_from(factor) {
        Ok(factor) => Long::combination(&[(number, factor)]),
        Err(_) => Long::new(&(number.to_integer() * factor)),
    }
}

#[cfg(test)]
mod tests {
    use lp_number::{Rational, Term};

    use super::super::modulus::Modulus;
    use super::super::{Orientation, Rank, System};
    use super::*;

    /// Lifts `M x = b`, and checks every solution that is accepted on the way, however early.
    fn assert_never_misled(matrix: &[Vec<Rational>], b: &[Rational]) {
        let (size, monitor) = (b.len(), &mut Monitor::default());
        let (plain, transposed) = (Orientation::Plain, Orientation::Transposed);
        for (orientation, has_plan) in
            [(plain, true), (plain, false), (transposed, true), (transposed, false)]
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
            let factors = system.factors(orientation);
            let plan = has_plan.then(|| factors.plan());
            let mut by_step = b.to_vec();
            (0..size).for_each(|i| by_step[factors.row_steps[i]] = b[i].clone());
            let (mut lifting, mut accepted) = (Lifting::new(factors, by_step, monitor).unwrap(), 0);
            for length in 1..100 {
                lifting.lift_to(length, monitor).unwrap();
                let Some((n, d)) =
                    lifting.numerators(BigInt::one(), length, plan, monitor).unwrap()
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
