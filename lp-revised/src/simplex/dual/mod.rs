//! The dual simplex method with dual steepest-edge pricing (Forrest and Goldfarb, 1992).

mod feasibility;
mod ratio;

use super::Tolerances;
use super::caution::{Caution, Judgement, SMALLEST_CANDIDATE, noise_level};
use super::perturbation::{Stall, perturb_costs};
use super::pricing::Pricing;
use super::vertex::Vertex;
use crate::meter::{Halt, Meter};
use crate::sparse::{Entry, add_multiple, max, min};
use crate::{Side, Status};
pub(super) use feasibility::flip_boxed_columns;
use ratio::{RatioTest, Request};

/// Cancellation can make an updated weight tiny or negative; this keeps its row from looking too good.
const LEAST_WEIGHT: f64 = 1e-4;

/// An updated weight below this share of the true one made its row look twice as steep as it is.
const TRUSTED_WEIGHT_RATIO: f64 = 0.25;

/// How the dual simplex ends, for the working costs.
#[derive(Clone, Copy, Debug)]
pub(super) enum End {
    Feasible,
    /// The row of this position shows that its column stays `gap` short of this bound.
    Infeasible {
        position: usize,
        side: Side,
        gap: f64,
    },
    CutOff,
}

/// What a run of the dual simplex is for.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// Phase 1: the bounds are artificial, and the objective means nothing to the caller.
    DualFeasibility,
    /// Phase 2, which may end once the objective exceeds the cut-off.
    Optimality { cutoff: f64 },
}

#[derive(Clone, Debug, Default)]
pub(super) struct Dual {
    /// By position. The weights are the squared norms of the rows of `B⁻¹`.
    pub pricing: Pricing,
    ratio_test: RatioTest,
    /// The change in `N x` that the flips cause.
    flipped: Vec<Entry>,
}

