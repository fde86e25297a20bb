//! The ceiling of a guarded row as the optimum of a linear program, and the error if it has none.

use lp_proof::{Problem, Sense, Verdict};
use lp_revised::Basis;
use lp_vec::CollectVec;

use super::Draft;
use super::bounds::{greatest_multiple, rounded_up};
use super::ceiling::{greatest, least};
use super::functions::Definition;
use super::node::{Linear, Literal};
use crate::control::{Halt, Monitor};
use crate::model::{Interval, ModelError, ModelErrorKind};
use crate::number::{Rational, Term, Vector};

/// A ceiling that is known is tightened only if the guarded rows times the size of the problem is
/// below this, which keeps all those solves within about a millisecond.
const CHEAP: usize = 1500;

/// A row is given one solve for each way in which its guard can be off, if there are so few.
const MOST_SOLVES_OF_A_ROW: usize = 8;

/// After so many unbounded solves in a row, more would only delay the error.
const MOST_FAILURES: usize = 32;

enum Reach {
    Nowhere,
    At(Rational),
    Unbounded(Vector),
}

/// How large the terms can be. The basis is that of the last such solve.
fn reach(
    problem: &mut Problem,
    terms: &[Term],
    basis: &mut Option<Basis>,
    monitor: &mut Monitor,
) -> Result<Reach, Halt> {
    problem.set_objective(Sense::Maximize, terms, Rational::ZERO);
    let outcome = lp_exact::solve(problem, basis.as_ref(), monitor)?;
    *basis = outcome.basis.or(basis.take());
    Ok(match outcome.verdict {
        Verdict::Optimal(best) => Reach::At(best.point().objective().clone()),
        Verdict::Unbounded(proof) => Reach::Unbounded(proof.ray().clone()),
        Verdict::Infeasible(_) => Reach::Nowhere,
    })
}

