//! Alternates the two methods until a verdict holds for the given costs and bounds.
//!
//! The dual method may change costs and the primal method may change bounds. Undoing the changes of
//! one leaves a basis from which the other can start, and each round changes less than the last.

use super::dual::{self, Goal, flip_boxed_columns};
use super::perturbation::perturb_costs;
use super::vertex::Vertex;
use super::{Simplex, Tolerances, primal};
use crate::meter::{Halt, Meter};
use crate::{Direction, Side};

/// Nearly every solve ends within this many rounds. Later ones are probably chasing rounding errors,
/// and so each has wider tolerances.
const USUAL_ROUNDS: usize = 6;

/// By now the tolerances have grown a thousandfold.
const MOST_ROUNDS: usize = USUAL_ROUNDS + 10;

/// Dual violations below this are shifted away, which changes the costs no more than perturbing does.
const SHIFTABLE_VIOLATION: f64 = 1e-4;

/// A verdict in the terms of the scaled problem.
#[derive(Clone, Copy, Debug)]
pub(super) enum Outcome {
    Optimal,
    /// As in [`dual::End::Infeasible`].
    Infeasible {
        position: usize,
        side: Side,
        gap: f64,
    },
    Unbounded {
        column: usize,
        direction: Direction,
    },
    CutOff,
}

/// Whether the basis is expected to be far from the optimum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Start {
    Cold,
    Warm,
}

/// What the last round found for its working terms, and the next must confirm for the given ones.
#[derive(Clone, Copy)]
enum Lead {
    None,
    Ray(Outcome),
    CutOff,
}

impl Simplex {
    /// Solves the problem. If rounding errors get in the way, tries once more with greater care.
    pub(super) fn optimise(&mut self, cutoff: f64, meter: &mut Meter) -> Result<Outcome, Halt> {
        // Hard problems take two or three iterations for each column.
        let patience = 1000 + 10 * self.vertex.width() as u64;
        meter.patience = patience;
        let start = std::mem::replace(&mut self.start, Start::Warm);
        let outcome = self.alternate(start, cutoff, Tolerances::INITIAL, meter);
        if !matches!(outcome, Err(Halt::Stuck)) {
            return outcome;
        }
        self.vertex.restore(&self.given);
        self.vertex.tableau.factors.pivot_more_cautiously();
        self.vertex.factorise();
        self.vertex.refresh();
        meter.patience = patience;
        self.alternate(Start::Cold, cutoff, widened(Tolerances::INITIAL, &self.vertex), meter)
    }

    pub(super) fn alternate(
        &mut self,
        start: Start,
        mut cutoff: f64,
        mut tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<Outcome, Halt> {
        let mut lead = Lead::None;
        for round in 0..MOST_ROUNDS {
            let Self { vertex, given, dual, primal, .. } = self;
            let last_lead = std::mem::replace(&mut lead, Lead::None);
            if round > 0 {
                tolerances.perturbation =
                    (0.1 * tolerances.perturbation).max(10.0 * tolerances.dual);
                vertex.restore(given);
            }
            vertex.refresh();
            if round >= USUAL_ROUNDS {
                tolerances = widened(tolerances, vertex);
            }
            if !vertex.objective.is_finite() {
                break;
            }
            let is_cold =
                round == 0 && (start == Start::Cold || is_far_from_optimal(vertex, tolerances));
            if vertex.worst_primal_violation() <= tolerances.primal {
                if let Lead::Ray(outcome) = last_lead {
                    return Ok(outcome);
                }
                if vertex.worst_dual_violation() <= tolerances.dual {
                    return Ok(Outcome::Optimal);
                }
                if !is_cold {
                    if let primal::End::Unbounded(column, direction) =
                        primal.optimise(vertex, tolerances, meter)?
                    {
                        let gain = vertex.reduced_costs[column].abs();
                        if gain > vertex.entering_noise(column) {
                            lead = Lead::Ray(Outcome::Unbounded { column, direction });
                        } else {
                            tolerances.dual = 2.0 * gain;
                        }
                    }
                    continue;
                }
            }
            let worst_dual_violation = flip_boxed_columns(vertex, tolerances.dual);
            if let Lead::CutOff = last_lead {
                vertex.refresh();
                if worst_dual_violation == 0.0 && vertex.objective > cutoff {
                    return Ok(Outcome::CutOff);
                }
                cutoff = f64::INFINITY;
            }
            if is_cold {
                perturb_costs(vertex, tolerances.perturbation, 0);
            }
            if round == 0 && worst_dual_violation > SHIFTABLE_VIOLATION {
                dual.phase_1(vertex, given, tolerances, meter)?;
            }
            match dual.optimise(vertex, Goal::Optimality { cutoff }, tolerances, meter)? {
                dual::End::Feasible => {}
                dual::End::CutOff => lead = Lead::CutOff,
                dual::End::Infeasible { position, gap, .. }
                    if gap <= vertex.leaving_noise(position) =>
                {
                    tolerances.primal = 2.0 * gap
                }
                dual::End::Infeasible { position, side, gap } => {
                    return Ok(Outcome::Infeasible { position, side, gap });
                }
            }
        }
        Err(Halt::Stuck)
    }
}

/// Doubles the tolerances, and raises them above the noise of the vertex.
fn widened(tolerances: Tolerances, vertex: &Vertex) -> Tolerances {
    Tolerances {
        primal: 2.0 * tolerances.primal.max(vertex.gross_value_noise()),
        dual: 2.0 * tolerances.dual.max(vertex.gross_cost_noise()),
        ..tolerances
    }
}

/// Whether so many reduced costs are wrong that the primal method would be slower than a cold start.
fn is_far_from_optimal(vertex: &Vertex, tolerances: Tolerances) -> bool {
    let many = 20 + vertex.tableau.rows / 2;
    (0..vertex.width())
        .filter(|&column| vertex.dual_violation(column) > tolerances.dual)
        .nth(many)
        .is_some()
}
