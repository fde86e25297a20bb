//! Alternates the two methods until a verdict holds for the given costs and bounds.
//!
//! The dual method may change costs and the primal method may change bounds. Undoing the changes of
//! one leaves a basis from which the other can start, and each round changes less than the last.

use super::dual::{Dual, Goal, flip_boxed_columns};
use super::outcome::Outcome;
use super::perturbation::{Ties, perturb_costs};
use super::vertex::{Terms, Vertex};
use super::{Simplex, Tolerances};
use crate::meter::{Halt, Meter};
use crate::scaling::is_wide;

/// Nearly every solve ends within this many rounds. Later ones are probably chasing rounding
/// errors, and so each has wider tolerances.
const USUAL_ROUNDS: usize = 6;

/// By now the tolerances have grown a thousandfold.
const MOST_ROUNDS: usize = USUAL_ROUNDS + 10;

/// Dual violations below this are shifted away, which changes the costs no more than perturbing
/// does.
pub(super) const SHIFTABLE_VIOLATION: f64 = 1e-4;

/// What is known of the basis that a solve starts from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Start {
    /// It is far from the optimum.
    Cold,
    /// It is probably near the optimum.
    Warm,
    /// It is the logical basis of a presolved problem, which is solved just once.
    Presolved,
    /// It showed the presolved problem to be infeasible.
    Refuted,
}

/// What one call of [`Simplex::alternate`] carries from round to round.
struct Plan {
    tolerances: Tolerances,
    cutoff: f64,
    /// A ray or a cut-off found for the working terms, to be confirmed for the given ones.
    unconfirmed: Option<Outcome>,
}

impl Simplex {
    /// The steps after which a method is taken to be stuck. Hard problems take two or three for each
    /// column.
    pub(super) fn step_limit(&self) -> u64 {
        1000 + 10 * self.vertex.width() as u64
    }

    /// Solves the problem. If rounding errors get in the way, tries once more with greater care.
    pub(super) fn optimise(&mut self, cutoff: f64, meter: &mut Meter) -> Result<Outcome, Halt> {
        let step_limit = self.step_limit();
        meter.steps_left = step_limit;
        let mut start = std::mem::replace(&mut self.start, Start::Warm);
        let opening = match start {
            Start::Presolved => self.open(meter)?,
            Start::Refuted => {
                start = Start::Warm;
                self.refute(meter)?
            }
            Start::Cold | Start::Warm => None,
        };
        match opening {
            Some(Outcome::Optimal) => start = Start::Warm,
            Some(infeasible) => return Ok(infeasible),
            None => {}
        }
        let outcome = self.alternate(start, cutoff, Tolerances::INITIAL, meter);
        if !matches!(outcome, Err(Halt::Stuck)) {
            return outcome;
        }
        self.vertex.restore(&self.given);
        self.vertex.tableau.factors.pivot_more_cautiously();
        self.vertex.factorise(meter);
        self.vertex.refresh(meter);
        meter.steps_left = step_limit;
        self.alternate(Start::Cold, cutoff, widened(Tolerances::INITIAL, &self.vertex), meter)
    }

