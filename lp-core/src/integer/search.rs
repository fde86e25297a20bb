//! The search itself: take a node, try to close it with a proof, and otherwise split it.

use lp_revised::{Basis, Limits, Verdict as Proposal};

use super::Interrupted;
use super::branching::{Branch, Pseudocosts};
use super::domain::Domain;
use super::incumbent::Incumbent;
use super::lattice::Substitution;
use super::pricing::{Prices, Target, exact_bound};
use super::propagate::{Empty, Inequality, Propagator, Scope};
use super::relaxation::{FLOATS_PER_WORK, Fractional, Relaxation};
use super::sketch::{Sketch, float_below};
use super::tree::{Node, Tree};
use super::{guess, tighten};
use crate::control::{Halt, LimitKind, Monitor, Stage};
use crate::linear;
use crate::model::ModelData;
use crate::number::{Rational, Vector};
use crate::verify::{FeasiblePoint, Verdict};

/// A range with more values than this is as good as endless.
const WIDE: f64 = 1e6;

/// An endless search must branch on wide ranges without end. Unless the user has set a limit on
/// nodes or time, it stops after this many such branchings.
const MOST_WIDE_BRANCHINGS: u64 = 100_000;

/// After this many nodes the search tries other variables, for as many nodes again.
const NODES_BEFORE_SUBSTITUTION: u64 = 1_000;

/// Only variables with more values than this are worth replacing.
const WORTH_REPLACING: f64 = 100.0;

/// Most small models are solved in fewer nodes than this, and a dive would only delay them.
const NODES_BEFORE_DIVING: u64 = 16;

/// After this many exact proofs, and each time that they grow fourfold, finite ranges are sought.
const PROOFS_BEFORE_ENCLOSING: usize = 16;

/// How a search ends.
pub(super) enum End {
    /// Every node is closed, so the best point is optimal, or there is no whole point.
    Exhausted(Option<FeasiblePoint>),
    /// The relaxation improves without end along this ray.
    Ray(Vector),
}

/// How long a search may go on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    Full,
    /// A search in other variables, on behalf of a full one.
    Trial,
}

/// What a visit makes of a node.
enum Visit {
    Closed,
    /// The children, the first to be visited in front, and the basis from which both start.
    Split(Box<([Branch; 2], Basis)>),
    Ray(Vector),
}

/// The counts that decide when occasional work is due.
#[derive(Default)]
struct Counts {
    nodes: u64,
    wide_branchings: u64,
    exact_proofs: usize,
    enclosures: u32,
    dive_work: u64,
}

pub(super) struct Search<'a> {
    /// The tightened model, with the root's bounds.
    pub model: ModelData,
    pub sketch: Sketch,
    pub root: Domain,
    /// The domain of the node in hand.
    pub domain: Domain,
    /// The node in hand.
    node: Node,
    tree: Tree,
    pub incumbent: Incumbent<'a>,
    pub relaxation: Relaxation,
    pub propagator: Propagator,
    pub pseudocosts: Pseudocosts,
    prices: Prices,
    /// The first node's prices and domain, which fix more variables as the incumbent improves.
    first: Option<(Prices, Domain)>,
    counts: Counts,
    pub monitor: &'a mut Monitor,
}

impl<'a> Search<'a> {
    /// A search at its root, or `None` if rounding and propagation leave no whole point.
    pub fn new(original: &'a ModelData, monitor: &'a mut Monitor) -> Result<Option<Self>, Halt> {
        monitor.enter(Stage::Search)?;
        let Some(model) = tighten::tightened(original) else { return Ok(None) };
        let (sketch, mut root) = (Sketch::new(&model), Domain::new(&model));
        monitor.spend(200 + 8 * (sketch.rows.entry_count() + root.ranges.len()) as u64)?;
        let mut propagator = Propagator::new(model.rows.len());
        propagator.wake_all();
        if propagator.run(&sketch, &mut root, Scope::All).is_err() {
            return Ok(None);
        }
        let unknown = f64::NEG_INFINITY;
        Ok(Some(Self {
            relaxation: Relaxation::new(&model, &sketch, &root),
            domain: root.clone(),
            node: Node { bound: unknown, estimate: unknown, wide_depth: 0, branch: None },
            tree: Tree::default(),
            incumbent: Incumbent::new(original),
            pseudocosts: Pseudocosts::default(),
            prices: Prices::default(),
            first: None,
            counts: Counts::default(),
            model,
            sketch,
            root,
            propagator,
            monitor,
        }))
    }

