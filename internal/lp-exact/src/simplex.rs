//! The revised simplex method in exact arithmetic: slow, but it ends from any basis with any data.
//!
//! While limits are violated it reduces their sum, and never adds a violation. So the goal changes
//! finitely often, each pivot that moves improves it, and Bland's rule ends every stall.

use std::cmp::Ordering;

use lp_revised::{Direction, Side, Status};

use crate::basis::{BasisSystem, limits};
use crate::estimate::Estimate;
use crate::monitor::{Halt, Monitor};
use crate::system::Rank;
use crate::vertex::{Goal, Slack, Vertex, activity, product_work};
use lp_number::{Rational, Vector};
use lp_proof::{Certificate, Refutation};

/// Bland's rule is slow, so it is kept for stalls longer than most.
const LONGEST_STALL: usize = 20;

/// Estimates of magnitudes err by less than this for numbers of up to a billion bits.
pub(crate) const MAGNITUDE_ERROR: f64 = 1e-6;

/// The method's memory: the pivots made since the point last moved.
#[derive(Default)]
pub(crate) struct ExactSimplex {
    stall: usize,
}

/// A limit that an item meets along an edge.
#[derive(Clone, Copy)]
struct Block {
    item: usize,
    side: Side,
    step: Estimate,
}

impl ExactSimplex {
    /// Moves to the next vertex, or returns the evidence that ends the method.
    pub fn step(
        &mut self,
        vertex: &mut Vertex,
        monitor: &mut Monitor,
    ) -> Result<Option<Certificate>, Halt> {
        let (problem, values) = (vertex.system.problem, vertex.values(monitor)?);
        let slacks = Slack::at(problem, &values, monitor)?;
        let goal = Goal::next(&slacks);
        let duals = vertex.duals(&goal, monitor)?;
        let reduced_costs = goal.reduced_costs(problem, &duals, monitor)?;
        let Some((entering, direction)) = self.entering_item(vertex, &reduced_costs) else {
            return Ok(Some(match goal {
                Goal::Optimum => Certificate::Optimal { values, duals },
                Goal::Feasibility(_) => Certificate::Infeasible(Refutation::Farkas(duals)),
            }));
        };
        let edge = vertex.edge(entering, direction, monitor)?;
        monitor.spend(product_work(problem, &edge))?;
        let Some(block) = ratio_test(&vertex.system, &values, &slacks, &edge, monitor)? else {
            return Ok(Some(Certificate::Unbounded { values, ray: edge }));
        };
        monitor.count_pivot()?;
        self.stall = if block.step.sign().is_eq() { self.stall + 1 } else { 0 };
        let mut statuses = vertex.system.statuses.clone();
        statuses[entering] = Status::Basic;
        statuses[block.item] = resting_at(block.side);
        *vertex = Vertex::new(BasisSystem::factorise(problem, statuses, Rank::Full, monitor)?);
        Ok(None)
    }

    /// Dantzig's rule, or Bland's in a long stall.
    fn entering_item(
        &self,
        vertex: &Vertex,
        reduced_costs: &[Estimate],
    ) -> Option<(usize, Direction)> {
        let (mut best, mut largest) = (None, f64::NEG_INFINITY);
        for (item, &reduced_cost) in reduced_costs.iter().enumerate() {
            if let Some(direction) = vertex.improving_move(item, reduced_cost)
                && reduced_cost.magnitude() > largest
            {
                (best, largest) = (Some((item, direction)), reduced_cost.magnitude());
                if self.stall > LONGEST_STALL {
                    break;
                }
            }
        }
        best
    }
}

pub(crate) fn resting_at(side: Side) -> Status {
    if side == Side::Lower { Status::AtLower } else { Status::AtUpper }
}

/// The first limit met along an edge. Ties go to the lowest item, as Bland's rule needs.
fn ratio_test(
    system: &BasisSystem,
    values: &Vector,
    slacks: &[Slack],
    edge: &Vector,
    monitor: &mut Monitor,
) -> Result<Option<Block>, Halt> {
    let problem = system.problem;
    let (mut blocks, mut least) = (Vec::new(), f64::INFINITY);
    for (item, slack) in slacks.iter().enumerate() {
        let rate =
            Estimate::of_difference(&activity(problem, edge, item, monitor)?, &Rational::ZERO);
        let side = match (rate.sign(), slack.violated()) {
            (Ordering::Greater, None) | (Ordering::Less, Some(Side::Upper)) => Side::Upper,
            (Ordering::Less, None) | (Ordering::Greater, Some(Side::Lower)) => Side::Lower,
            _ => continue,
        };
        let Some(slack) = slack.to(side) else { continue };
        let block = Block { item, side, step: slack.over(rate) };
        if slack.sign().is_eq() {
            return Ok(Some(block));
        }
        least = least.min(block.step.magnitude());
        blocks.push(block);
    }
    blocks.retain(|block| block.step.magnitude() <= least + MAGNITUDE_ERROR);
    let mut first: Option<(Rational, Block)> = None;
    for block in blocks {
        let limits = limits(problem, block.item);
        let limit = if block.side == Side::Lower { limits.lower() } else { limits.upper() };
        let distance =
            activity(problem, values, block.item, monitor)?.minus(&limit.unwrap_or_default());
        let rate = activity(problem, edge, block.item, monitor)?.reduce();
        monitor.poll(distance.work() + rate.work())?;
        let step = (distance / rate).abs();
        if first.as_ref().is_none_or(|(shortest, _)| step < *shortest) {
            first = Some((step, block));
        }
    }
    Ok(first.map(|(_, block)| block))
}
