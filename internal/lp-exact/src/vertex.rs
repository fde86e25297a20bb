//! The exact basic solution of a basis, and how far it is from feasible and from optimal.

use lp_revised::{Direction, Side, Status};
use lp_vec::CollectVec;

use crate::basis::{BasisSystem, limits};
use crate::estimate::Estimate;
use crate::monitor::{Halt, Monitor};
use lp_number::{Fraction, Rational, Vector};
use lp_proof::{Problem, Sense};

/// With factors of this many entries, the dual side takes several times as long as starting a thread.
const THREAD_NON_ZEROS: usize = 2000;

/// What the simplex method is improving.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Goal {
    /// The problem's objective.
    Optimum,
    /// The sum of the violations, given as the limit that each item violates. It is written as a
    /// maximisation, so that its duals have the signs of Farkas multipliers.
    Feasibility(Vec<Option<Side>>),
}

impl Goal {
    /// The limit that an item is to be brought back to.
    pub fn violated(&self, item: usize) -> Option<Side> {
        match self {
            Self::Optimum => None,
            Self::Feasibility(violated) => violated[item],
        }
    }

    pub fn cost(&self, problem: &Problem, item: usize) -> Rational {
        match (self, self.violated(item)) {
            (Self::Optimum, _) if item < problem.variables.len() => {
                problem.variables[item].cost.clone()
            }
            (_, None) => Rational::ZERO,
            (_, Some(Side::Lower)) => Rational::ONE,
            (_, Some(Side::Upper)) => -Rational::ONE,
        }
    }

    /// Each item's reduced cost under these duals, as for a minimisation.
    pub fn reduced_costs(
        &self,
        problem: &Problem,
        duals: &Vector,
        monitor: &mut Monitor,
    ) -> Result<Vec<Estimate>, Halt> {
        monitor.spend(product_work(problem, duals))?;
        let width = problem.variables.len();
        let is_maximised = *self != Self::Optimum || problem.sense == Sense::Maximize;
        let combined =
            duals.try_combine_rows(width, &|row| &problem.rows[row].terms, &mut |work| {
                monitor.poll(work)
            })?;
        let (mut reduced_costs, work) =
            (Vec::with_capacity(width + problem.rows.len()), 4 * duals.work());
        for item in 0..width + problem.rows.len() {
            monitor.poll(work)?;
            let cost = self.cost(problem, item);
            let reduced = match combined.get(item) {
                Some(column) => Estimate::of_difference(column, &cost).negated(),
                None => Estimate::of_difference(&duals.entry(item - width), &-cost),
            };
            reduced_costs.push(if is_maximised { reduced.negated() } else { reduced });
        }
        Ok(reduced_costs)
    }
}

/// The work of multiplying the problem's matrix by a vector.
pub(crate) fn product_work(problem: &Problem, vector: &Vector) -> u64 {
    let terms: usize = problem.rows.iter().map(|row| row.terms.len()).sum();
    (terms + 4 * (problem.variables.len() + problem.rows.len())) as u64 * vector.work()
}

/// An item's value when the variables have these values.
pub(crate) fn activity<'v>(
    problem: &Problem,
    values: &'v Vector,
    item: usize,
    monitor: &mut Monitor,
) -> Result<Fraction<'v>, Halt> {
    match item.checked_sub(problem.variables.len()) {
        None => {
            let value = values.entry(item);
            monitor.poll(value.work())?;
            Ok(value)
        }
        Some(row) => {
            values.try_row_product(&problem.rows[row].terms, &mut |work| monitor.poll(work))
        }
    }
}

/// How far an item can fall and rise before it meets a limit. Past a limit, the slack is negative.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slack {
    pub below: Option<Estimate>,
    pub above: Option<Estimate>,
}