    /// Visits nodes until none is open.
    pub fn run(&mut self, effort: Effort) -> Result<End, Halt> {
        let mut root_cutoff = f64::INFINITY;
        loop {
            if self.counts.nodes == NODES_BEFORE_SUBSTITUTION {
                if effort == Effort::Trial {
                    return Err(Halt::Limit(LimitKind::Nodes));
                } else if let Some(end) = self.try_other_variables()? {
                    return Ok(end);
                }
            }
            let continues = match self.visit()? {
                Visit::Closed => false,
                Visit::Split(split) => self.split(split.0, split.1)?,
                Visit::Ray(ray) => return Ok(End::Ray(ray)),
            };
            if continues {
                continue;
            }
            self.node.bound = f64::INFINITY;
            if self.incumbent.cutoff < root_cutoff && self.counts.nodes > 1 {
                root_cutoff = self.incumbent.cutoff;
                if self.tighten_root().is_err() {
                    break;
                }
            }
            if self.counts.exact_proofs >> (2 * self.counts.enclosures) >= PROOFS_BEFORE_ENCLOSING {
                self.counts.enclosures += 1;
                self.enclose(self.counts.exact_proofs / 2)?;
                self.monitor.enter(Stage::Search)?;
            }
            if !self.take_open_node() {
                break;
            }
        }
        Ok(End::Exhausted(self.incumbent.take_point()))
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
            let options = self.monitor.options();
            let is_limited = options.node_limit.is_some() || options.time_limit.is_some();
            if self.counts.wide_branchings > MOST_WIDE_BRANCHINGS && !is_limited {
                return Err(Halt::Limit(LimitKind::Nodes));
            }
        }
        // A plunge saves refactorising and finds points, but must not stray far from the best bound.
        let best = self.tree.best_estimate();
        let strays = self.node.estimate - best > 0.5 * (self.incumbent.cutoff - best);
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

    fn visit(&mut self) -> Result<Visit, Halt> {
        self.count_node()?;
        let branch = self.node.branch.take();
        if let Some(Branch { restriction, .. }) = &branch {
            self.domain.restrict(restriction);
            self.propagator.wake(&self.sketch, restriction.variable, restriction.side);
            let is_crossed = self.domain.ranges[restriction.variable].width() < 0.0;
            if is_crossed || self.propagate().is_err() {
                return Ok(Visit::Closed);
            }
        }
        self.relaxation.load(&self.sketch, &self.domain);
        let visit = match self.relaxation.solve(self.limits(), self.monitor)? {
            Proposal::Infeasible(_) => self.is_refuted()?.then_some(Visit::Closed),
            proposal @ (Proposal::Optimal | Proposal::CutOff) => {
                if let Some(Branch { restriction, distance, parent_objective }) = branch {
                    let rate = (self.relaxation.simplex.objective() - parent_objective) / distance;
                    self.pseudocosts.record(restriction.variable, restriction.side, rate);
                }
                self.close_or_split(&proposal)?
            }
            _ => None,
        };
        visit.map_or_else(|| self.visit_exactly(), Ok)
    }

    fn count_node(&mut self) -> Result<(), Halt> {
        self.counts.nodes += 1;
        if self.monitor.options().on_progress.is_some() {
            let best = self.incumbent.point().map(|point| point.objective().to_f64());
            let bound = self.tree.best_estimate().min(self.node.estimate);
            self.monitor.progress.objective = best;
            self.monitor.progress.bound = self.incumbent.for_display(bound);
        }
        self.monitor.count_node()?;
        let floats = std::mem::take(&mut self.propagator.work) + self.sketch.rows.entry_count();
        self.monitor.spend(40 + floats as u64 / FLOATS_PER_WORK)
    }

    fn propagate(&mut self) -> Result<(), Empty> {
        self.propagator.run(&self.sketch, &mut self.domain, Scope::Integers)
    }

