//! Smaller conflicts in a model with far more variables than rows.
//!
//! The polyhedron of Farkas proofs has a row for each variable, so a search of it would dwarf the
//! solve. What makes a conflict long here is its bounds, and rows are tried in their place.

use lp_revised::Side;
use lp_vec::SortByNumber;

use super::alternative::verified;
use super::{Conflict, Member, member};
use crate::control::{Halt, Monitor};
use crate::linear;
use crate::model::{Interval, Model, ModelData, Stamp};
use crate::number::{Rational, Term, Vector};
use crate::verify::{Refutation, Verdict};

/// The most variables with which a model is not wide.
fn most_variables(model: &ModelData) -> usize {
    (8 * model.rows.len()).max(2000)
}

pub(super) fn is_wide(model: &ModelData) -> bool {
    model.variables.len() > most_variables(model)
}

/// The end of some limits at which their value times `factor` is greatest.
fn greatest<'a>(limits: &'a Interval, factor: &Rational) -> Option<&'a Rational> {
    member::end(limits, if factor.is_positive() { Side::Upper } else { Side::Lower })
}

/// A sum of rows and bounds that reads `0 <= total`.
struct Sum<'a> {
    model: &'a ModelData,
    rows: Vec<Rational>,
    /// The multiplier of each variable's bound, which cancels the variable in the rows.
    bounds: Vec<Rational>,
    total: Rational,
}

impl<'a> Sum<'a> {
    fn new(model: &'a ModelData, multipliers: &Vector) -> Option<Self> {
        let (rows, mut total) = (multipliers.to_vec(), Rational::ZERO);
        let mut bounds = vec![Rational::ZERO; model.variables.len()];
        for (row, multiplier) in model.rows.iter().zip(&rows).filter(|pair| !pair.1.is_zero()) {
            total.add_product(multiplier, greatest(&row.sides, multiplier)?);
            let opposite = -multiplier;
            for term in &row.terms {
                bounds[term.index].add_product(&opposite, &term.coefficient);
            }
        }
        for (variable, multiplier) in model.variables.iter().zip(&bounds) {
            if !multiplier.is_zero() {
                total.add_product(multiplier, greatest(&variable.bounds, multiplier)?);
            }
        }
        Some(Self { model, rows, bounds, total })
    }

    /// Moves a row's multiplier by `sign` until it cancels a bound, if that leaves fewer members and
    /// the total stays negative. No multiplier changes its sign, so the total moves at one rate.
    fn exchange(&mut self, at: usize, sign: &Rational) -> Option<()> {
        let (row, mut step, mut rate) = (&self.model.rows[at], None, Rational::ZERO);
        let (mut gained, mut cancelled) = (0, 0);
        let mut include = |multiplier: &Rational, change: &Rational, limits: &Interval| {
            gained += usize::from(multiplier.is_zero());
            rate.add_product(
                change,
                greatest(limits, if multiplier.is_zero() { change } else { multiplier })?,
            );
            if multiplier.sign() == change.sign().reverse() {
                let own = -(multiplier / change);
                if step.as_ref().is_none_or(|step| own < *step) {
                    (step, cancelled) = (Some(own), 1);
                } else if step == Some(own) {
                    cancelled += 1;
                }
            }
            Some(())
        };
        include(&self.rows[at], sign, &row.sides)?;
        for Term { index, coefficient } in &row.terms {
            include(
                &self.bounds[*index],
                &-(sign * coefficient),
                &self.model.variables[*index].bounds,
            )?;
        }
        let step = step.filter(|_| cancelled > gained)?;
        self.total = Some(&self.total + rate * &step).filter(Rational::is_negative)?;
        self.rows[at].add_product(sign, &step);
        let opposite = -(sign * step);
        for term in &row.terms {
            self.bounds[term.index].add_product(&opposite, &term.coefficient);
        }
        Some(())
    }
}

/// The multipliers of fewer members than `known`, if some rows can each take the place of bounds.
pub(super) fn rows_for_bounds(
    model: &ModelData,
    known: &Conflict,
    monitor: &mut Monitor,
) -> Result<Option<Vector>, Halt> {
    // Each exchange cancels a member, which makes room for another in the next pass.
    const PASSES: usize = 4;
    let has_bounds = matches!(known.members.last(), Some(Member::Bound(..)));
    let Some(multipliers) = known.multipliers.as_ref().filter(|_| has_bounds) else {
        return Ok(None);
    };
    let Some(mut sum) = Sum::new(model, multipliers) else { return Ok(None) };
    let (mut exchanges, work) = (0, multipliers.work());
    for _ in 0..PASSES {
        let before = exchanges;
        for (at, row) in model.rows.iter().enumerate() {
            monitor.spend(1 + 4 * row.terms.len() as u64 * work)?;
            if row.terms.iter().any(|term| !sum.bounds[term.index].is_zero()) {
                let done =
                    sum.exchange(at, &Rational::ONE).or_else(|| sum.exchange(at, &-Rational::ONE));
                exchanges += usize::from(done.is_some());
            }
        }
        if exchanges == before {
            break;
        }
    }
    if exchanges == 0 { Ok(None) } else { verified(model, sum.rows, monitor).map(Some) }
}

/// The multipliers of a conflict with fewer members than `known`, among the shortest rows that
/// together are not wide.
pub(super) fn among_short_rows(
    model: &ModelData,
    known: &Conflict,
    monitor: &mut Monitor,
) -> Result<Option<Vector>, Halt> {
    let mut rows = Vec::with_capacity(model.rows.len());
    rows.extend(0..model.rows.len());
    rows.sort_by_number(|&row| model.rows[row].terms.len());
    let (mut members, mut bounds, mut count) = (Vec::new(), Vec::new(), 0);
    let mut is_seen = vec![false; model.variables.len()];
    for &row in &rows {
        let terms = &model.rows[row].terms;
        count += terms.iter().filter(|term| !is_seen[term.index]).count();
        if count > most_variables(model) {
            break;
        }
        members.push(Member::Row(row));
        for &Term { index, .. } in terms {
            if !std::mem::replace(&mut is_seen[index], true) {
                bounds
                    .extend([Member::Bound(index, Side::Lower), Member::Bound(index, Side::Upper)]);
            }
        }
    }
    rows.truncate(members.len());
    members.append(&mut bounds);
    monitor.spend((model.variables.len() + 20 * members.len()) as u64)?;
    let stamp = Stamp::fresh();
    let mut part = member::submodel(model, &members, stamp);
    for variable in &mut part.variables {
        variable.is_integer = false;
    }
    let Verdict::Infeasible(verdict) = linear::solve(&part, None, monitor)?.verdict else {
        return Ok(None);
    };
    let Refutation::Farkas(own) = verdict.refutation() else { return Ok(None) };
    let original = Model::from_data(part, stamp);
    let mut short =
        Conflict { original, members: Vec::new(), multipliers: None, is_irreducible: false };
    short.adopt(own.clone());
    short.reduce(monitor)?;
    let Some(own) = short.multipliers.filter(|_| short.members.len() < known.members.len()) else {
        return Ok(None);
    };
    let mut multipliers = vec![Rational::ZERO; model.rows.len()];
    for (at, &row) in rows.iter().enumerate() {
        multipliers[row] = own.get(at).clone();
    }
    verified(model, multipliers, monitor).map(Some)
}