    pub(super) fn alternate(
        &mut self,
        start: Start,
        cutoff: f64,
        tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<Outcome, Halt> {
        let mut plan = Plan { tolerances, cutoff, unconfirmed: None };
        for round in 0..MOST_ROUNDS {
            self.vertex.refresh(meter);
            if !self.vertex.objective.is_finite() {
                break;
            }
            if round >= USUAL_ROUNDS {
                plan.tolerances = widened(plan.tolerances, &self.vertex);
            }
            let is_feasible = self.vertex.worst_primal_violation() <= plan.tolerances.primal;
            if let Some(outcome) = self.confirm(&mut plan, is_feasible, meter) {
                return Ok(outcome);
            }
            let is_cold = round == 0
                && (start != Start::Warm || is_far_from_optimal(&self.vertex, tolerances));
            if is_feasible && !is_cold {
                self.primal_round(&mut plan, meter)?;
            } else {
                if round == 0 {
                    let start = if is_cold && start == Start::Warm { Start::Cold } else { start };
                    prepare_dual(
                        &mut self.dual,
                        &mut self.vertex,
                        &self.given,
                        start,
                        tolerances,
                        meter,
                    )?;
                }
                let outcome = if round == 0 && start == Start::Presolved {
                    self.dual_with_restart(tolerances, meter)?
                } else {
                    let goal = Goal::Optimality { cutoff: plan.cutoff };
                    self.dual.optimise(&mut self.vertex, goal, plan.tolerances, meter)?
                };
                if self.is_conclusive(outcome, &mut plan) {
                    return Ok(outcome);
                }
            }
            let Tolerances { perturbation, dual, .. } = &mut plan.tolerances;
            *perturbation = (0.1 * *perturbation).max(10.0 * *dual);
            self.vertex.restore(&self.given);
        }
        Err(Halt::Stuck)
    }

    /// The verdict that the fresh vertex shows for the given terms, if any.
    fn confirm(
        &mut self,
        plan: &mut Plan,
        is_feasible: bool,
        meter: &mut Meter,
    ) -> Option<Outcome> {
        let (vertex, tolerance) = (&mut self.vertex, plan.tolerances.dual);
        match plan.unconfirmed.take() {
            Some(ray @ Outcome::Unbounded { .. }) if is_feasible => Some(ray),
            Some(Outcome::CutOff) if !is_feasible => {
                let is_dual_feasible = flip_boxed_columns(vertex, tolerance) == 0.0;
                vertex.refresh(meter);
                // If only the perturbed objective passed the cut-off, it would do so again.
                let cutoff = std::mem::replace(&mut plan.cutoff, f64::INFINITY);
                (is_dual_feasible && vertex.objective > cutoff).then_some(Outcome::CutOff)
            }
            _ => (is_feasible && vertex.worst_dual_violation() <= tolerance)
                .then_some(Outcome::Optimal),
        }
    }

    /// Whether a round of the dual method ends the solve. Infeasibility does not depend on the
    /// costs, and so needs no confirming.
    fn is_conclusive(&self, outcome: Outcome, plan: &mut Plan) -> bool {
        match outcome {
            Outcome::CutOff => plan.unconfirmed = Some(Outcome::CutOff),
            Outcome::Infeasible { position, gap, .. } => {
                if gap > self.vertex.leaving_noise(position) {
                    return true;
                }
                plan.tolerances.primal = 2.0 * gap;
            }
            _ => {}
        }
        false
    }

    fn primal_round(&mut self, plan: &mut Plan, meter: &mut Meter) -> Result<(), Halt> {
        let outcome = self.primal.optimise(&mut self.vertex, plan.tolerances, meter)?;
        if let Outcome::Unbounded { column, .. } = outcome {
            let gain = self.vertex.reduced_costs[column].abs();
            if gain > self.vertex.entering_noise(column) {
                plan.unconfirmed = Some(outcome);
            } else {
                plan.tolerances.dual = 2.0 * gain;
            }
        }
        Ok(())
    }
}

/// Makes a fresh vertex nearly dual feasible, and perturbs the costs of a cold one.
pub(super) fn prepare_dual(
    dual: &mut Dual,
    vertex: &mut Vertex,
    given: &Terms,
    start: Start,
    tolerances: Tolerances,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let worst_violation = flip_boxed_columns(vertex, tolerances.dual);
    if start != Start::Warm {
        let is_wide = is_wide(vertex.tableau.rows, vertex.tableau.variables());
        let ties =
            if start == Start::Presolved && is_wide { Ties::ByLength } else { Ties::AtRandom };
        perturb_costs(vertex, tolerances.perturbation, ties, 0);
    }
    if worst_violation > SHIFTABLE_VIOLATION {
        dual.phase_1(vertex, given, tolerances, meter)?;
    }
    Ok(())
}

/// Doubles the tolerances, and raises them above the noise of the vertex.
fn widened(tolerances: Tolerances, vertex: &Vertex) -> Tolerances {
    Tolerances {
        primal: 2.0 * tolerances.primal.max(vertex.gross_value_noise()),
        dual: 2.0 * tolerances.dual.max(vertex.gross_cost_noise()),
        ..tolerances
    }
}

/// Whether so many reduced costs are wrong that the primal method would be slower than a cold
/// start.
fn is_far_from_optimal(vertex: &Vertex, tolerances: Tolerances) -> bool {
    let many = 20 + vertex.tableau.rows / 2;
    (0..vertex.width())
        .filter(|&column| vertex.dual_violation(column) > tolerances.dual)
        .nth(many)
        .is_some()
}
