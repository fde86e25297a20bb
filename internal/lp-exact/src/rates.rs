//! The rows of a basis's tableau, one at a time, and the ratio test over their entries.

use std::cmp::Ordering;
use std::fmt::{self, Debug, Formatter};

use lp_revised::{Basis, Status};
use num_bigint::BigInt;

use crate::basis::BasisSystem;
use crate::estimate::Estimate;
use crate::monitor::{Halt, Monitor, Stage};
use crate::simplex::MAGNITUDE_ERROR;
use crate::vertex::product_work;
use lp_number::{Fraction, Rational};
use lp_proof::Problem;

/// How fast a basic item moves with this nonbasic one. It is not 0.
#[derive(Debug)]
pub struct Rate<'a> {
    /// The nonbasic item: a variable, or a row numbered after the variables.
    pub item: usize,
    /// Whether both move the same way.
    pub is_positive: bool,
    /// Its sign means nothing.
    size: Fraction<'a>,
}

/// The tableau of a basis, which is too large to keep.
pub struct Rates<'p>(BasisSystem<'p>);

impl Debug for Rates<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rates").field(&self.0.statuses).finish()
    }
}

impl<'p> Rates<'p> {
    /// Factorises the basis, repaired if it is singular.
    pub fn new(problem: &'p Problem, basis: &Basis, monitor: &mut Monitor) -> Result<Self, Halt> {
        monitor.enter(Stage::Exact)?;
        BasisSystem::repaired(problem, basis, monitor).map(Self)
    }

    /// Whether an item is basic after any repair.
    pub fn is_basic(&self, item: usize) -> bool {
        self.0.statuses[item] == Status::Basic
    }

    /// Reads the row of a basic item.
    ///
    /// With the rows' activities `r = A x`, any multipliers `y` give `(yᵀA) x = yᵀr`. That sum is formed and checked
    /// to hold no other basic item, so nothing rests on the factors that gave `y`.
    pub fn read(
        &self,
        basic: usize,
        monitor: &mut Monitor,
        reader: &mut dyn FnMut(&[Rate]),
    ) -> Result<(), Halt> {
        let (problem, width) = (self.0.problem, self.0.problem.variables.len());
        let multipliers = self.0.duals(&|item| u8::from(item == basic).into(), monitor)?;
        monitor.spend(product_work(problem, &multipliers))?;
        let mut sum =
            multipliers.try_combine_rows(width, &|row| &problem.rows[row].terms, &mut |work| {
                monitor.poll(work)
            })?;
        sum.extend((0..multipliers.len()).map(|row| multipliers.entry(row)));

        let (own, mut row) = (Rational::from(if basic < width { 1 } else { -1 }), Vec::new());
        for (item, size) in sum.into_iter().enumerate() {
            match size.compare(if item == basic { &own } else { Rational::ZERO_REF }) {
                Ordering::Equal => {}
                _ if self.is_basic(item) => {
                    return Err(Halt::Unproved("a tableau's row does not fit its basis".into()));
                }
                sign => row.push(Rate { item, is_positive: sign.is_gt() != (item < width), size }),
            }
        }
        reader(&row);
        Ok(())
    }
}

/// The least of the ratios offered so far.
#[derive(Clone, Debug, Default)]
pub struct RatioTest {
    /// Its magnitude, numerator and denominator. Lowest terms would cost a long gcd at each change.
    least: Option<(f64, BigInt, BigInt)>,
    /// Whether one of those that tie for it was offered as final.
    pub is_final: bool,
}

impl RatioTest {
    /// Offers the size of `amount / rate`, and tells how it compares with the least before it.
    pub fn offer(&mut self, amount: &Rational, rate: &Rate, is_final: bool) -> Ordering {
        let size = Estimate::of_difference(&rate.size, &Rational::ZERO);
        let magnitude = Estimate::of(amount).over(size).magnitude();
        if self.least.as_ref().is_some_and(|least| magnitude > least.0 + MAGNITUDE_ERROR) {
            return Ordering::Greater;
        }
        let (above, below) = match &rate.size {
            Fraction::Unreduced(quotient) => quotient.parts(),
            Fraction::Reduced(size) => (size.parts().0.into_owned(), size.parts().1.into_owned()),
        };
        let (numerator, denominator) = (below * &*amount.parts().0, above * &*amount.parts().1);
        let order = match &self.least {
            Some((least, a, b)) if magnitude >= least - MAGNITUDE_ERROR => {
                (&numerator * b).magnitude().cmp((&denominator * a).magnitude())
            }
            _ => Ordering::Less,
        };
        match order {
            Ordering::Less => {
                *self = Self { least: Some((magnitude, numerator, denominator)), is_final };
            }
            Ordering::Equal => self.is_final |= is_final,
            Ordering::Greater => {}
        }
        order
    }

    /// The least ratio, unless none was offered.
    pub fn least(&self) -> Option<Rational> {
        let (_, numerator, denominator) = self.least.as_ref()?;
        Some(Rational::from_fraction(numerator, denominator).abs())
    }
}

#[cfg(test)]
mod tests {
    use lp_number::Term;
    use lp_proof::Interval;

    use super::*;

    fn number(text: &str) -> Rational {
        text.parse().unwrap()
    }

    /// The least of these amounts over 3, and whether it is final.
    fn least(offers: &[(&Rational, bool)]) -> (Rational, bool) {
        let mut test = RatioTest::default();
        let rate = Rate { item: 0, is_positive: true, size: Fraction::Reduced((-3).into()) };
        offers.iter().for_each(|(amount, is_final)| _ = test.offer(amount, &rate, *is_final));
        (test.least().unwrap() * 3, test.is_final)
    }

    #[test]
    fn ratios_that_floats_cannot_tell_apart_are_ordered_exactly() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let low = Rational::new(rng.u64(1..), rng.u64(1..));
            let high = &low + &low * number(["1e-40", "1e-17", "1e-3"][rng.usize(..3)]);
            assert_eq!(least(&[(&low, false), (&high, true)]), (low.clone(), false));
            assert_eq!(least(&[(&high, true), (&low, false)]), (low.clone(), false));
            assert_eq!(least(&[(&low, true), (&low, false)]), (low.clone(), true));
            assert_eq!(least(&[(&low, false), (&low, true)]), (low.clone(), true));
        }
    }

    #[test]
    fn a_row_is_read_with_its_signs_and_refused_if_it_holds_another_basic_item() {
        // r = 2x + 3y with x basic, so x = r/2 - 3y/2.
        let (mut problem, monitor) = (Problem::default(), &mut Monitor::default());
        let terms = [2, 3].map(|a| Term {
            index: problem.push_variable(Interval::NON_NEGATIVE),
            coefficient: a.into(),
        });
        problem.push_row(terms.into(), Interval::at_most(6.into()));
        let basis =
            Basis { variables: vec![Status::Basic, Status::AtLower], rows: vec![Status::AtUpper] };
        let (mut rates, mut row) = (Rates::new(&problem, &basis, monitor).unwrap(), Vec::new());
        let summary = |rate: &Rate| (rate.item, rate.is_positive, rate.size.reduce().abs());
        rates.read(0, monitor, &mut |rates| row.extend(rates.iter().map(summary))).unwrap();
        assert_eq!(row, [(1, false, number("3/2")), (2, true, number("1/2"))]);

        rates.0.statuses[1] = Status::Basic;
        assert!(matches!(rates.read(0, monitor, &mut |_| {}), Err(Halt::Unproved(_))));
    }
}
