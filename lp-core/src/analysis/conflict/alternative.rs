//! The polyhedron of all Farkas proofs. Its vertices use exactly the irreducible conflicts (Gleeson
//! and Ryan, 1990), so one linear program finds a conflict, and a weighted one finds a small one.

use lp_revised::{Basis, Item, Limits, Problem, Side, Simplex, Status};
use lp_vec::CollectVec;

use super::{Conflict, Member, member, rank};
use crate::control::{Halt, Monitor, Stage};
use crate::linear;
use crate::model::{Interval, ModelData, Stamp};
use crate::number::{Rational, Term, Vector};
use crate::verify::{Certificate, Refutation, Verdict};
use lp_exact::monitored;

/// Reweighting settles within a few rounds; the others each push away from the best so far.
const ROUNDS: usize = 12;

/// A smaller conflict is a courtesy, so looking for one gets only this much work (about a twentieth
/// of a second) for each member that it could save, up to a hundred members.
const WORK_PER_MEMBER: u64 = 3_000_000;

/// Up to this many variables for each member, the simplex completes a basis, with stabler pivots.
const TALL: usize = 8;

/// A weight this small beside the largest is taken for rounding error.
const NEGLIGIBLE: f64 = 1e-13;

/// One side of a member, read as `a·x <= b`.
struct Inequality {
    member: Member,
    side: Side,
    /// `a`, and then `b` at the position after the last variable.
    column: Vec<Term>,
}

/// Weights of at least 0 on inequalities, which add them up to `0 <= -1`.
pub(super) struct Alternative<'a> {
    model: &'a ModelData,
    inequalities: Vec<Inequality>,
}

impl<'a> Alternative<'a> {
    pub fn of_members(
        model: &'a ModelData,
        members: &[Member],
        monitor: &mut Monitor,
    ) -> Result<Self, Halt> {
        let mut inequalities = Vec::new();
        for (&member, side) in members.iter().flat_map(|m| [(m, Side::Lower), (m, Side::Upper)]) {
            let (terms, limits) = match member {
                Member::Row(row) => (&model.rows[row].terms[..], &model.rows[row].sides),
                Member::Bound(index, own) if own == side => (
                    &[Term { index, coefficient: Rational::ONE }][..],
                    &model.variables[index].bounds,
                ),
                Member::Bound(..) => continue,
            };
            let Some(limit) = member::end(limits, side) else { continue };
            monitor.spend(4 + terms.len() as u64)?;
            let mut column = terms.to_vec();
            if !limit.is_zero() {
                column.push(Term { index: model.variables.len(), coefficient: limit.clone() });
            }
            if side == Side::Lower {
                column.iter_mut().for_each(|term| term.coefficient = -&term.coefficient);
            }
            inequalities.push(Inequality { member, side, column });
        }
        Ok(Self { model, inequalities })
    }

    /// The verified Farkas multipliers of a vertex, if there is one.
    pub fn vertex(
        &self,
        hint: Option<&Basis>,
        monitor: &mut Monitor,
    ) -> Result<Option<Vector>, Halt> {
        let (mut program, stamp) = (ModelData::default(), Stamp::fresh());
        for row in 0..=self.model.variables.len() {
            let sum = -i8::from(row == self.model.variables.len());
            program.push_row(Vec::new(), Interval::exactly(sum.into()), stamp);
            program.row_names.push_numbered();
        }
        for inequality in &self.inequalities {
            monitor.spend(4 + 2 * inequality.column.len() as u64)?;
            let index = program.push_variable(Interval::NON_NEGATIVE, stamp);
            program.variable_names.push_numbered();
            for term in &inequality.column {
                program.rows[term.index].terms.to_mut().push(Term { index, ..term.clone() });
            }
        }
        let Verdict::Optimal(optimum) = linear::solve(&program, hint, monitor)?.verdict else {
            return Ok(None);
        };
        let mut multipliers = vec![Rational::ZERO; self.model.rows.len()];
        for (at, &Inequality { member, side, .. }) in self.inequalities.iter().enumerate() {
            if let Member::Row(row) = member {
                let weight = optimum.point().values().get(at);
                monitor.spend(weight.work())?;
                multipliers[row] += if side == Side::Upper { weight.clone() } else { -weight };
            }
        }
        verified(self.model, multipliers, monitor).map(Some)
    }

