//! Asserting a comparison of every optimum, and what is true instead if that fails.

use lp_closed::Comparison;
use lp_vec::CollectVec;

use super::assertion::duals_in_logic;
use super::proof::{Failure, Proof};
use crate::analysis::Among;
use crate::answer::SolveError;
use crate::notation::claim::Quantities;
use crate::number::Rational;

/// With this many cases, it pays to ask first whether there is just one optimum.
const MANY_CASES: usize = 8;

type Sum = Vec<(usize, Rational)>;

fn positions(sum: &Sum) -> Vec<usize> {
    sum.iter().map(|term| term.0).collect_vec()
}

fn value_at(values: &[Rational], sum: &Sum, constant: &Rational) -> Rational {
    sum.iter().fold(constant.clone(), |total, (at, factor)| total + factor * &values[*at])
}

/// The values that an expression takes. A missing end is infinite.
struct Range(Option<Rational>, Option<Rational>);

impl Range {
    fn is_within(&self, Comparison { lower, upper, .. }: &Comparison) -> bool {
        lower.as_ref().is_none_or(|lower| self.0.as_ref().is_some_and(|least| least >= lower))
            && upper.as_ref().is_none_or(|upper| self.1.as_ref().is_some_and(|most| most <= upper))
    }

    fn only_value(&self) -> Option<&Rational> {
        self.0.as_ref().filter(|_| self.0 == self.1)
    }

    fn describe(&self) -> String {
        match self {
            Self(Some(lower), Some(upper)) => format!("from {lower} to {upper}"),
            Self(Some(lower), None) => format!("from {lower} upwards without end"),
            Self(None, Some(upper)) => format!("from {upper} downwards without end"),
            Self(None, None) => "without end in both directions".into(),
        }
    }
}

impl Proof<'_> {
    /// Any optimal point goes with any optimal duals, so the ranges of the two sums add.
    fn range(&mut self, constant: &Rational, sums: &[(Among, Sum)]) -> Result<Range, SolveError> {
        let mut total = Range(Some(constant.clone()), Some(constant.clone()));
        for (among, sum) in sums {
            let range = self.prover.range(*among, sum)?;
            let add = |a: Option<Rational>, b: Option<Rational>| Some(a? + b?);
            total = Range(add(total.0, range.lower()), add(total.1, range.upper()));
        }
        Ok(total)
    }

    /// `count` is how many cases its assertion has.
    pub(super) fn holds(
        &mut self,
        subject: &str,
        comparison: &Comparison,
        count: usize,
    ) -> Result<(), Failure> {
        let objective = self.prover.objective()?;
        if !comparison.sum.calls.is_empty() {
            return self.holds_with_functions(subject, comparison, &objective);
        }
        let mut constant = comparison.sum.constant.clone();
        let (mut variables, mut duals) = (Sum::new(), Sum::new());
        for term in &comparison.sum.terms {
            match term.index.checked_sub(self.model.variables.len()) {
                None => variables.push((term.index, term.coefficient.clone())),
                Some(0) => constant += &term.coefficient * &objective,
                Some(past) => duals.push((past - 1, term.coefficient.clone())),
            }
        }
        // Without indices, an assertion must take no more work than it always has.
        if count >= MANY_CASES
            && self.closed.work > 0
            && duals.is_empty()
            && let Some(point) = self.only_optimum()?
        {
            let value = Some(value_at(point, &variables, &constant));
            if Range(value.clone(), value).is_within(comparison) {
                return Ok(());
            }
        }
        let mut sums = vec![(Among::Optima, variables), (Among::Duals, duals)];
        sums.retain(|(_, sum)| !sum.is_empty());

        let mut witness = String::new();
        if let [(among, sum)] = &sums[..] {
            let [lower, upper] = [&comparison.lower, &comparison.upper]
                .map(|limit| Some(limit.as_ref()? - &constant));
            let Some(values) = self.prover.counterexample(*among, sum, lower, upper)? else {
                return Ok(());
            };
            let (value, first) = (value_at(&values, sum, &constant), positions(sum));
            witness = match among {
                Among::Optima => format!(
                    "`{subject}` is {value} at the optimal point {}",
                    self.point(&values, &first)
                ),
                Among::Duals => format!(
                    "`{subject}` is {value} in the optimal dual solution {}",
                    self.duals(&values, &first)
                ),
            };
        }
        let range = self.range(&constant, &sums)?;
        if witness.is_empty() && range.is_within(comparison) {
            return Ok(());
        }
        Err(truth(subject, witness, &range, count))
    }

    fn only_optimum(&mut self) -> Result<Option<&[Rational]>, SolveError> {
        if self.only_optimum.is_none() {
            let is_unique = self.prover.other_optimum()?.is_none();
            self.only_optimum = Some(if is_unique { Some(self.prover.point()?) } else { None });
        }
        Ok(self.only_optimum.as_ref().and_then(Option::as_deref))
    }

    fn holds_with_functions(
        &mut self,
        subject: &str,
        comparison: &Comparison,
        objective: &Rational,
    ) -> Result<(), Failure> {
        let mut first = Vec::new();
        comparison.sum.each_term(&mut |term| first.push(term.index));
        if first.iter().any(|&index| index > self.model.variables.len()) {
            return Err(duals_in_logic());
        }
        let quantities = Quantities { model: self.model, objective };
        let claim = quantities.comparison(comparison, false);
        let Some(values) = self.prover.counterexample_to(claim)? else { return Ok(()) };
        let expr = quantities.expr(&comparison.sum);
        let (value, point) = (expr.value_at(&|at| values[at].clone()), self.point(&values, &first));
        let witness = format!("`{subject}` is {value} at the optimal point {point}");
        Err(match self.prover.range_of(expr) {
            Ok(range) => truth(subject, witness, &Range(range.lower(), range.upper()), 1),
            Err(_) => Failure::False(witness, "an assertion must hold at every optimum".into()),
        })
    }
}

/// What is true of `subject` instead, with a point that shows it if there is one.
fn truth(subject: &str, witness: String, range: &Range, count: usize) -> Failure {
    let (plain, help) = match range.only_value() {
        Some(value) if count > 1 && subject.contains('[') => (
            format!("`{subject}` is {value}"),
            "if the model is right, change the assertion, or leave this case out with `if`".into(),
        ),
        Some(value) => (
            format!("`{subject}` is {value}"),
            format!("if the model is right, write `assert {subject} == {value};`"),
        ),
        None => (
            format!("`{subject}` has several optimal values"),
            format!(
                "an assertion must hold at every optimum, and over those `{subject}` ranges {}",
                range.describe()
            ),
        ),
    };
    Failure::False(if witness.is_empty() { plain } else { witness }, help)
}