    pub fn limits(&self) -> Limits {
        Limits { iterations: None, cutoff: Some(self.incumbent.give_up).filter(|x| x.is_finite()) }
    }

    /// Whether the simplex's Farkas multipliers prove the node empty.
    fn is_refuted(&mut self) -> Result<bool, Halt> {
        let rows = 0..self.model.rows.len();
        let mut multipliers: Vec<f64> =
            rows.map(|row| self.relaxation.simplex.farkas_multiplier(row)).collect();
        self.prices.compute(&self.sketch, &self.domain, Target::Zero, &multipliers);
        if self.prices.bound > 0.0 {
            return Ok(true);
        }
        let largest = multipliers.iter().fold(f64::MIN_POSITIVE, |most, y| y.abs().max(most));
        multipliers.iter_mut().for_each(|y| *y /= largest);
        Ok(self.guessed_bound(Target::Zero, &multipliers)?.is_some_and(|bound| bound.is_positive()))
    }

    /// An exact bound from the short fractions that the multipliers seem to be.
    fn guessed_bound(&mut self, target: Target, duals: &[f64]) -> Result<Option<Rational>, Halt> {
        self.counts.exact_proofs += 1;
        self.monitor.spend((self.sketch.rows.entry_count() + self.domain.ranges.len()) as u64)?;
        let duals = guess::fractions(duals);
        Ok(duals.and_then(|duals| exact_bound(&self.model, &self.domain, target, &duals)))
    }

    /// Acts on a solved relaxation, unless floating point leaves the node in doubt.
    fn close_or_split(&mut self, proposal: &Proposal) -> Result<Option<Visit>, Halt> {
        let simplex = &self.relaxation.simplex;
        let objective = simplex.objective();
        let duals: Vec<f64> = (0..self.model.rows.len()).map(|row| simplex.dual(row)).collect();
        self.prices.compute(&self.sketch, &self.domain, Target::Objective, &duals);
        self.node.bound = self.node.bound.max(self.prices.bound);
        self.node.estimate = self.incumbent.estimate(objective);

        if *proposal == Proposal::Optimal && objective <= self.incumbent.threshold {
            let fractional = self.relaxation.fractional(&self.sketch);
            if fractional.is_empty() {
                self.offer_guess()?;
            } else {
                if self.node.bound == f64::NEG_INFINITY {
                    // Whatever stops the search later, it then has a proved bound to report.
                    match self.guessed_bound(Target::Objective, &duals)? {
                        Some(bound) => self.node.bound = float_below(&bound),
                        None if self.counts.nodes == 1 => return Ok(None),
                        None => {}
                    }
                }
                return self.branch(fractional).map(Some);
            }
        }
        let is_closed = self.node.bound > self.incumbent.cutoff
            || (self.guessed_bound(Target::Objective, &duals)?)
                .is_some_and(|bound| self.incumbent.excludes(&bound));
        Ok(is_closed.then_some(Visit::Closed))
    }

    /// Offers a guess at the relaxation's point, and says whether it is feasible.
    pub fn offer_guess(&mut self) -> Result<bool, Halt> {
        self.monitor.spend((self.sketch.rows.entry_count() + self.domain.ranges.len()) as u64)?;
        Ok(self.relaxation.guess_point(&self.model).is_some_and(|x| self.incumbent.offer(x)))
    }

    fn branch(&mut self, fractional: Vec<Fractional>) -> Result<Visit, Halt> {
        let basis = self.relaxation.simplex.basis();
        if self.counts.nodes == 1 {
            self.first = Some((self.prices.clone(), self.domain.clone()));
        }
        let children = self.choose_branch(&fractional, &basis)?;
        // Dives may take a tenth of the simplex's work.
        if self.counts.nodes >= NODES_BEFORE_DIVING
            && 10 * self.counts.dive_work <= self.relaxation.work
        {
            let before = self.relaxation.work;
            self.dive(fractional)?;
            self.counts.dive_work += self.relaxation.work - before;
            self.relaxation.simplex.set_basis(&basis);
        }
        if self.node.bound > self.incumbent.cutoff {
            return Ok(Visit::Closed);
        }
        let Self { prices, sketch, domain, propagator, .. } = self;
        prices.fix(sketch, domain, self.incumbent.cutoff, &mut |variable, side| {
            propagator.wake(sketch, variable, side);
        });
        Ok(Visit::Split(Box::new((children, basis))))
    }

