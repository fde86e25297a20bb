//! Iterative refinement (Gleixner, Steffy and Wolter, 2016).
//!
//! Move the origin to a solution that is nearly right, and magnify what is wrong with it. The bases
//! of that problem are the problem's own, and floating point can now see which is better.

use lp_revised::{Basis, Limits, Proposal, Side, Simplex, Status, Verdict, Violation};

use crate::estimate::Estimate;
use crate::float::{monitored, numbered_item};
use crate::monitor::{Halt, Monitor};
use crate::simplex::resting_at;
use crate::units::Units;
use crate::vertex::{Goal, Slack, Vertex};
use lp_proof::Problem;

/// The floating-point simplex, and the powers of two by which its problem was last magnified.
pub(crate) struct Refiner<'a> {
    simplex: Simplex,
    units: &'a Units,
    primal_scale: i64,
    dual_scale: i64,
}

impl<'a> Refiner<'a> {
    pub fn new(problem: &Problem, units: &'a Units, monitor: &mut Monitor) -> Result<Self, Halt> {
        // Given no bounds and costs to begin with, the simplex does not rescale those that follow.
        let matrix = units.problem_with(problem, &|_| (0.0, 0.0), &|_| 0.0, monitor)?;
        Ok(Self { simplex: Simplex::new(&matrix), units, primal_scale: 0, dual_scale: 0 })
    }

    /// Looks for a better basis than that of `vertex`, which has failed to prove the `claim`.
    pub fn refine(
        &mut self,
        vertex: &mut Vertex,
        claim: &Verdict,
        monitor: &mut Monitor,
    ) -> Result<Proposal, Halt> {
        let problem = vertex.system.problem;
        let mut slacks = Slack::at(problem, &vertex.values(monitor)?, monitor)?;
        let goal = match claim {
            Verdict::Infeasible(_) | Verdict::Unknown => Goal::next(&slacks),
            _ => Goal::Optimum,
        };
        for (item, slack) in slacks.iter_mut().enumerate() {
            // A violation is to shrink until it is gone, and no further.
            *slack = match goal.violated(item) {
                None => continue,
                Some(Side::Lower) => {
                    Slack { below: None, above: slack.below.map(Estimate::negated) }
                }
                Some(Side::Upper) => {
                    Slack { below: slack.above.map(Estimate::negated), above: None }
                }
            };
        }
        let reduced_costs = goal.reduced_costs(problem, &vertex.duals(&goal, monitor)?, monitor)?;
        self.rescale(vertex, &slacks, &reduced_costs);
        for (item, (slack, cost)) in slacks.iter().zip(&reduced_costs).enumerate() {
            let (place, unit) = (numbered_item(problem, item), self.units.items[item]);
            let reach = |slack: Option<Estimate>| {
                slack.map_or(f64::INFINITY, |slack| slack.to_f64(self.primal_scale - unit))
            };
            self.simplex.set_bounds(place, -reach(slack.below), reach(slack.above));
            self.simplex
                .set_cost(place, cost.to_f64(self.dual_scale + unit - self.units.objective));
        }
        self.simplex.set_basis(&vertex.system.basis());
        let verdict = monitored(monitor, &|_| None, |observer| {
            self.simplex.solve(Limits::default(), observer)
        })?;
        let mut basis = self.simplex.basis();
        let verdict = match &goal {
            Goal::Optimum => verdict,
            Goal::Feasibility(violated) => remaining_violations(vertex, violated, &mut basis),
        };
        Ok(Proposal { verdict, basis })
    }

    /// Magnifies the worst primal error and the worst dual error to about 1. A side without errors
    /// keeps its magnification, or repairing the other would bring back those that it had.
    fn rescale(&mut self, vertex: &Vertex, slacks: &[Slack], reduced_costs: &[Estimate]) {
        let (mut primal_error, mut dual_error) = (None, None);
        for (item, (slack, &cost)) in slacks.iter().zip(reduced_costs).enumerate() {
            let unit = self.units.items[item];
            let violation = slack.violated().and_then(|side| slack.to(side)?.exponent());
            primal_error = primal_error.max(violation.map(|exponent| exponent - unit));
            let gain = vertex.improving_move(item, cost).and(cost.exponent());
            dual_error =
                dual_error.max(gain.map(|exponent| exponent + unit - self.units.objective));
        }
        self.primal_scale = primal_error.map_or(self.primal_scale, |exponent| -exponent);
        self.dual_scale = dual_error.map_or(self.dual_scale, |exponent| -exponent);
    }
}

/// Reads a basis of the problem that shrinks the violations as a basis of the problem.
fn remaining_violations(vertex: &Vertex, violated: &[Option<Side>], basis: &mut Basis) -> Verdict {
    let mut remaining = Vec::new();
    for (item, status) in basis.variables.iter_mut().chain(&mut basis.rows).enumerate() {
        match violated[item] {
            Some(side) if *status == Status::Basic => {
                remaining
                    .push(Violation { item: numbered_item(vertex.system.problem, item), side });
            }
            Some(side) => *status = resting_at(side),
            None => {}
        }
    }
    if remaining.is_empty() { Verdict::Unknown } else { Verdict::Infeasible(remaining) }
}