    /// The polyhedron in floats, and the size of each inequality, if floats can hold them.
    fn in_floats(&self) -> Option<(Problem, Vec<f64>)> {
        let (mut problem, mut sizes) = (Problem::default(), Vec::new());
        let last = self.model.variables.len();
        (0..last).for_each(|_| problem.add_row(0.0, 0.0));
        problem.add_row(-1.0, -1.0);
        for inequality in &self.inequalities {
            let column: Vec<(usize, f64)> =
                inequality.column.iter().map(|a| (a.index, a.coefficient.to_f64())).collect_vec();
            if column.iter().any(|entry| !(1e-100..1e100).contains(&entry.1.abs())) {
                return None;
            }
            let coefficients = column.iter().filter(|entry| entry.0 < last);
            let size = coefficients.map(|entry| entry.1.abs()).reduce(f64::max).unwrap_or(1.0);
            problem.add_variable(size, 0.0, f64::INFINITY, &column);
            sizes.push(size);
        }
        Some((problem, sizes))
    }

    /// The basis of the sparsest vertex met by minimising weighted sums, each weighted against the
    /// small entries of the last (Candès, Wakin and Boyd, 2008), if it beats `known`.
    fn sparse_basis(&self, known: &Conflict, monitor: &mut Monitor) -> Result<Option<Basis>, Halt> {
        let Some((problem, sizes)) = self.in_floats() else { return Ok(None) };
        monitor.enter(Stage::Float)?;
        let mut simplex = Simplex::new(&problem);
        simplex.set_basis(&self.basis_of(known, monitor)?);
        let (mut best, mut fewest) = (None, known.members.len());
        let deadline = monitor.work() + WORK_PER_MEMBER * (fewest as u64 - 2).min(100);
        let (mut uses, mut last_count) = (vec![0.0; sizes.len()], 0);
        for _ in 0..ROUNDS {
            monitor.spend(50 + 4 * sizes.len() as u64)?;
            let verdict = monitor.within(deadline.saturating_sub(monitor.work()), |monitor| {
                monitored(monitor, &|_| None, |observer| simplex.solve(Limits::default(), observer))
            })?;
            if verdict != Some(lp_revised::Verdict::Optimal) {
                break;
            }
            let weight = |at: usize| simplex.value(Item::Variable(at)) * sizes[at];
            let weights: Vec<f64> = (0..sizes.len()).map(weight).collect_vec();
            let largest = weights.iter().copied().fold(0.0, f64::max);
            let is_used = |at: usize| weights[at] > NEGLIGIBLE * largest;
            let count = (0..sizes.len()).filter(|&at| is_used(at)).count();
            if count < fewest {
                (best, fewest) = (Some(simplex.basis()), count);
            }
            if fewest <= 2 || !largest.is_normal() {
                break;
            }
            let is_settled = std::mem::replace(&mut last_count, count) == count;
            for (at, size) in sizes.iter().enumerate() {
                uses[at] += f64::from(is_settled && is_used(at));
                let share = if is_settled { 0.0 } else { weights[at].max(0.0) / largest };
                let cost = size * (1.0 + 4.0 * uses[at]) / (1.0 + 100.0 * share);
                simplex.set_cost(Item::Variable(at), cost);
            }
        }
        Ok(best)
    }

    /// A basis for a known conflict: its members, and the rows that they leave without a pivot.
    fn basis_of(&self, known: &Conflict, monitor: &mut Monitor) -> Result<Basis, Halt> {
        let mut bounds = vec![None; self.model.variables.len()];
        for member in &known.members {
            if let Member::Bound(variable, side) = *member {
                bounds[variable] = Some(side);
            }
        }
        let is_used = |&Inequality { member, side, .. }: &Inequality| match member {
            Member::Bound(variable, _) => bounds[variable] == Some(side),
            Member::Row(row) => known.multipliers.as_ref().is_some_and(|multipliers| {
                multipliers.sign(row) as i8 == if side == Side::Upper { 1 } else { -1 }
            }),
        };
        let status = |inequality| if is_used(inequality) { Status::Basic } else { Status::AtLower };
        let mut rows = vec![Status::AtLower; bounds.len() + 1];
        // The simplex could complete it, but factorising a tall matrix takes time quadratic in its height.
        if bounds.len() > TALL * known.members.len()
            && let Some(echelon) = rank::echelon(self.model, &known.members, monitor)?
        {
            let open = rows.iter_mut().zip(echelon.is_pivot).filter(|(_, is_pivot)| !is_pivot);
            open.for_each(|(row, _)| *row = Status::Basic);
        }
        Ok(Basis { variables: self.inequalities.iter().map(status).collect_vec(), rows })
    }
}

