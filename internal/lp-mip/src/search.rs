//! The search: its state, the order of its nodes, and when it stops.

use lp_revised::Basis;

use super::Interrupted;
use super::branching::{Branch, Pseudocosts};
use super::domain::Domain;
use super::incumbent::Incumbent;
use super::pricing::Prices;
use super::propagate::{Empty, Inequality, Propagator, Scope};
use super::relaxation::Relaxation;
use super::sketch::Sketch;
use super::tighten;
use super::tree::{Node, Tree};
use super::visit::Visit;
use lp_exact::{Halt, LimitKind, Monitor, Stage};
use lp_number::Vector;
use lp_proof::FeasiblePoint;
use lp_proof::Problem;

/// A range with more values than this is as good as endless.
const WIDE: f64 = 1e6;

/// An endless search must branch on wide ranges without end. Unless the user has set a limit on
/// nodes or time, it stops after this many such branchings.
const MOST_WIDE_BRANCHINGS: u64 = 100_000;

/// After this many exact proofs, and each time that they grow fourfold, finite ranges are sought.
const PROOFS_BEFORE_ENCLOSING: usize = 16;

/// How a search ends.
pub(super) enum End {
    /// Every node is closed, so the best point is optimal, or there is no whole point.
    Exhausted(Option<FeasiblePoint>),
    /// The relaxation improves without end along this ray.
    Ray(Vector),
}

/// After how many nodes each remedy for a long search is tried.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    pub dive: u64,
    pub cut: u64,
    /// Cuts are kept if they raise the bound this many times as far as the branching has.
    pub cut_advantage: f64,
    pub substitute: u64,
    pub give_up: u64,
}

impl Schedule {
    /// Each remedy waits until the search has cost about as much as the remedy will. Cuts make a
    /// node up to twice as dear, so they must do clearly better than branching.
    pub const USUAL: Self =
        Self { dive: 16, cut: 200, cut_advantage: 2.0, substitute: 1_000, give_up: u64::MAX };
}

/// The counts that decide when occasional work is due.
#[derive(Default)]
pub(super) struct Counts {
    pub nodes: u64,
    pub exact_proofs: usize,
    pub dives: usize,
    pub dive_work: u64,
    wide_branchings: u64,
    enclosures: u32,
}

pub(super) struct Search<'a> {
    /// The tightened model, with the root's bounds.
    pub model: Problem,
    pub sketch: Sketch,
    pub root: Domain,
    /// The domain of the node in hand.
    pub domain: Domain,
    /// The node in hand.
    pub node: Node,
    pub tree: Tree,
    pub incumbent: Incumbent<'a>,
    pub relaxation: Relaxation,
    pub propagator: Propagator,
    pub pseudocosts: Pseudocosts,
    pub prices: Prices,
    /// The first node's prices and domain, which fix more variables as the incumbent improves.
    pub first: Option<(Prices, Domain)>,
    pub schedule: Schedule,
    pub counts: Counts,
    pub monitor: &'a mut Monitor,
}

impl<'a> Search<'a> {
    /// A search at its root, or `None` if rounding and propagation leave no whole point.
    pub fn new(original: &'a Problem, monitor: &'a mut Monitor) -> Result<Option<Self>, Halt> {
        monitor.enter(Stage::Search)?;
        let Some(model) = tighten::tightened(original) else { return Ok(None) };
        let (sketch, mut root) = (Sketch::new(&model), Domain::new(&model));
        monitor.spend(200 + 8 * (sketch.rows.entry_count() + root.ranges.len()) as u64)?;
        let mut propagator = Propagator::new(model.rows.len());
        propagator.wake_all();
        if propagator.run(&sketch, &mut root, Scope::All).is_err() {
            return Ok(None);
        }

        Ok(Some(Self {
            relaxation: Relaxation::new(&model, &sketch, &root),
            domain: root.clone(),
            node: Node::root(f64::NEG_INFINITY),
            tree: Tree::default(),
            incumbent: Incumbent::new(original),
            pseudocosts: Pseudocosts::default(),
            prices: Prices::default(),
            first: None,
            schedule: Schedule::USUAL,
            counts: Counts::default(),
            model,
            sketch,
            root,
            propagator,
            monitor,
        }))
    }

