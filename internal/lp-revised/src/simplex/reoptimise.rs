//! Solving again after some bounds have moved, at a cost that follows the changes.
//!
//! [`Simplex::solve`] recomputes the vertex before and after, which takes longer than the few pivots
//! of a node in an integer search. Here the updated values are trusted, and the caller checks what
//! it relies on.

use super::dual::{Goal, flip_boxed_columns, is_boxed};
use super::outcome::Outcome;
use super::strategy::{SHIFTABLE_VIOLATION, Start};
use super::{Aim, Limits, Simplex, Tolerances};
use crate::lu::Purpose;
use crate::meter::{Halt, Meter};
use crate::sparse::{add_multiple, dot};
use crate::{Observer, Status, Verdict};

/// Costs that were shifted by less than this in all are as good as the given ones.
const NEGLIGIBLE_SHIFT: f64 = 1e-10;

/// How far [`Simplex::reoptimise`] goes once the basis is primal feasible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accuracy {
    /// Until it is optimal for the given costs.
    Optimum,
    /// No further, so the costs may still be perturbed.
    Estimate,
}

/// A change of a nonbasic column's bounds that the basic values do not reflect yet.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub column: usize,
    pub distance: f64,
    /// Iterations do not update the reduced cost of a fixed column.
    pub was_fixed: bool,
}

impl Simplex {
    /// Like [`Simplex::solve`], but quicker after a few changes of bounds, and less careful.
    /// Read the duals with [`Simplex::duals`].
    pub fn reoptimise(
        &mut self,
        limits: Limits,
        accuracy: Accuracy,
        observer: Observer,
    ) -> Verdict {
        let meter = &mut Meter::new(observer);
        meter.iteration_limit = limits.iterations.unwrap_or(u64::MAX);
        let cutoff = limits.cutoff.unwrap_or(f64::INFINITY);
        if let Some(verdict) = self.resume_dual(cutoff, accuracy, meter) {
            self.moves = Some(Vec::new());
            // The verdict stands even if the observer would stop now.
            let _ = meter.report(self.vertex.tableau.take_work(), None);
            return verdict;
        }
        let verdict = self.run(Aim::Bound(cutoff), meter);
        if matches!(verdict, Verdict::Optimal | Verdict::CutOff) {
            self.vertex.select_priced_columns();
            self.moves = Some(Vec::new());
        }
        verdict
    }

    /// The verdict, if the dual simplex reaches one alone.
    fn resume_dual(
        &mut self,
        cutoff: f64,
        accuracy: Accuracy,
        meter: &mut Meter,
    ) -> Option<Verdict> {
        let is_dual_feasible = match self.moves.take() {
            Some(moves) => self.catch_up(&moves),
            None => self.start == Start::Warm && self.recompute(meter),
        };
        if !is_dual_feasible {
            return None;
        }
        meter.steps_left = self.step_limit();
        let goal = Goal::Optimality { cutoff: cutoff / self.scaling.objective_unit };
        let outcome = match self.dual.resume(&mut self.vertex, goal, Tolerances::INITIAL, meter) {
            Ok(Outcome::Optimal)
                if accuracy == Accuracy::Optimum && self.vertex.cost_shift > NEGLIGIBLE_SHIFT =>
            {
                return None;
            }
            Err(Halt::Stuck) => return None,
            outcome => outcome,
        };
        Some(self.verdict(outcome))
    }

    /// Computes the vertex of a new basis, and says whether the dual simplex can start there.
    fn recompute(&mut self, meter: &mut Meter) -> bool {
        let vertex = &mut self.vertex;
        vertex.restore(&self.given);
        vertex.refresh_reduced_costs(meter);
        if flip_boxed_columns(vertex, Tolerances::INITIAL.dual) > SHIFTABLE_VIOLATION {
            return false;
        }
        vertex.select_priced_columns();
        super::dual::enforce(vertex, Tolerances::INITIAL.dual);
        vertex.refresh(meter);
        vertex.objective.is_finite()
    }

    /// Brings the vertex up to date with `moves`, and says whether it is still dual feasible.
    fn catch_up(&mut self, moves: &[Move]) -> bool {
        if moves.is_empty() {
            return true;
        }
        if moves.iter().any(|moved| moved.was_fixed) {
            self.price_freed_columns(moves);
        }
        let vertex = &mut self.vertex;
        let mut is_dual_feasible = true;
        for &Move { column, mut distance, .. } in moves {
            if vertex.dual_violation(column) > Tolerances::INITIAL.dual {
                if is_boxed(vertex.terms.bounds[column]) {
                    distance += vertex.flip(column);
                } else {
                    is_dual_feasible = false;
                }
            }
            if distance != 0.0 {
                let entries = vertex.tableau.matrix.line(column);
                add_multiple(&mut vertex.scratch.dense, -distance, entries);
                vertex.objective += distance * vertex.terms.costs[column];
            }
        }
        let (tableau, scratch) = (&mut vertex.tableau, &mut vertex.scratch);
        scratch.right_side.gather(&mut scratch.dense);
        tableau.factors.solve(&scratch.right_side, Purpose::Other, &mut scratch.solution);
        for entry in scratch.solution.iter() {
            let column = tableau.basic_at(entry.index());
            vertex.values[column] += entry.value;
            vertex.objective += entry.value * vertex.terms.costs[column];
        }
        tableau.add_work(4 * moves.len() + 2 * tableau.rows);
        vertex.reprice(moves.iter().map(|moved| moved.column), moves.len());
        is_dual_feasible
    }

    fn price_freed_columns(&mut self, moves: &[Move]) {
        let vertex = &mut self.vertex;
        let (tableau, scratch, costs) =
            (&mut vertex.tableau, &mut vertex.scratch, &vertex.terms.costs);
        scratch.solve_for_duals(tableau, costs);
        scratch.solution.scatter(&mut scratch.dense);
        for &Move { column, was_fixed, .. } in moves {
            if was_fixed && vertex.status[column] != Status::Basic {
                let entries = tableau.matrix.line(column);
                vertex.reduced_costs[column] = costs[column] - dot(entries, &scratch.dense);
                tableau.add_work(entries.len());
            }
        }
        scratch.solution.unscatter(&mut scratch.dense);
    }

    /// The nonzero duals of the current basis for the given costs, each with its row. They are
    /// signed like [`Simplex::dual`].
    pub fn duals(&mut self) -> impl Iterator<Item = (usize, f64)> {
        if self.vertex.stale.factors && self.moves.is_none() {
            self.vertex.factorise(&mut Meter::unobserved());
        }
        let (tableau, scratch) = (&mut self.vertex.tableau, &mut self.vertex.scratch);
        scratch.solve_for_duals(tableau, &self.given.costs);
        let (variables, scaling) = (tableau.variables(), &self.scaling);
        let unscaled =
            move |row: usize, dual: f64| (row, dual * scaling.cost_unit(variables + row));
        scratch.solution.iter().map(move |entry| unscaled(entry.index(), entry.value))
    }
}
