//! The ceiling of a guarded row, from the bounds and one other row at a time.

use lp_vec::CollectVec;

use super::Draft;
use super::bounds::rounded_up;
use super::node::{Linear, Literal};
use crate::control::{Halt, Monitor};
use crate::model::ModelError;
use crate::number::{Rational, Term};

/// Limits that keep the search for a helpful row linear in the size of the model.
const MOST_ROWS_OF_A_COLUMN: usize = 256;
const MOST_ROWS_TRIED: usize = 32;
const MOST_MULTIPLIERS: usize = 16;
const MOST_CASES: usize = 64;

/// `terms <= limit`, or `terms >= limit`, which holds where the literal is true, or else everywhere.
struct Known<'a> {
    terms: &'a [Term],
    is_upper: bool,
    limit: &'a Rational,
    condition: Option<Literal>,
}

/// Of two ceilings, where `None` is no ceiling.
pub(super) fn greatest(a: Option<Rational>, b: Option<Rational>) -> Option<Rational> {
    a.zip(b).map(|(a, b)| a.max(b))
}

/// Likewise.
pub(super) fn least(a: Option<Rational>, b: Option<Rational>) -> Option<Rational> {
    match (a, b) {
        (Some(a), Some(b)) => Some(a.min(b)),
        (a, b) => a.or(b),
    }
}

impl Draft<'_> {
    /// Finds what ceilings it can, and gives the error for a row that is left without one.
    pub(super) fn find_ceilings(
        &mut self,
        is_thorough: bool,
        monitor: &mut Monitor,
    ) -> Result<Option<ModelError>, Halt> {
        if self.guarded.is_empty() {
            return Ok(None);
        }
        let ceilings = self.ceilings_by_rows(monitor)?;
        for (at, ceiling) in ceilings.into_iter().enumerate() {
            self.lower_ceiling(at, ceiling);
        }
        if is_thorough { self.tighten(monitor) } else { Ok(None) }
    }

    /// Takes a proved ceiling if it is lower. That of integers is rounded down to their step.
    pub(super) fn lower_ceiling(&mut self, at: usize, proved: Option<Rational>) {
        let row = &self.guarded[at];
        let step = self.step(&row.inequality.terms).filter(Rational::is_positive);
        let ceiling = least(row.ceiling.clone(), proved.map(rounded_up));
        self.guarded[at].ceiling = match step {
            Some(step) => ceiling.map(|ceiling| (ceiling / &step).floor() * step),
            None => ceiling,
        };
    }

    /// Literals of which one is true wherever the guard is off, if a few will do.
    pub(super) fn cases_when_off(&self, guard: &[Literal]) -> Option<Vec<Literal>> {
        // The columns of the choices rise, and those of each are consecutive.
        let after = self.choices.partition_point(|choice| choice[0].column <= guard[0].column);
        let choice = after.checked_sub(1).map(|at| &self.choices[at]);
        match (guard, choice.filter(|choice| choice.len() <= MOST_CASES)) {
            ([chosen], Some(choice)) if choice.contains(chosen) => {
                Some(choice.iter().copied().filter(|other| other != chosen).collect_vec())
            }
            _ if guard.len() > MOST_CASES => None,
            _ => Some(guard.iter().map(|literal| literal.opposite()).collect_vec()),
        }
    }

    fn known_rows(&self) -> Vec<Known<'_>> {
        let mut known = Vec::new();
        for row in &self.problem.rows {
            for (is_upper, side) in [(true, &row.sides.upper), (false, &row.sides.lower)] {
                if let (Some(limit), [_, _, ..]) = (side, &row.terms[..]) {
                    known.push(Known { terms: &row.terms, is_upper, limit, condition: None });
                }
            }
        }
        for row in self.guarded.iter().filter(|row| row.guard.len() == 1) {
            let (terms, limit) = (&row.inequality.terms, &row.inequality.limit);
            known.push(Known { terms, is_upper: true, limit, condition: Some(row.guard[0]) });
        }
        known
    }

    fn ceilings_by_rows(&self, monitor: &mut Monitor) -> Result<Vec<Option<Rational>>, Halt> {
        let known = self.known_rows();
        // For each column and sign, the rows that limit such a term from above.
        let slot = |term: &Term, is_upper: bool| {
            2 * term.index + usize::from(term.coefficient.is_positive() == is_upper)
        };
        let mut limiting = vec![Vec::new(); 2 * self.problem.variables.len()];
        for (at, row) in known.iter().enumerate() {
            for term in row.terms {
                limiting[slot(term, row.is_upper)].push(at);
            }
        }
        let (mut shared, mut ceilings) = (vec![0; known.len()], Vec::new());
        for row in &self.guarded {
            let terms = &row.inequality.terms;
            let cases = self.cases_when_off(&row.guard).unwrap_or_default();
            let mut candidates = Vec::new();
            for term in terms {
                for &at in limiting[slot(term, true)].iter().take(MOST_ROWS_OF_A_COLUMN) {
                    shared[at] += 1_usize;
                    candidates.extend((shared[at] == 1).then_some(at));
                }
            }
            monitor.spend((terms.len() + candidates.len()) as u64)?;
            let (mut ceiling, mut in_case) = (row.ceiling.clone(), vec![None; cases.len()]);
            let mut tried = 0;
            for at in candidates {
                let (other, count) = (&known[at], std::mem::take(&mut shared[at]));
                let best = match other.condition {
                    _ if other.terms.len() > 4 * terms.len() + 32 => continue,
                    // Propagation has used a row that shares one variable.
                    None if count < 2 || tried >= MOST_ROWS_TRIED && count < terms.len() => {
                        continue;
                    }
                    None => &mut ceiling,
                    Some(literal) => match cases.iter().position(|case| *case == literal) {
                        Some(case) => &mut in_case[case],
                        None => continue,
                    },
                };
                tried += 1;
                monitor.spend(4 * (terms.len() + other.terms.len()) as u64)?;
                *best = least(best.take(), self.greatest_given(terms, other));
            }
            let worst = in_case.into_iter().reduce(greatest);
            ceilings.push(least(ceiling, worst.flatten()));
        }
        Ok(ceilings)
    }

    /// Given `aᵀx <= b`, each `λ >= 0` has `tᵀx <= λb + max (t - λa)ᵀx` over the bounds. The best `λ`
    /// cancels a term.
    fn greatest_given(&self, terms: &[Term], known: &Known<'_>) -> Option<Rational> {
        let mut multipliers = Vec::new();
        for term in known.terms {
            let Ok(at) = terms.binary_search_by_key(&term.index, |own| own.index) else { continue };
            let multiplier = &terms[at].coefficient / &term.coefficient;
            let is_new = multipliers.len() < MOST_MULTIPLIERS && !multipliers.contains(&multiplier);
            if is_new && multiplier.is_positive() == known.is_upper {
                multipliers.push(multiplier);
            }
        }
        let row = Linear { terms: known.terms.to_vec(), constant: -known.limit };
        let mut best = None;
        for multiplier in multipliers {
            let mut rest = Linear { terms: terms.to_vec(), constant: Rational::ZERO };
            rest.add(&row, &-multiplier);
            let rest = rest.merged();
            best = least(best, self.bounds.greatest(&rest.terms).map(|most| most + rest.constant));
        }
        best
    }
}
