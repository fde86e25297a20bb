//! The dual simplex method with dual steepest-edge pricing (Forrest and Goldfarb, 1992).

mod feasibility;
mod ratio;

use super::Tolerances;
use super::caution::{Caution, Judgement, SMALLEST_CANDIDATE};
use super::perturbation::{Stall, perturb_costs};
use super::pricing::Pricing;
use super::vertex::Vertex;
use crate::lu::Solved;
use crate::meter::{Halt, Meter};
use crate::sparse::{Entry, max};
use crate::{Side, Status};
pub(super) use feasibility::flip_boxed_columns;
use ratio::{RatioTest, Request};

/// Cancellation can make an updated weight tiny or negative; this keeps its row from looking too good.
const LEAST_WEIGHT: f64 = 1e-4;

/// How the dual simplex ends, for the working costs.
#[derive(Clone, Copy, Debug)]
pub(super) enum End {
    Feasible,
    /// The row of this position shows that its column cannot reach this bound.
    Infeasible(usize, Side),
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
    /// `B⁻¹` times the leaving row of `B⁻¹`, and the same in full, which is zero between uses.
    overlaps: Solved,
    dense_overlaps: Vec<f64>,
    /// The change in `N x` that the flips cause, and its image under `B⁻¹`.
    flipped: Vec<Entry>,
    flip_response: Solved,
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
        self.dense_overlaps.resize(vertex.tableau.rows, 0.0);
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
            let Some(entering) = self.entering_column(vertex, position, excess, tolerances) else {
                if vertex.is_fresh() {
                    return Ok(End::Infeasible(position, side));
                }
                self.refresh(vertex, tolerances);
                continue;
            };
            vertex.tableau.compute_column(entering.index());
            let pivot = vertex.tableau.column.value_at(position);
            match caution.judge(vertex, entering.value, pivot) {
                Judgement::Refactorise => vertex.stale.factors = true,
                Judgement::SetAside => self.pricing.set_aside(position),
                Judgement::Accept => {
                    self.flip_passed_columns(vertex, tolerances);
                    let step = update_reduced_costs(vertex, position, entering);
                    self.pivot(
                        vertex,
                        position,
                        side,
                        Entry::new(entering.index(), pivot),
                        step,
                        tolerances,
                    );
                    meter.count_iteration();
                    if stall.observe(step.abs() <= 1e-3 * tolerances.dual) {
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
            let weight = vertex.tableau.inverse_row.squared_norm().clamp(LEAST_WEIGHT, 1e100);
            if std::mem::replace(&mut self.pricing.weights[position], weight) >= 0.25 * weight {
                return Some(position);
            }
        }
    }

    fn entering_column(
        &mut self,
        vertex: &Vertex,
        position: usize,
        excess: f64,
        tolerances: Tolerances,
    ) -> Option<Entry> {
        let request = Request {
            excess,
            smallest_pivot: SMALLEST_CANDIDATE,
            primal_tolerance: tolerances.primal,
            dual_tolerance: 0.5 * tolerances.dual,
        };
        self.ratio_test.choose(vertex, request).or_else(|| {
            // A proof of infeasibility may overlook only what could be rounding error.
            let smallest_pivot = 1e-13 * self.pricing.weights[position].sqrt().max(10.0);
            self.ratio_test.choose(vertex, Request { smallest_pivot, ..request })
        })
    }

    fn flip_passed_columns(&mut self, vertex: &mut Vertex, tolerances: Tolerances) {
        self.flipped.clear();
        for column in self.ratio_test.flips() {
            let change = vertex.flip(column);
            vertex.objective += change * vertex.reduced_costs[column];
            let entries = vertex.tableau.matrix.line(column).iter();
            self.flipped
                .extend(entries.map(|entry| Entry::new(entry.index(), change * entry.value)));
        }
        if self.flipped.is_empty() {
            return;
        }
        vertex.tableau.factors.solve(&self.flipped, &mut self.flip_response);
        for entry in self.flip_response.iter() {
            vertex.values[vertex.tableau.basic_at(entry.index())] -= entry.value;
            self.pricing.set(entry.index(), vertex.violation_at(entry.index()), tolerances.primal);
        }
    }

    /// Moves the leaving column to its bound, updates the weights, and changes the basis.
    fn pivot(
        &mut self,
        vertex: &mut Vertex,
        position: usize,
        side: Side,
        entering: Entry,
        dual_step: f64,
        tolerances: Tolerances,
    ) {
        let Vertex { tableau, values, terms, .. } = vertex;
        let leaving = tableau.basic_at(position);
        let (leaves_at, target) = match side {
            Side::Lower => (Status::AtLower, terms.bounds[leaving].lower),
            Side::Upper => (Status::AtUpper, terms.bounds[leaving].upper),
        };
        let pivot = entering.value;
        let step = (values[leaving] - target) / pivot;
        vertex.objective += dual_step * pivot * step;

        tableau.factors.solve(&tableau.inverse_row, &mut self.overlaps);
        self.overlaps.scatter(&mut self.dense_overlaps);
        let new_weight = self.pricing.weights[position] / (pivot * pivot);
        let overlap_factor = -2.0 / pivot;
        for entry in tableau.column.iter() {
            let (at, column) = (entry.index(), tableau.basic_at(entry.index()));
            values[column] -= step * entry.value;
            self.pricing.set(at, terms.bounds[column].violation(values[column]), tolerances.primal);
            let weight = &mut self.pricing.weights[at];
            let change =
                entry.value * (entry.value * new_weight + overlap_factor * self.dense_overlaps[at]);
            *weight = max(*weight + change, LEAST_WEIGHT);
        }
        self.overlaps.unscatter(&mut self.dense_overlaps);
        self.pricing.weights[position] = max(new_weight, LEAST_WEIGHT);

        values[entering.index()] += step;
        vertex.exchange(position, leaves_at, entering.index(), pivot);
        self.pricing.set(position, vertex.violation_at(position), tolerances.primal);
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

/// Makes the dual step that brings the entering column's reduced cost to zero, and returns it.
fn update_reduced_costs(vertex: &mut Vertex, position: usize, entering: Entry) -> f64 {
    let column = entering.index();
    if vertex.dual_violation(column) > 0.0 {
        // Harris's test may choose a reduced cost just past zero, which would be a step backwards.
        vertex.shift_cost(column, -vertex.reduced_costs[column]);
    }
    let step = vertex.reduced_costs[column] / entering.value;
    if step != 0.0 {
        crate::sparse::add_multiple(&mut vertex.reduced_costs, -step, &vertex.tableau.row);
    }
    vertex.reduced_costs[column] = 0.0;
    vertex.reduced_costs[vertex.tableau.basic_at(position)] = -step;
    step
}
