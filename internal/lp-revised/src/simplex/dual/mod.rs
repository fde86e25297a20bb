//! The dual simplex method with dual steepest-edge pricing (Forrest and Goldfarb, 1992).

mod feasibility;
mod ratio;

use super::Tolerances;
use super::caution::{Caution, Judgement, SMALLEST_CANDIDATE, noise_level};
use super::outcome::Outcome;
use super::perturbation::{Stall, Ties, perturb_costs};
use super::pricing::Pricing;
use super::vertex::Vertex;
use crate::meter::{Halt, Meter};
use crate::sparse::{Entry, add_multiple, max, min};
use crate::{Side, Status};
pub(super) use feasibility::{enforce, flip_boxed_columns, is_boxed};
use ratio::{RatioTest, Request};

/// Cancellation can make an updated weight tiny or negative; this keeps its row from looking too
/// good.
const LEAST_WEIGHT: f64 = 1e-4;

/// An updated weight below this share of the true one made its row look twice as steep as it is.
const TRUSTED_WEIGHT_RATIO: f64 = 0.25;

/// What a run of the dual simplex is for.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// The bounds (in phase 1) or the costs are artificial, and the objective means nothing to the caller.
    Feasibility,
    /// Phase 2, which may end once the objective exceeds the cut-off.
    Optimality { cutoff: f64 },
    /// Phase 2, which pauses when the factors are next due and the meter has counted this `work`.
    Progress { work: u64 },
}

/// A basic column outside its bounds.
#[derive(Clone, Copy)]
struct Leaving {
    position: usize,
    /// Its value less the bound that it violates.
    excess: f64,
}

impl Leaving {
    fn at(position: usize, vertex: &Vertex) -> Self {
        let column = vertex.tableau.basic_at(position);
        let (bounds, value) = (vertex.terms.bounds[column], vertex.values[column]);
        Self {
            position,
            excess: value - if value < bounds.lower { bounds.lower } else { bounds.upper },
        }
    }

    fn status(self) -> Status {
        if self.excess < 0.0 { Status::AtLower } else { Status::AtUpper }
    }

