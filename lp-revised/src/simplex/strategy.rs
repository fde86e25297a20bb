//! Alternates the two methods until a verdict holds for the given costs and bounds.
//!
//! The dual method may change costs and the primal method may change bounds. Undoing the changes of
//! one leaves a basis from which the other can start, and each round changes less than the last.

use super::dual::{self, Goal, flip_boxed_columns};
use super::perturbation::perturb_costs;
use super::{Simplex, Tolerances, primal};
use crate::meter::{Halt, Meter};
use crate::{Direction, Side};

/// Nearly every solve needs three rounds or fewer; more than this many is a cycle of rounding errors.
const MOST_ROUNDS: usize = 24;

/// A verdict in the terms of the scaled problem.
#[derive(Clone, Copy, Debug)]
pub(super) enum Outcome {
    Optimal,
    Infeasible { position: usize, side: Side },
    Unbounded { column: usize, direction: Direction },
    CutOff,
}

/// Whether the basis is expected to be far from the optimum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Start {
    Cold,
    Warm,
}

impl Simplex {
    pub(super) fn optimise(
        &mut self,
        start: Start,
        mut cutoff: f64,
        mut tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<Outcome, Halt> {
        let Self { vertex, given, dual, primal, .. } = self;
        let mut ray = None;
        let mut was_cut_off = false;
        for round in 0..MOST_ROUNDS {
            vertex.restore(given);
            vertex.refresh();
            if !vertex.objective.is_finite() {
                break;
            }
            if vertex.worst_primal_violation() <= tolerances.primal {
                if let Some(ray) = ray {
                    return Ok(ray);
                }
                if vertex.worst_dual_violation() <= tolerances.dual {
                    return Ok(Outcome::Optimal);
                }
                // Flipping boxed columns is cheaper than pivoting them, unless few are left to move.
                if round > 0 || start == Start::Warm {
                    if let primal::End::Unbounded(column, direction) =
                        primal.optimise(vertex, tolerances, meter)?
                    {
                        ray = Some(Outcome::Unbounded { column, direction });
                    }
                    tolerances.perturbation *= 0.1;
                    continue;
                }
            }
            ray = None;
            let worst_dual_violation = flip_boxed_columns(vertex, tolerances.dual);
            if was_cut_off {
                vertex.refresh();
                if worst_dual_violation == 0.0 && vertex.objective > cutoff {
                    return Ok(Outcome::CutOff);
                }
                cutoff = f64::INFINITY;
            }
            if round == 0 && start == Start::Cold {
                perturb_costs(vertex, tolerances.perturbation, 0);
            }
            if round == 0 && worst_dual_violation > 1e-4 {
                dual.phase_1(vertex, given, tolerances, meter)?;
            }
            match dual.optimise(vertex, Goal::Optimality { cutoff }, tolerances, meter)? {
                dual::End::Feasible => {}
                dual::End::CutOff => was_cut_off = true,
                dual::End::Infeasible(position, side) => {
                    return Ok(Outcome::Infeasible { position, side });
                }
            }
            tolerances.perturbation *= 0.1;
        }
        Err(Halt::Stuck)
    }
}