impl Draft<'_> {
    /// The rows so far and the derived bounds, with no objective. Each guarded row has a place, after
    /// the others, and is free until it has a ceiling.
    pub(super) fn relaxation(&self) -> Problem {
        let mut problem = self.problem.clone();
        problem.set_objective(Sense::Maximize, &[], Rational::ZERO);
        for (variable, bounds) in problem.variables.iter_mut().zip(&self.bounds.intervals) {
            variable.bounds = bounds.clone().into();
        }
        for at in 0..self.guarded.len() {
            problem.push_row(Vec::new(), Interval::FREE);
            self.refresh(&mut problem, at);
        }
        problem
    }

    fn refresh(&self, relaxation: &mut Problem, at: usize) {
        if let Some(ceiling) = &self.guarded[at].ceiling {
            let (terms, limit) = self.guarded[at].with_ceiling(ceiling);
            self.put(relaxation, at, terms, limit);
        }
    }

    fn put(&self, relaxation: &mut Problem, at: usize, terms: Vec<Term>, limit: Rational) {
        let row = &mut relaxation.rows[self.problem.rows.len() + at];
        (row.terms, row.sides) = (terms.into(), Interval::at_most(limit).into());
    }

    /// Makes a guarded row hold in the relaxation, whatever its guard.
    pub(super) fn enforce(&self, relaxation: &mut Problem, at: usize) {
        let inequality = self.guarded[at].inequality.clone();
        self.put(relaxation, at, inequality.terms, inequality.limit);
    }

    fn is_cheap(&self) -> bool {
        let (mut size, mut has_joint_row) = (self.problem.variables.len(), false);
        for row in &self.problem.rows {
            size += 1 + row.terms.len();
            has_joint_row |= row.terms.len() > 1;
        }
        size += self.guarded.iter().map(|row| 2 + row.inequality.terms.len()).sum::<usize>();
        has_joint_row && size.saturating_mul(self.guarded.len()) <= CHEAP
    }

    /// Gives the error for the first row that is left without a ceiling.
    pub(super) fn tighten(&mut self, monitor: &mut Monitor) -> Result<Option<ModelError>, Halt> {
        let is_cheap = self.is_cheap();
        let mut open: Vec<usize> = (0..self.guarded.len()).collect_vec();
        open.retain(|&at| is_cheap || self.guarded[at].ceiling.is_none());
        if open.is_empty() || self.is_empty {
            return Ok(None);
        }
        let (mut relaxation, mut basis, mut has_tried_helpers) = (self.relaxation(), None, false);
        // One row's ceiling may bound another's terms, so those that fail are tried again.
        loop {
            let (mut failed, mut first_ray, mut failures) = (Vec::new(), None, 0);
            for &at in &open {
                if failures == MOST_FAILURES {
                    failed.push(at);
                    continue;
                }
                let proved = match self.reach_when_off(&relaxation, at, &mut basis, monitor)? {
                    Reach::Nowhere => Some(self.guarded[at].inequality.limit.clone()),
                    Reach::At(most) => Some(most),
                    Reach::Unbounded(_) if self.guarded[at].ceiling.is_some() => None,
                    Reach::Unbounded(ray) => {
                        first_ray.get_or_insert(ray);
                        failed.push(at);
                        failures += 1;
                        continue;
                    }
                };
                failures = 0;
                self.lower_ceiling(at, proved);
                self.refresh(&mut relaxation, at);
            }
            match first_ray {
                None => return Ok(None),
                Some(_) if failed.len() < open.len() => (open, has_tried_helpers) = (failed, false),
                Some(ray) if has_tried_helpers => {
                    return Ok(Some(self.lacks_bound(failed[0], &ray)));
                }
                Some(_) => {
                    self.bound_helpers(&mut relaxation, &mut basis, monitor)?;
                    has_tried_helpers = true;
                }
            }
        }
    }

    /// Rows tie a helper to its function on one side at most, so its bounds come from its arguments'.
    fn bound_helpers(
        &mut self,
        relaxation: &mut Problem,
        basis: &mut Option<Basis>,
        monitor: &mut Monitor,
    ) -> Result<(), Halt> {
        let mut failures = 0;
        for helper in &self.helpers {
            let Definition::Extreme { is_max, arguments } = &helper.definition else { continue };
            for is_upper in [false, true] {
                let bounds = &mut self.bounds.intervals[helper.column];
                let end = if is_upper { &mut bounds.upper } else { &mut bounds.lower };
                if end.is_some() || failures >= MOST_FAILURES {
                    continue;
                }
                let (sign, mut reaches) =
                    (Rational::from(if is_upper { 1 } else { -1 }), Vec::new());
                for argument in arguments {
                    let Linear { terms, constant } = argument.times(&sign);
                    match reach(relaxation, &terms, basis, monitor)? {
                        Reach::At(most) => reaches.push(Some(most + constant)),
                        Reach::Nowhere | Reach::Unbounded(_) => reaches.push(None),
                    }
                }
                // A maximum is bounded above by all its arguments together, and below by any one.
                let join = if *is_max == is_upper { greatest } else { least };
                *end =
                    reaches.into_iter().reduce(join).flatten().map(|most| rounded_up(most) * sign);
                failures = if end.is_some() { 0 } else { failures + 1 };
                relaxation.variables[helper.column].bounds = bounds.clone().into();
            }
        }
        Ok(())
    }

    fn reach_when_off(
        &self,
        relaxation: &Problem,
        at: usize,
        basis: &mut Option<Basis>,
        monitor: &mut Monitor,
    ) -> Result<Reach, Halt> {
        let row = &self.guarded[at];
        let cases: Vec<Option<Literal>> = match self.cases_when_off(&row.guard) {
            Some(few) if few.len() <= MOST_SOLVES_OF_A_ROW => {
                few.into_iter().map(Some).collect_vec()
            }
            _ => vec![None],
        };
        let mut most = None;
        for case in cases {
            let mut problem = relaxation.clone();
            if let Some(literal) = case {
                literal.impose(&mut problem.variables[literal.column].bounds);
                for (other, row) in self.guarded.iter().enumerate() {
                    if row.guard == [literal] {
                        self.enforce(&mut problem, other);
                    }
                }
            }
            match reach(&mut problem, &row.inequality.terms, basis, monitor)? {
                Reach::At(reached) => most = most.max(Some(reached)),
                Reach::Nowhere => {}
                unbounded => return Ok(unbounded),
            }
        }
        Ok(most.map_or(Reach::Nowhere, Reach::At))
    }

    fn lacks_bound(&mut self, at: usize, ray: &Vector) -> ModelError {
        let row = &self.guarded[at];
        let grows = |term: &&Term| ray.sign(term.index) == term.coefficient.sign();
        let mut growing = row.inequality.terms.iter().filter(grows);
        let culprit = growing.find_map(|term| self.unbounded(term.index, &term.coefficient));
        let message = match culprit {
            Some((variable, is_upper)) => {
                let name = self.model.variable_names.get(variable);
                let (side, example) =
                    if is_upper { ("an upper", "<= 1000") } else { ("a lower", ">= -1000") };
                format!(
                    "`{name}` needs {side} bound, since without one no big M makes this linear; \
                     give it the tightest that is true, as in `{name} {example}`"
                )
            }
            None => "no big M makes this linear; give its variables bounds".into(),
        };
        self.owner = row.owner;
        self.placed(ModelError::new(ModelErrorKind::Unsupported, message))
    }

    /// A variable of the model, and whether its upper end, through which this term has no ceiling.
    fn unbounded(&self, column: usize, coefficient: &Rational) -> Option<(usize, bool)> {
        if greatest_multiple(coefficient, &self.bounds.intervals[column]).is_some() {
            return None;
        }
        let Some(helper) = self.helper_at(column) else {
            return Some((column, coefficient.is_positive()));
        };
        let Definition::Extreme { arguments, .. } = &self.helpers[helper].definition else {
            return None;
        };
        let mut terms = arguments.iter().flat_map(|argument| &argument.terms);
        terms.find_map(|term| self.unbounded(term.index, &(&term.coefficient * coefficient)))
    }
}
