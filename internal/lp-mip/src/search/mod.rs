//! Branch and cut on one reduced problem, until it ends or is worth presolving again.

mod branching;
mod exactly;
mod node;
mod path;
mod pseudo;
mod ranges;
mod root;
mod tree;

use lp_exact::{Halt, LimitKind};

use crate::context::Context;
use crate::cuts::Cutting;
use crate::forecast::Standing;
use crate::heuristics::Heuristics;
use crate::lattice;
use crate::parts::Part;
use crate::proof::ProvedBound;
use crate::relaxation::Fixings;
use crate::restart::Restart;
use crate::subproblem::Subproblem;
use crate::symmetry::Symmetry;
use branching::Branching;
use node::Outcome;
use path::Position;
pub(crate) use root::Plan;
use tree::{Node, Tree};

/// How a search ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    /// No better point than the incumbent exists.
    Exhausted,
    /// The relaxation improves without end.
    Unbounded,
    /// The gap is as small as was asked.
    WithinGap,
    /// The allowance is spent.
    GaveUp,
}

/// Why one run of [`Search`] stops.
pub(crate) enum Stop {
    End(End),
    Restart(Box<Restart>),
}

pub(crate) struct Search {
    subproblem: Subproblem,
    tree: Tree,
    position: Position,
    /// The node in hand.
    node: Node,
    branching: Branching,
    cutting: Option<Cutting>,
    heuristics: Heuristics,
    symmetry: Option<Symmetry>,
    /// The root's reduced costs, which fix more variables with each better incumbent.
    root_fixings: Vec<Fixings>,
    /// How many runs came before this one.
    restarts: u32,
    schedule: root::Schedule,
}

impl Search {
    /// Searches, and leaves the best proved bound with the incumbent however it stops.
    fn run(mut self, context: &mut Context) -> Result<Stop, Halt> {
        let end = match self.strengthen_root(context) {
            Ok(false) => self.explore(context),
            wants_restart => wants_restart.map(|_| None),
        };
        if end != Ok(Some(End::Exhausted)) {
            let mut conclusion = None;
            context.proof.record(|prover| {
                self.open_nodes().for_each(|node| {
                    conclusion = prover.close_by_bound(&node.proof, &node.bound).or(conclusion)
                })
            });
            context.raise_bound(self.bound(), conclusion);
        }
        end?.map_or_else(|| self.restart(context), |end| Ok(Stop::End(end)))
    }

    /// Takes one node after another. It stops without an end when a restart is due.
    fn explore(&mut self, context: &mut Context) -> Result<Option<End>, Halt> {
        let mut starts_plunge = false;
        loop {
            match self.process(starts_plunge, context)? {
                Outcome::Closed => self.close(context),
                Outcome::Split(split) => self.branch(split, context)?,
                Outcome::End(end) => return Ok(Some(end)),
            }
            self.node.bound = ProvedBound { value: f64::INFINITY, proof: None };
            if self.tree.len() == 0 || self.subproblem.domain.is_refuted() {
                return Ok(Some(End::Exhausted));
            }
            self.tighten_root(context)?;
            if let Some(end) = self.stops_early(context)? {
                return Ok(Some(end));
            }
            if self.is_restart_due(context) {
                return Ok(None);
            }
            let Some(next) = self.tree.next(context.incumbent.cutoff.proved) else {
                return Ok(Some(End::Exhausted));
            };
            (self.node, starts_plunge) = next;
        }
    }

    fn close(&mut self, context: &Context) {
        self.tree.note_closed(&self.node);
        context.proof.record(|prover| {
            prover.conclusion =
                prover.close_node(&self.node.proof, prover.closure).or(prover.conclusion)
        });
    }

    /// Those of the tree, and the node in hand.
    fn open_nodes(&self) -> impl Iterator<Item = &Node> {
        self.tree.nodes().chain([&self.node])
    }

    /// No better point has `cᵀx` below this.
    fn bound(&self) -> f64 {
        self.open_nodes().fold(f64::INFINITY, |bound, node| bound.min(node.bound.value))
    }

    fn stops_early(&mut self, context: &mut Context) -> Result<Option<End>, Halt> {
        // Finding the bound takes a pass over the open nodes.
        let interval = 1 + self.tree.len() as u64 / 64;
        if context.is_bound_watched() && context.nodes.is_multiple_of(interval) {
            context.raise_bound(self.bound(), None);
            if context.is_within_gap() {
                return Ok(Some(End::WithinGap));
            }
        }
        if context.is_out_of_allowance() {
            return Ok(Some(End::GaveUp));
        }
        let (work, nodes, closed_share) = (context.work(), context.nodes, self.tree.closed_share);
        if let Some(forecast) = &mut context.forecast
            && forecast.is_hopeless(Standing {
                work,
                nodes,
                closed_share,
                bound: self.tree.least_objective(),
            })
        {
            return Err(Halt::Limit(LimitKind::Work));
        }
        if context.nodes >= lattice::NODES_BEFORE
            && context.nesting == 0
            && context.has(Part::Lattice)
        {
            context.parts = context.parts.without(&[Part::Lattice]);
            return lattice::search(&self.subproblem, context);
        }
        Ok(None)
    }
}