impl Dual {
    /// Pivots until the basis is primal feasible, shifting costs as needed to keep it dual feasible.
    pub fn optimise(
        &mut self,
        vertex: &mut Vertex,
        goal: Goal,
        tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<End, Halt> {
        let (mut caution, mut stall) = (Caution::default(), Stall::default());
        vertex.select_priced_columns();
        self.refresh(vertex, tolerances);
        loop {
            if vertex.stale.factors {
                self.refresh(vertex, tolerances);
            }
            let objective = match goal {
                Goal::Optimality { cutoff } if vertex.objective > cutoff => return Ok(End::CutOff),
                Goal::Optimality { .. } => Some(vertex.objective),
                Goal::DualFeasibility => None,
            };
            let Some(position) = self.leaving_position(vertex) else {
                if caution == Caution::Untroubled
                    || (vertex.is_fresh() && !caution.should_retry()?)
                {
                    return Ok(End::Feasible);
                }
                self.refresh(vertex, tolerances);
                continue;
            };
            meter.begin_step(vertex.tableau.take_work(), objective)?;
            let (side, excess) = violated_bound(vertex, position);
            vertex.tableau.compute_row();
            let request = |smallest_pivot| Request { excess, smallest_pivot, tolerances };
            // A proof of infeasibility may overlook only what could be rounding error.
            let noise = noise_level(self.pricing.weights[position]);
            let choice = self.ratio_test.choose(vertex, request(SMALLEST_CANDIDATE));
            let entering = match choice.or_else(|_| self.ratio_test.choose(vertex, request(noise)))
            {
                Ok(entering) => entering,
                Err(gap) if vertex.is_fresh() => {
                    return Ok(End::Infeasible { position, side, gap });
                }
                Err(_) => {
                    self.refresh(vertex, tolerances);
                    continue;
                }
            };
            self.compute_column(vertex, entering.index());
            let column = &vertex.tableau.column;
            let place =
                column.iter().position(|entry| entry.index() == position).unwrap_or(column.len());
            let pivot = column.get(place).map_or(0.0, |entry| entry.value);
            match caution.judge(vertex, entering.value, pivot) {
                Judgement::Refactorise => vertex.stale.factors = true,
                Judgement::Noise
                    if let Err(gap) =
                        self.ratio_test.choose(vertex, request(noise.max(SMALLEST_CANDIDATE))) =>
                {
                    return Ok(End::Infeasible { position, side, gap });
                }
                Judgement::Noise | Judgement::Postpone => self.pricing.set_aside(position),
                Judgement::Accept => {
                    forbid_backward_step(vertex, entering.index());
                    self.update_values(vertex, entering.index(), place, excess, tolerances.primal);
                    let step = update_reduced_costs(vertex, position, entering);
                    vertex.exchange(
                        position,
                        if side == Side::Lower { Status::AtLower } else { Status::AtUpper },
                        entering.index(),
                        pivot,
                    );
                    self.pricing.set(position, vertex.violation_at(position), tolerances.primal);
                    meter.count_iteration();
                    if stall.observe(step, tolerances.dual) {
                        perturb_costs(vertex, tolerances.perturbation, meter.iterations());
                    }
                }
            }
        }
    }

    fn refresh(&mut self, vertex: &mut Vertex, tolerances: Tolerances) {
        vertex.refresh_reduced_costs();
        feasibility::enforce(vertex, tolerances.dual);
        vertex.refresh();
        self.pricing.clear(vertex.tableau.rows);
        for position in 0..vertex.tableau.rows {
            self.pricing.set(position, vertex.violation_at(position), tolerances.primal);
        }
    }

    /// Chooses the leaving position and computes its row of `B⁻¹`. That reveals its true weight, and
    /// the choice is made again if it rested on one far too small.
    fn leaving_position(&mut self, vertex: &mut Vertex) -> Option<usize> {
        loop {
            let position = self.pricing.choose()?;
            vertex.tableau.compute_inverse_row(position);
            let weight =
                max(min(vertex.tableau.inverse_row.squared_norm(), f64::MAX), LEAST_WEIGHT);
            if self.pricing.correct_weight(position, weight) >= TRUSTED_WEIGHT_RATIO * weight {
                return Some(position);
            }
        }
    }

    /// Computes the entering column, along with what the weights and the flips need.
    fn compute_column(&mut self, vertex: &mut Vertex, entering: usize) {
        self.flipped.clear();
        for column in self.ratio_test.flips() {
            let (distance, entries) =
                (vertex.flip_distance(column), vertex.tableau.matrix.line(column));
            self.flipped.extend(
                entries.iter().map(|entry| Entry::new(entry.index(), distance * entry.value)),
            );
        }
        vertex.tableau.compute_column_and_companions(entering, &self.flipped);
    }

    /// Flips the passed columns, and moves the entering one until the leaving one meets its bound.
    /// `place` is the pivot's place in the entering column.
    fn update_values(
        &mut self,
        vertex: &mut Vertex,
        entering: usize,
        place: usize,
        excess: f64,
        tolerance: f64,
    ) {
        for column in self.ratio_test.flips() {
            vertex.objective += vertex.flip(column) * vertex.reduced_costs[column];
        }
        let Vertex { tableau, values, terms, .. } = vertex;
        let (pivot, companions) = (tableau.column[place], tableau.factors.companions());
        let step = (excess - companions[place][1]) / pivot.value;
        values[entering] += step;
        vertex.objective += step * vertex.reduced_costs[entering];

        let new_weight = self.pricing.weights[pivot.index()] / (pivot.value * pivot.value);
        let overlap_factor = -2.0 / pivot.value;
        let (basic, values, bounds) =
            (&tableau.basic[..], &mut values[..terms.bounds.len()], &terms.bounds[..]);
        let mut pricing = self.pricing.edit(basic.len());
        for (entry, &[overlap, response]) in tableau.column.iter().zip(companions) {
            let (position, column) = (entry.index(), basic[entry.index()] as usize);
            values[column] -= step * entry.value + response;
            pricing.set(position, bounds[column].violation(values[column]), tolerance);
            let weight = &mut pricing.weights[position];
            *weight = max(
                *weight + entry.value * (entry.value * new_weight + overlap_factor * overlap),
                LEAST_WEIGHT,
            );
        }
        self.pricing.weights[pivot.index()] = max(new_weight, LEAST_WEIGHT);
    }
}

/// The bound that the column at `position` violates, and its value less that bound.
fn violated_bound(vertex: &Vertex, position: usize) -> (Side, f64) {
    let column = vertex.tableau.basic_at(position);
    let (bounds, value) = (vertex.terms.bounds[column], vertex.values[column]);
    if value < bounds.lower {
        (Side::Lower, value - bounds.lower)
    } else {
        (Side::Upper, value - bounds.upper)
    }
}

/// Harris's test may choose a reduced cost just past zero, which would worsen the objective.
fn forbid_backward_step(vertex: &mut Vertex, entering: usize) {
    if vertex.dual_violation(entering) > 0.0 {
        vertex.shift_cost(entering, -vertex.reduced_costs[entering]);
    }
}

/// Makes the dual step that brings the entering column's reduced cost to zero, and returns it.
fn update_reduced_costs(vertex: &mut Vertex, position: usize, entering: Entry) -> f64 {
    let column = entering.index();
    let step = vertex.reduced_costs[column] / entering.value;
    if step != 0.0 {
        add_multiple(&mut vertex.reduced_costs, -step, &vertex.tableau.row);
    }
    vertex.reduced_costs[column] = 0.0;
    vertex.reduced_costs[vertex.tableau.basic_at(position)] = -step;
    step
}