    /// Visits nodes until none is open.
    pub fn run(&mut self, schedule: Schedule) -> Result<End, Halt> {
        self.schedule = schedule;
        let mut root_cutoff = f64::INFINITY;
        loop {
            if let Some(end) = self.plunge()? {
                return Ok(end);
            }
            // Every point that is still of interest is now in the tree.
            self.node.bound = f64::INFINITY;
            if self.tree.is_empty() {
                break;
            }
            if self.incumbent.cutoff < root_cutoff {
                root_cutoff = self.incumbent.cutoff;
                if self.tighten_root().is_err() {
                    break;
                }
            }
            if self.counts.exact_proofs >> (2 * self.counts.enclosures) >= PROOFS_BEFORE_ENCLOSING {
                self.counts.enclosures += 1;
                self.enclose()?;
            }
            if self.counts.nodes >= self.schedule.cut {
                self.schedule.cut = u64::MAX;
                if self.restart_with_cuts()? {
                    continue;
                }
            }
            if !self.take_open_node() {
                break;
            }
        }
        Ok(End::Exhausted(self.incumbent.take_point()))
    }

    /// Visits the node in hand and then one child after another. It may end the whole search.
    fn plunge(&mut self) -> Result<Option<End>, Halt> {
        loop {
            if self.counts.nodes == self.schedule.give_up {
                return Err(Halt::Limit(LimitKind::Nodes));
            }
            if self.counts.nodes == self.schedule.substitute
                && let Some(end) = self.try_other_variables()?
            {
                return Ok(Some(end));
            }
            match self.visit()? {
                Visit::Closed => return Ok(None),
                Visit::Ray(ray) => return Ok(Some(End::Ray(ray))),
                Visit::Split(split) => {
                    if !self.split(split.0, split.1)? {
                        return Ok(None);
                    }
                }
            }
        }
    }

    /// What is known after `run` has halted.
    pub fn interrupted(&mut self, halt: Halt) -> Interrupted {
        let bound = self.incumbent.proved_bound(self.tree.bound().min(self.node.bound));
        Interrupted { halt, best: self.incumbent.take_point(), bound }
    }

    /// Takes the next open node that may hold a better point, and says whether there was one.
    fn take_open_node(&mut self) -> bool {
        while let Some(open) = self.tree.pop() {
            if open.node.bound <= self.incumbent.cutoff
                && self.domain.restore(&self.root, open.difference)
            {
                self.relaxation.simplex.set_basis(&open.basis);
                self.node = open.node;
                return true;
            }
        }
        false
    }

    /// Opens both children, and says whether the first is kept in hand to be visited at once.
    fn split(&mut self, [first, second]: [Branch; 2], basis: Basis) -> Result<bool, Halt> {
        let is_wide = self.domain.ranges[first.restriction.variable].width() > WIDE
            || first.restriction.limit.as_small().is_none();
        if is_wide {
            self.node.wide_depth = self.node.wide_depth.saturating_add(1);
            self.counts.wide_branchings += 1;
            let options = self.monitor.settings();
            let is_limited = options.node_limit.is_some() || options.time_limit.is_some();
            if self.counts.wide_branchings > MOST_WIDE_BRANCHINGS && !is_limited {
                return Err(Halt::Limit(LimitKind::Nodes));
            }
        }
        self.node.depth = self.node.depth.saturating_add(1);
        // A plunge saves refactorising and finds points, but must not stray far from the best bound.
        let best = self.tree.best_estimate();
        let strays = self.node.estimate - best > 0.25 * (self.incumbent.cutoff - best);
        let may_be_endless = is_wide && self.node.wide_depth.is_multiple_of(16);
        let plunges = self.tree.is_depth_first() || !(strays || may_be_endless);
        if !plunges {
            let node = Node { branch: Some(first.clone()), ..self.node.clone() };
            self.tree.push(node, self.domain.difference(&self.root), basis.clone())?;
        }
        let node = Node { branch: Some(second), ..self.node.clone() };
        self.tree.push(node, self.domain.difference(&self.root), basis)?;
        self.node.branch = Some(first);
        Ok(plunges)
    }

    /// Shrinks the root to the points that could improve on a new incumbent.
    fn tighten_root(&mut self) -> Result<(), Empty> {
        let Self { sketch, root, propagator, .. } = self;
        let cutoff = self.incumbent.cutoff;
        if let Some((prices, priced)) = &self.first {
            let mut fixed = priced.clone();
            prices
                .fix(sketch, &mut fixed, cutoff, &mut |at, side| propagator.wake(sketch, at, side));
            if !sketch.integers.iter().all(|&at| root.intersect(at, fixed.ranges[at])) {
                return Err(Empty);
            }
        }
        if let Some(terms) = sketch.objective() {
            let better = Inequality { terms, sign: 1.0, most: cutoff };
            propagator.enforce(sketch, root, Scope::All, better)?;
        }
        propagator.run(sketch, root, Scope::All)
    }
}