impl Slack {
    /// Every item's slack when the variables have these values.
    pub fn at(
        problem: &Problem,
        values: &Vector,
        monitor: &mut Monitor,
    ) -> Result<Vec<Self>, Halt> {
        monitor.spend(product_work(problem, values))?;
        let slack = |item| {
            let (activity, limits) =
                (activity(problem, values, item, monitor)?, limits(problem, item));
            let excess = |limit| Estimate::of_difference(&activity, limit);
            let above = limits.upper.as_ref().map(excess).map(Estimate::negated);
            Ok(Self { below: limits.lower.as_ref().map(excess), above })
        };
        (0..problem.variables.len() + problem.rows.len()).map(slack).collect()
    }

    pub fn to(&self, side: Side) -> Option<Estimate> {
        if side == Side::Lower { self.below } else { self.above }
    }

    pub fn violated(&self) -> Option<Side> {
        let is_past = |side: &Side| self.to(*side).is_some_and(|slack| slack.sign().is_lt());
        [Side::Lower, Side::Upper].into_iter().find(is_past)
    }
}

impl Goal {
    /// Feasibility while any limit is violated, and the optimum after that.
    pub fn next(slacks: &[Slack]) -> Self {
        let violated = slacks.iter().map(Slack::violated).collect_vec();
        if violated.iter().any(Option::is_some) {
            Self::Feasibility(violated)
        } else {
            Self::Optimum
        }
    }
}

/// A basis with its solutions, each worked out when it is first needed.
pub(crate) struct Vertex<'p> {
    pub system: BasisSystem<'p>,
    values: Option<Vector>,
    duals: Option<(Goal, Vector)>,
}

impl<'p> Vertex<'p> {
    pub fn new(system: BasisSystem<'p>) -> Self {
        Self { system, values: None, duals: None }
    }

    pub fn values(&mut self, monitor: &mut Monitor) -> Result<Vector, Halt> {
        let values = match self.values.take() {
            Some(values) => values,
            None => self.system.basic_solution(monitor)?,
        };
        Ok(self.values.insert(values).clone())
    }

    pub fn duals(&mut self, goal: &Goal, monitor: &mut Monitor) -> Result<Vector, Halt> {
        let duals = match self.duals.take() {
            Some((earlier, duals)) if earlier == *goal => duals,
            _ => self.system.duals(&|item| goal.cost(self.system.problem, item), monitor)?,
        };
        Ok(self.duals.insert((goal.clone(), duals)).1.clone())
    }

    /// The values, and the duals for the problem's objective.
    pub fn values_and_duals(&mut self, monitor: &mut Monitor) -> Result<[Vector; 2], Halt> {
        let system = &self.system;
        if self.values.is_none() && system.kernel.non_zeros() >= THREAD_NON_ZEROS {
            let cost = |item| Goal::Optimum.cost(system.problem, item);
            let [values, duals] = system.solution_and_duals(&cost, monitor)?;
            (self.values, self.duals) = (Some(values), Some((Goal::Optimum, duals)));
        }
        Ok([self.values(monitor)?, self.duals(&Goal::Optimum, monitor)?])
    }

    /// How the variables change as a nonbasic item moves by one unit.
    pub fn edge(
        &self,
        entering: usize,
        direction: Direction,
        monitor: &mut Monitor,
    ) -> Result<Vector, Halt> {
        let step = if direction == Direction::Up { 1 } else { -1 };
        self.system.values(&|item| if item == entering { step } else { 0 }.into(), monitor)
    }

    /// The way that an item can move to improve the goal, if there is one.
    pub fn improving_move(&self, item: usize, reduced_cost: Estimate) -> Option<Direction> {
        let (status, sign) = (self.system.statuses[item], reduced_cost.sign());
        match status {
            _ if limits(self.system.problem, item).is_point() => None,
            Status::AtLower | Status::AtZero if sign.is_lt() => Some(Direction::Up),
            Status::AtUpper | Status::AtZero if sign.is_gt() => Some(Direction::Down),
            _ => None,
        }
    }
}
