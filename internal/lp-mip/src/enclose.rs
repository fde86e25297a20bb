//! Finite ranges for variables that have none, which bounds in floating point need.

use lp_revised::Side;

use super::domain::whole;
use super::search::Search;
use super::sketch::{Range, float_above, float_below};
use lp_exact::{Halt, Stage};
use lp_number::{Rational, Term};
use lp_proof::Verdict;
use lp_proof::{Interval, Problem, Sense};

impl Search<'_> {
    /// Bounds the root's endless ranges over the points that are no worse than the incumbent. It
    /// takes one exact solve for all the half-lines together, and two for each free variable.
    pub fn enclose(&mut self) -> Result<(), Halt> {
        // The free variables get no more solves than the lack of ranges has cost already.
        let most_free = 8 + self.counts.exact_proofs / 2;
        let ranges = self.root.ranges.clone();
        let endless = (0..ranges.len()).filter(|&at| ranges[at].width() == f64::INFINITY);
        let (free, half): (Vec<usize>, Vec<usize>) =
            endless.partition(|&at| ranges[at] == Range::FREE);
        if free.is_empty() && half.is_empty() {
            return Ok(());
        }
        let mut region = self.model.clone();
        for (at, variable) in region.variables.iter_mut().enumerate() {
            variable.bounds = self.root.bounds(&self.model, at).into();
        }
        if let Some(best) = self.incumbent.value() {
            let costs = self.model.costs().filter(|(_, cost)| !cost.is_zero());
            let terms = costs.map(|(index, cost)| Term { index, coefficient: cost.clone() });
            region.push_row(terms.collect(), Interval::at_most(best.clone()));
        }

        // Each distance from a finite end is at most the greatest sum of all such distances.
        let (mut terms, mut ends, mut offset) = (Vec::new(), Vec::new(), Rational::ZERO);
        for index in half {
            let Range { lower, upper } = ranges[index];
            let (sign, end) =
                if lower.is_finite() { (1, lower.floor()) } else { (-1, upper.ceil()) };
            let (coefficient, Some(end)) = (Rational::from(sign), whole(end)) else {
                continue;
            };
            offset -= &coefficient * &end;
            terms.push(Term { index, coefficient });
            ends.push(end);
        }
        if let Some(reach) = self.greatest(&mut region, &terms, offset)? {
            for (term, end) in terms.iter().zip(ends) {
                let side = if term.coefficient.is_positive() { Side::Upper } else { Side::Lower };
                self.limit_root(term.index, side, &(end + &term.coefficient * &reach));
            }
        }
        for index in free.into_iter().take(most_free) {
            for (sign, side) in [(1, Side::Upper), (-1, Side::Lower)] {
                let term = [Term { index, coefficient: sign.into() }];
                if let Some(most) = self.greatest(&mut region, &term, Rational::ZERO)? {
                    self.limit_root(index, side, &(most * sign));
                }
            }
        }
        Ok(())
    }

    fn greatest(
        &mut self,
        region: &mut Problem,
        terms: &[Term],
        constant: Rational,
    ) -> Result<Option<Rational>, Halt> {
        region.set_objective(Sense::Maximize, terms, constant);
        let basis = self.relaxation.simplex.basis();
        let verdict = lp_exact::solve(region, Some(&basis), self.monitor)?.verdict;
        self.monitor.progress.stage = Stage::Search;
        Ok(match verdict {
            Verdict::Optimal(optimum) => Some(optimum.point().objective().clone()),
            _ => None,
        })
    }

    /// Gives an endless side of the root a limit, unless that would leave the range empty.
    fn limit_root(&mut self, variable: usize, side: Side, limit: &Rational) {
        let range = &mut self.root.ranges[variable];
        match side {
            Side::Lower => range.lower = float_below(&limit.floor()).min(range.upper),
            Side::Upper => range.upper = float_above(&limit.ceil()).max(range.lower),
        }
    }
}