    fn proof(self, gap: f64) -> Outcome {
        let side = if self.excess < 0.0 { Side::Lower } else { Side::Upper };
        Outcome::Infeasible { position: self.position, side, gap }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Dual {
    /// By position. The weights are the squared norms of the rows of `B⁻¹`.
    pub pricing: Pricing,
    ratio_test: RatioTest,
    /// The change in `N x` that the flips cause.
    flipped: Vec<Entry>,
    tolerances: Tolerances,
    /// A row that shows infeasibility by more than this is believed without a refresh.
    clear_gap: f64,
    caution: Caution,
    stall: Stall,
}

impl Dual {
    /// Pivots until the basis is primal feasible, shifting costs as needed to keep it dual
    /// feasible.
    pub fn optimise(
        &mut self,
        vertex: &mut Vertex,
        goal: Goal,
        tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<Outcome, Halt> {
        (self.tolerances, self.clear_gap) = (tolerances, f64::INFINITY);
        vertex.select_priced_columns();
        self.refresh(vertex, meter);
        self.run(vertex, goal, meter)
    }

    /// Like [`Dual::optimise`], from a dual feasible vertex whose updated values are trusted.
    pub fn resume(
        &mut self,
        vertex: &mut Vertex,
        goal: Goal,
        tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Result<Outcome, Halt> {
        (self.tolerances, self.clear_gap) = (tolerances, 100.0 * tolerances.primal);
        self.find_violations(vertex);
        self.run(vertex, goal, meter)
    }

    /// The proof of infeasibility that a column's row gives as it stands, if any.
    pub fn proof_for(
        &mut self,
        vertex: &mut Vertex,
        column: usize,
        tolerances: Tolerances,
        meter: &mut Meter,
    ) -> Option<Outcome> {
        self.tolerances = tolerances;
        vertex.refresh(meter);
        vertex.select_priced_columns();
        let position = vertex.tableau.basic.iter().position(|&basic| basic as usize == column)?;
        if vertex.violation_at(position) <= tolerances.primal {
            return None;
        }
        vertex.tableau.compute_inverse_row(position);
        vertex.tableau.compute_row();
        let noise = noise_level(vertex.tableau.inverse_row.squared_norm());
        let leaving = Leaving::at(position, vertex);
        self.choose_entering(vertex, leaving, noise).err().map(|gap| leaving.proof(gap))
    }

    fn run(&mut self, vertex: &mut Vertex, goal: Goal, meter: &mut Meter) -> Result<Outcome, Halt> {
        (self.caution, self.stall) = (Caution::default(), Stall::default());
        self.carry_on(vertex, goal, meter)
    }

    /// Goes on after [`Outcome::Paused`], as if there had been no pause.
    pub fn carry_on(
        &mut self,
        vertex: &mut Vertex,
        goal: Goal,
        meter: &mut Meter,
    ) -> Result<Outcome, Halt> {
        loop {
            if vertex.stale.factors {
                if matches!(goal, Goal::Progress { work } if meter.tick().work >= work) {
                    return Ok(Outcome::Paused);
                }
                self.refresh(vertex, meter);
            }
            let objective = match goal {
                Goal::Optimality { cutoff } if vertex.objective > cutoff => {
                    return Ok(Outcome::CutOff);
                }
                Goal::Optimality { .. } | Goal::Progress { .. } => Some(vertex.objective),
                Goal::Feasibility => None,
            };
            if let Some(leaving) = self.choose_leaving(vertex) {
                meter.begin_step(vertex.tableau.take_work(), objective)?;
                if let Some(outcome) = self.iterate(vertex, leaving, meter) {
                    return Ok(outcome);
                }
            } else if self.caution.has_candidates_left(vertex)? {
                self.refresh(vertex, meter);
            } else {
                return Ok(Outcome::Optimal);
            }
        }
    }

    /// Tries to pivot `leaving` out of the basis.
    fn iterate(
        &mut self,
        vertex: &mut Vertex,
        leaving: Leaving,
        meter: &mut Meter,
    ) -> Option<Outcome> {
        vertex.tableau.compute_row();
        // A proof of infeasibility may overlook only what could be rounding error.
        let noise = noise_level(self.pricing.weights[leaving.position]);
        let choice = self.choose_entering(vertex, leaving, SMALLEST_CANDIDATE);
        let entering = match choice.or_else(|_| self.choose_entering(vertex, leaving, noise)) {
            Ok(entering) => entering,
            Err(gap) if vertex.is_fresh() || gap > self.clear_gap => {
                return Some(leaving.proof(gap));
            }
            Err(_) => {
                self.refresh(vertex, meter);
                return None;
            }
        };
        self.compute_column(vertex, entering.index());
        match self.caution.judge(
            vertex,
            entering.value,
            vertex.tableau.column.value_at(leaving.position),
        ) {
            Judgement::Accept => {
                self.pivot(vertex, leaving, entering, meter.iterations());
                meter.count_iteration();
            }
            Judgement::Refactorise => vertex.stale.factors = true,
            Judgement::Postpone => self.pricing.set_aside(leaving.position),
            Judgement::Noise => {
                self.pricing.set_aside(leaving.position);
                let gap =
                    self.choose_entering(vertex, leaving, noise.max(SMALLEST_CANDIDATE)).err();
                return gap.map(|gap| leaving.proof(gap));
            }
        }
        None
    }

    fn pivot(&mut self, vertex: &mut Vertex, leaving: Leaving, entering: Entry, iteration: u64) {
        let position = leaving.position;
        forbid_backward_step(vertex, entering.index());
        let pivot = self.update_values(vertex, leaving, entering.index());
        let step = update_reduced_costs(vertex, position, entering);
        vertex.exchange(position, leaving.status(), entering.index(), pivot);
        self.pricing.set(position, vertex.violation_at(position), self.tolerances.primal);
        if self.stall.observe(step, self.tolerances.dual) {
            perturb_costs(vertex, self.tolerances.perturbation, Ties::AtRandom, iteration + 1);
        }
    }

    fn refresh(&mut self, vertex: &mut Vertex, meter: &mut Meter) {
        vertex.refresh_reduced_costs(meter);
        enforce(vertex, self.tolerances.dual);
        vertex.refresh(meter);
        self.find_violations(vertex);
    }

    fn find_violations(&mut self, vertex: &Vertex) {
        self.pricing.clear(vertex.tableau.rows);
        for position in 0..vertex.tableau.rows {
            self.pricing.set(position, vertex.violation_at(position), self.tolerances.primal);
        }
    }

    /// Chooses the leaving column and computes its row of `B⁻¹`. That reveals its true weight, and
    /// the choice is made again if it rested on one far too small.
    fn choose_leaving(&mut self, vertex: &mut Vertex) -> Option<Leaving> {
        loop {
            let position = self.pricing.choose()?;
            vertex.tableau.compute_inverse_row(position);
            let finite_norm = min(vertex.tableau.inverse_row.squared_norm(), f64::MAX);
            let weight = max(finite_norm, LEAST_WEIGHT);
            if self.pricing.correct_weight(position, weight) >= TRUSTED_WEIGHT_RATIO * weight {
                return Some(Leaving::at(position, vertex));
            }
        }
    }

    fn choose_entering(
        &mut self,
        vertex: &Vertex,
        leaving: Leaving,
        smallest_pivot: f64,
    ) -> Result<Entry, f64> {
        self.ratio_test.choose(
            vertex,
            Request { excess: leaving.excess, smallest_pivot, tolerances: self.tolerances },
        )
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
    /// The same pass updates the weights. Returns the pivot.
    fn update_values(&mut self, vertex: &mut Vertex, leaving: Leaving, entering: usize) -> f64 {
        for column in self.ratio_test.flips() {
            vertex.objective += vertex.flip(column) * vertex.reduced_costs[column];
        }
        let Vertex { tableau, values, terms, .. } = vertex;
        let place =
            tableau.column.iter().take_while(|entry| entry.index() != leaving.position).count();
        let (pivot, companions) = (tableau.column[place], tableau.factors.companions());
        let step = (leaving.excess - companions[place][1]) / pivot.value;
        values[entering] += step;
        vertex.objective += step * vertex.reduced_costs[entering];

        let new_weight = self.pricing.weights[pivot.index()] / (pivot.value * pivot.value);
        let overlap_factor = -2.0 / pivot.value;
        let (basic, values, bounds) =
            (&tableau.basic[..], &mut values[..terms.bounds.len()], &terms.bounds[..]);
        let (mut pricing, tolerance) = (self.pricing.edit(basic.len()), self.tolerances.primal);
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
        pivot.value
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