/// The multiplier of the shortest row that the bounds alone contradict, if it beats `known`.
pub(super) fn lone_row(
    model: &ModelData,
    known: &Conflict,
    monitor: &mut Monitor,
) -> Result<Option<Vector>, Halt> {
    let (mut best, mut fewest) = (None, known.members.len());
    for (at, row) in model.rows.iter().enumerate() {
        for (side, sign) in [(Side::Lower, -1), (Side::Upper, 1)] {
            let Some(limit) = member::end(&row.sides, side) else { continue };
            if row.terms.len() + 1 >= fewest {
                continue;
            }
            monitor.spend(row.terms.iter().map(|term| term.coefficient.work()).sum())?;
            let nearest = row.terms.iter().try_fold(Rational::ZERO, |sum, term| {
                let is_lower = term.coefficient.is_positive() == (side == Side::Upper);
                let end = if is_lower { Side::Lower } else { Side::Upper };
                Some(
                    sum + &term.coefficient
                        * member::end(&model.variables[term.index].bounds, end)?,
                )
            });
            if nearest.is_some_and(|nearest| nearest.cmp(limit) as i8 == sign) {
                (best, fewest) = (Some((at, sign)), row.terms.len() + 1);
            }
        }
    }
    let Some((row, sign)) = best else { return Ok(None) };
    let mut multipliers = vec![Rational::ZERO; model.rows.len()];
    multipliers[row] = sign.into();
    verified(model, multipliers, monitor).map(Some)
}

pub(super) fn verified(
    model: &ModelData,
    multipliers: Vec<Rational>,
    monitor: &mut Monitor,
) -> Result<Vector, Halt> {
    let multipliers = Vector::from(multipliers);
    let certificate = Certificate::Infeasible(Refutation::Farkas(multipliers.clone()));
    monitor.verify(model, certificate).map_err(|halt| model.explain_halt(halt))?;
    Ok(multipliers)
}

/// The multipliers of a conflict with fewer members than `known`, if floating point can propose one
/// that exact arithmetic confirms.
pub(super) fn smaller(
    model: &ModelData,
    known: &Conflict,
    monitor: &mut Monitor,
) -> Result<Option<Vector>, Halt> {
    if known.members.len() <= 2 {
        return Ok(None);
    }
    let mut alternative = Alternative::of_members(model, &member::all(model), monitor)?;
    let Some(mut basis) = alternative.sparse_basis(known, monitor)? else { return Ok(None) };
    let mut statuses = basis.variables.iter();
    alternative.inequalities.retain(|_| statuses.next() == Some(&Status::Basic));
    basis.variables.retain(|&status| status == Status::Basic);
    let vertex = alternative.vertex(Some(&basis), monitor)?;
    Ok(vertex.filter(|vertex| member::support(model, vertex).len() < known.members.len()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Expr, Model, Options, SolveError};

    #[test]
    fn the_start_for_a_short_conflict_of_long_rows_is_square() {
        let mut model = Model::new();
        let sum: Expr = (0..100).map(|at| 2 * model.add_var(format!("x{at}")).unwrap()).sum();
        model.add_row("supply", sum.clone().at_most(1)).unwrap();
        model.add_row("demand", sum.at_least(2)).unwrap();
        let Err(SolveError::Infeasible(proof)) = model.solve() else { panic!() };

        let (model, monitor) = (model.data(), &mut Monitor::new(&Options::new()));
        let alternative = Alternative::of_members(model, &member::all(model), monitor).unwrap();
        let Basis { variables, rows } = alternative.basis_of(&proof.conflict(), monitor).unwrap();
        let basic = variables.iter().chain(&rows).filter(|&&status| status == Status::Basic);
        assert_eq!(basic.count(), rows.len());
    }
}