    /// The exact verdict on a domain's relaxation.
    pub fn solve_exactly(&mut self, domain: &Domain) -> Result<Verdict, Halt> {
        let swap = |model: &mut ModelData, bounds: &mut [_]| {
            let pairs = model.variables.iter_mut().zip(bounds);
            pairs.for_each(|(variable, other)| std::mem::swap(&mut variable.bounds, other));
        };
        let mut bounds: Vec<_> =
            (0..domain.ranges.len()).map(|at| domain.bounds(&self.model, at)).collect();
        swap(&mut self.model, &mut bounds);
        let basis = self.relaxation.simplex.basis();
        let outcome = linear::solve(&self.model, Some(&basis), self.monitor);
        swap(&mut self.model, &mut bounds);
        self.monitor.progress.stage = Stage::Search;
        Ok(outcome?.verdict)
    }

    /// Settles a node by exact arithmetic alone.
    fn visit_exactly(&mut self) -> Result<Visit, Halt> {
        self.counts.exact_proofs += 1;
        let point = match self.solve_exactly(&self.domain.clone())? {
            Verdict::Infeasible(_) => return Ok(Visit::Closed),
            Verdict::Unbounded { ray, .. } => return Ok(Visit::Ray(ray)),
            Verdict::Optimal { point, .. } => point,
        };
        if self.incumbent.excludes(point.objective()) {
            return Ok(Visit::Closed);
        }
        let objective = point.objective().to_f64();
        self.node.bound = self.node.bound.max(float_below(point.objective()));
        self.node.estimate = self.incumbent.estimate(objective);

        let value = |variable: usize| point.values().get(variable);
        let fraction = |variable: usize| (value(variable) - value(variable).floor()).to_f64();
        let doubt = |variable: usize| (fraction(variable) - 0.5).abs();
        let fractional = self.sketch.integers.iter().filter(|&&at| !value(at).is_integer());
        match fractional.min_by(|&&a, &&b| doubt(a).total_cmp(&doubt(b))) {
            Some(&at) => {
                let children = Branch::pair(at, value(at).floor(), fraction(at), objective);
                Ok(Visit::Split(Box::new((children, self.relaxation.simplex.basis()))))
            }
            None if self.incumbent.offer(point.values().clone()) => Ok(Visit::Closed),
            None => Err(Halt::Unproved("a node's optimum is outside the model".into())),
        }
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

    /// Searches briefly in variables that follow the rows, and returns the end if that reaches one.
    fn try_other_variables(&mut self) -> Result<Option<End>, Halt> {
        let is_wide = |&at: &usize| {
            let range = self.root.ranges[at];
            range.width() > WORTH_REPLACING
        };
        let wide = self.sketch.integers.iter().copied().filter(is_wide).collect();
        let Some(substitution) = Substitution::new(self.incumbent.model, wide, self.monitor)?
        else {
            return Ok(None);
        };
        let Some(mut trial) = Search::new(&substitution.model, self.monitor)? else {
            return Ok(Some(End::Exhausted(None)));
        };
        let (point, halt) = match trial.run(Effort::Trial) {
            Ok(End::Ray(ray)) => return Ok(Some(End::Ray(substitution.undo(&ray)))),
            Ok(End::Exhausted(point)) => (point, None),
            Err(halt) => (trial.incumbent.take_point(), Some(halt)),
        };
        if point.is_some_and(|point| !self.incumbent.offer(substitution.undo(point.values()))) {
            return Err(Halt::Unproved("a point was lost in a change of variables".into()));
        }
        match halt {
            None => Ok(Some(End::Exhausted(self.incumbent.take_point()))),
            // If it was the user's limit on nodes, the next node meets it again.
            Some(Halt::Limit(LimitKind::Nodes)) => Ok(None),
            Some(halt) => Err(halt),
        }
    }
}
