//! The primal simplex method, with Harris's ratio test and projected steepest-edge pricing
//! (Forrest and Goldfarb, 1992).

mod feasibility;

use super::Tolerances;
use super::caution::{Caution, Judgement, SMALLEST_CANDIDATE, noise_level};
use super::outcome::Outcome;
use super::perturbation::{Stall, perturb_bounds};
use super::pricing::Pricing;
use super::vertex::{Vertex, dual_violation};
use crate::lu::{Purpose, Solved};
use crate::meter::{Halt, Meter};
use crate::problem::Bounds;
use crate::random::jitter;
use crate::sparse::{Entry, Vector, dot, max, min, refill};
use crate::{Direction, Status};
use feasibility::Relaxed;

/// An edge may have no length within the reference framework, but its weight is a divisor.
const LEAST_WEIGHT: f64 = 1e-6;

/// What first stops the entering column.
enum Block {
    OwnBound,
    /// The column at this position, with its entry in the entering column.
    Basic(Entry),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Primal {
    /// By column. The weights are the edges' squared lengths within the reference framework.
    pricing: Pricing,
    /// The reference framework: the columns that were nonbasic at the start.
    is_reference: Vec<bool>,
    /// The entering edge within the framework, its image under `B⁻ᵀ`, and that in full.
    edge: Vector,
    overlaps: Solved,
    dense_overlaps: Vec<f64>,
    relaxed: Relaxed,
    tolerances: Tolerances,
    caution: Caution,
    stall: Stall,
}

impl Primal {
    /// Pivots until the basis is dual feasible, shifting bounds as needed to keep it primal
    /// feasible.
    pub fn optimise(
        &mut self,
        vertex: &mut Vertex,
        tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<Outcome, Halt> {
        (self.tolerances, self.caution, self.stall) =
            (tolerances, Caution::default(), Stall::default());
        self.reset_framework(vertex);
        vertex.select_priced_columns();
        self.refresh(vertex, meter);
        let is_phase_1 = self.relaxed.count > 0;
        loop {
            if is_phase_1 && self.relaxed.count == 0 {
                return Ok(Outcome::Optimal);
            }
            if vertex.stale.factors {
                self.refresh(vertex, meter);
            }
            if let Some(entering) = self.pricing.choose() {
                meter.begin_step(
                    vertex.tableau.take_work(),
                    (!is_phase_1).then_some(vertex.objective),
                )?;
                let outcome = self.iterate(vertex, entering, meter);
                self.relaxed.turn_back(vertex);
                if let Some(outcome) = outcome {
                    return Ok(outcome);
                }
            } else if self.caution.has_candidates_left(vertex)? {
                self.refresh(vertex, meter);
            } else {
                return Ok(Outcome::Optimal);
            }
        }
    }

    /// Tries to move `entering` in the direction that improves the objective.
    fn iterate(
        &mut self,
        vertex: &mut Vertex,
        entering: usize,
        meter: &mut Meter,
    ) -> Option<Outcome> {
        let (sign, tolerance) = (-vertex.reduced_costs[entering].signum(), self.tolerances.primal);
        let direction = if sign > 0.0 { Direction::Up } else { Direction::Down };
        let ray = Outcome::Unbounded { column: entering, direction };
        let block = |vertex: &Vertex, smallest_pivot| {
            ratio_test(vertex, entering, sign, smallest_pivot, tolerance)
        };
        vertex.tableau.compute_column(entering);
        self.relaxed.pass_breakpoints(vertex, entering, sign);
        // A ray may overlook only what could be rounding error.
        let noise = noise_level(vertex.tableau.column.squared_norm());
        match block(vertex, SMALLEST_CANDIDATE).or_else(|| block(vertex, noise)) {
            None if vertex.is_fresh() => return Some(ray),
            None => {
                self.relaxed.turn_back(vertex);
                self.refresh(vertex, meter);
            }
            Some(Block::OwnBound) => {
                let step = vertex.flip(entering);
                move_basic_values(vertex, entering, step);
                self.pricing.set_aside(entering);
                self.release_passed(vertex);
                meter.count_iteration();
            }
            Some(Block::Basic(pivot)) => {
                vertex.tableau.compute_inverse_row(pivot.index());
                vertex.tableau.compute_row();
                match self.caution.judge(vertex, vertex.tableau.row.value_at(entering), pivot.value)
                {
                    Judgement::Accept => {
                        self.pivot(vertex, entering, sign, pivot, meter.iterations());
                        meter.count_iteration();
                    }
                    Judgement::Refactorise => vertex.stale.factors = true,
                    Judgement::Postpone => self.pricing.set_aside(entering),
                    Judgement::Noise => {
                        self.pricing.set_aside(entering);
                        return block(vertex, noise.max(SMALLEST_CANDIDATE))
                            .is_none()
                            .then_some(ray);
                    }
                }
            }
        }
        None
    }

    fn reset_framework(&mut self, vertex: &Vertex) {
        refill(&mut self.pricing.weights, vertex.width(), 1.0);
        self.is_reference.clear();
        self.is_reference.extend(vertex.status.iter().map(|&status| status != Status::Basic));
        self.dense_overlaps.resize(vertex.tableau.rows, 0.0);
    }

    fn refresh(&mut self, vertex: &mut Vertex, meter: &mut Meter) {
        let tolerances = self.tolerances;
        vertex.refresh(meter);
        for position in 0..vertex.tableau.rows {
            if vertex.violation_at(position) > tolerances.primal {
                let column = vertex.tableau.basic_at(position);
                let (value, margin) =
                    (vertex.values[column], tolerances.primal * jitter(column, 0));
                let Bounds { lower, upper } = vertex.terms.bounds[column];
                vertex.set_bounds(
                    column,
                    Bounds::new(min(lower, value - margin), max(upper, value + margin)),
                );
            }
        }
        self.pricing.clear(vertex.width());
        for column in 0..vertex.width() {
            self.pricing.set(column, vertex.dual_violation(column), tolerances.dual);
        }
    }

    /// Moves the entering column until the blocking one meets its bound, and exchanges them.
    fn pivot(
        &mut self,
        vertex: &mut Vertex,
        entering: usize,
        sign: f64,
        pivot: Entry,
        iteration: u64,
    ) {
        let leaving = vertex.tableau.basic_at(pivot.index());
        let (bounds, value) = (&mut vertex.terms.bounds[leaving], vertex.values[leaving]);
        let is_fixed = bounds.is_fixed();
        let (leaves_at, bound) = if sign * pivot.value > 0.0 {
            (Status::AtLower, &mut bounds.lower)
        } else {
            (Status::AtUpper, &mut bounds.upper)
        };
        let mut step = (value - *bound) / pivot.value;
        if sign * step < 0.0 {
            // Harris's test may choose a value just past its bound, which would be a step
            // backwards.
            (*bound, step) = (value, 0.0);
            if is_fixed {
                *bounds = Bounds::new(value, value);
            }
        }
        move_basic_values(vertex, entering, step);
        vertex.values[entering] += step;
        self.release_passed(vertex);
        self.update_costs_and_weights(vertex, entering, pivot);
        let leaves_at = self.release_leaving(vertex, leaving, leaves_at);
        vertex.exchange(pivot.index(), leaves_at, entering, pivot.value);
        self.pricing.set_aside(entering);
        self.pricing.set(leaving, vertex.dual_violation(leaving), self.tolerances.dual);
        if self.stall.observe(step, self.tolerances.primal) {
            perturb_bounds(vertex, self.tolerances.perturbation, iteration + 1);
        }
    }

    /// Updates the reduced costs and the weights along the pivot row.
    fn update_costs_and_weights(&mut self, vertex: &mut Vertex, entering: usize, pivot: Entry) {
        let Vertex { tableau, reduced_costs, status, .. } = vertex;
        self.edge.write(tableau.column.len(), |edge| {
            for entry in tableau.column.iter() {
                edge.push_if(
                    self.is_reference[tableau.basic_at(entry.index())],
                    entry.index(),
                    entry.value,
                );
            }
        });
        let own_part = f64::from(self.is_reference[entering]);
        let entering_weight = own_part + self.edge.squared_norm();
        tableau.factors.solve_transposed(&self.edge, Purpose::Other, &mut self.overlaps);
        self.overlaps.scatter(&mut self.dense_overlaps);

        let (step, inverse) = (reduced_costs[entering] / pivot.value, 1.0 / pivot.value);
        for entry in tableau.row.iter() {
            let (column, ratio) = (entry.index(), entry.value * inverse);
            reduced_costs[column] -= step * entry.value;
            self.pricing.set(
                column,
                dual_violation(status[column], reduced_costs[column]),
                self.tolerances.dual,
            );
            let overlap = dot(tableau.matrix.line(column), &self.dense_overlaps);
            let least = f64::from(self.is_reference[column]) + own_part * ratio * ratio;
            let weight = &mut self.pricing.weights[column];
            *weight = max(
                *weight + ratio * (ratio * entering_weight - 2.0 * overlap),
                max(least, LEAST_WEIGHT),
            );
        }
        self.overlaps.unscatter(&mut self.dense_overlaps);
        let leaving = tableau.basic_at(pivot.index());
        (reduced_costs[entering], reduced_costs[leaving]) = (0.0, -step);
        self.pricing.weights[leaving] = max(entering_weight * inverse * inverse, LEAST_WEIGHT);
        tableau.add_work(4 * tableau.row.len());
    }
}

/// The distance from a basic column to the bound that it nears as the entering one moves by `sign`.
#[inline]
fn slack(vertex: &Vertex, entry: Entry, sign: f64) -> f64 {
    let column = vertex.tableau.basic_at(entry.index());
    let (bounds, value) = (vertex.terms.bounds[column], vertex.values[column]);
    if sign * entry.value > 0.0 { value - bounds.lower } else { bounds.upper - value }
}

/// Among the basic columns that block within `tolerance` of the first, finds the largest pivot.
fn ratio_test(
    vertex: &Vertex,
    entering: usize,
    sign: f64,
    smallest_pivot: f64,
    tolerance: f64,
) -> Option<Block> {
    let candidates =
        || vertex.tableau.column.iter().filter(|entry| entry.value.abs() > smallest_pivot);
    let slack = |entry: &Entry| slack(vertex, *entry, sign);
    let mut limit = f64::INFINITY;
    for entry in candidates() {
        limit = min(max(slack(entry) + 0.5 * tolerance, 0.0) / entry.value.abs(), limit);
    }
    let width = vertex.terms.bounds[entering].width();
    if width <= limit {
        return width.is_finite().then_some(Block::OwnBound);
    }
    let mut best = Entry::default();
    for entry in candidates() {
        if entry.value.abs() > best.value.abs() && slack(entry) / entry.value.abs() <= limit {
            best = *entry;
        }
    }
    Some(Block::Basic(best))
}

/// Moves the basic values, and the objective, as the entering column moves by `step`.
fn move_basic_values(vertex: &mut Vertex, entering: usize, step: f64) {
    for entry in vertex.tableau.column.iter() {
        vertex.values[vertex.tableau.basic_at(entry.index())] -= step * entry.value;
    }
    vertex.objective += step * vertex.reduced_costs[entering];
}
