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
use crate::vertex::{Goal, Room, Vertex};
use lp_proof::Problem;

/// The floating-point simplex, and the powers of two by which its problem was last magnified.
pub(crate) struct Refiner<'a> {
    simplex: Simplex,
    units: &'a Units,
    primal_zoom: i64,
    dual_zoom: i64,
}

impl<'a> Refiner<'a> {
    pub fn new(problem: &Problem, units: &'a Units, monitor: &mut Monitor) -> Result<Self, Halt> {
        // Given no bounds and costs to begin with, the simplex does not rescale those that follow.
        let matrix = units.problem_with(problem, &|_| (0.0, 0.0), &|_| 0.0, monitor)?;
        Ok(Self { simplex: Simplex::new(&matrix), units, primal_zoom: 0, dual_zoom: 0 })
    }

    /// Looks for a better basis than that of `vertex`, which has failed to prove the `claim`.
    pub fn refine(
        &mut self,
        vertex: &mut Vertex,
        claim: &Verdict,
        monitor: &mut Monitor,
    ) -> Result<Proposal, Halt> {
        let problem = vertex.system.problem;
        let mut rooms = Room::at(problem, &vertex.values(monitor)?, monitor)?;
        let goal = match claim {
            Verdict::Infeasible(_) | Verdict::Unknown => Goal::next(&rooms),
            _ => Goal::Optimum,
        };
        for (item, room) in rooms.iter_mut().enumerate() {
            // A violation is to shrink until it is gone, and no further.
            *room = match goal.violated(item) {
                None => continue,
                Some(Side::Lower) => Room { below: None, above: room.below.map(Estimate::negated) },
                Some(Side::Upper) => Room { below: room.above.map(Estimate::negated), above: None },
            };
        }
        let reduced_costs = goal.reduced_costs(problem, &vertex.duals(&goal, monitor)?, monitor)?;
        self.zoom(vertex, &rooms, &reduced_costs);
        for (item, (room, cost)) in rooms.iter().zip(&reduced_costs).enumerate() {
            let (place, unit) = (numbered_item(problem, item), self.units.items[item]);
            let reach = |room: Option<Estimate>| {
                room.map_or(f64::INFINITY, |room| room.to_f64(self.primal_zoom - unit))
            };
            self.simplex.set_bounds(place, -reach(room.below), reach(room.above));
            self.simplex.set_cost(place, cost.to_f64(self.dual_zoom + unit - self.units.objective));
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
    /// keeps its magnification, or mending the other would bring back those that it had.
    fn zoom(&mut self, vertex: &Vertex, rooms: &[Room], reduced_costs: &[Estimate]) {
        let (mut primal_error, mut dual_error) = (None, None);
        for (item, (room, &cost)) in rooms.iter().zip(reduced_costs).enumerate() {
            let unit = self.units.items[item];
            let violation = room.violated().and_then(|side| room.to(side)?.exponent());
            primal_error = primal_error.max(violation.map(|exponent| exponent - unit));
            let gain = vertex.improving_move(item, cost).and(cost.exponent());
            dual_error =
                dual_error.max(gain.map(|exponent| exponent + unit - self.units.objective));
        }
        self.primal_zoom = primal_error.map_or(self.primal_zoom, |exponent| -exponent);
        self.dual_zoom = dual_error.map_or(self.dual_zoom, |exponent| -exponent);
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
