//! One node: close it with a proof, or split it.
//!
//! The proofs are tried from the cheapest up: propagation, a bound in floating point that allows
//! for every rounding, a bound from guessed fractions, and an exact solve.

use lp_revised::{Basis, Limits, Verdict as Proposal};

use super::branching::Branch;
use super::domain::Domain;
use super::guess;
use super::pricing::{Target, exact_bound};
use super::propagate::{Empty, Scope};
use super::relaxation::{FLOATS_PER_WORK, Fractional};
use super::search::Search;
use super::sketch::float_below;
use lp_exact::{Halt, Stage};
use lp_number::{Rational, Vector};
use lp_proof::Problem;
use lp_proof::Verdict;

/// What a visit makes of a node.
pub(super) enum Visit {
    Closed,
    /// The children, the first to be visited in front, and the basis from which both start.
    Split(Box<([Branch; 2], Basis)>),
    Ray(Vector),
}

impl Search<'_> {
    /// Visits the node in hand.
    pub fn visit(&mut self) -> Result<Visit, Halt> {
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
        if self.monitor.settings().on_progress.is_some() {
            let bound = self.tree.best_estimate().min(self.node.estimate);
            self.monitor.note_bound(self.incumbent.for_display(bound));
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
                        None if self.node.depth == 0 => return Ok(None),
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

    /// Offers a point to the incumbent, and says whether it is feasible and integral.
    pub fn offer(&mut self, values: Vector) -> bool {
        let is_feasible = self.incumbent.offer(values);
        if let Some(best) = self.incumbent.point() {
            self.monitor.note_incumbent(best.objective());
        }
        is_feasible
    }

    /// Offers a guess at the relaxation's point, and says whether it is feasible.
    pub fn offer_guess(&mut self) -> Result<bool, Halt> {
        self.monitor.spend((self.sketch.rows.entry_count() + self.domain.ranges.len()) as u64)?;
        Ok(self.relaxation.guess_point(&self.model).is_some_and(|x| self.offer(x)))
    }

    fn branch(&mut self, fractional: Vec<Fractional>) -> Result<Visit, Halt> {
        let basis = self.relaxation.simplex.basis();
        if self.node.depth == 0 {
            self.first = Some((self.prices.clone(), self.domain.clone()));
        }
        let children = self.choose_branch(&fractional, &basis)?;
        self.dive_if_due(fractional, &basis)?;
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
        let swap = |model: &mut Problem, bounds: &mut [_]| {
            let pairs = model.variables.iter_mut().zip(bounds);
            pairs.for_each(|(variable, other)| std::mem::swap(&mut variable.bounds, other));
        };
        let mut bounds: Vec<_> =
            (0..domain.ranges.len()).map(|at| domain.bounds(&self.model, at).into()).collect();
        swap(&mut self.model, &mut bounds);
        let basis = self.relaxation.simplex.basis();
        let outcome = lp_exact::solve(&self.model, Some(&basis), self.monitor);
        swap(&mut self.model, &mut bounds);
        self.monitor.progress.stage = Stage::Search;
        Ok(outcome?.verdict)
    }

    /// Settles a node by exact arithmetic alone.
    fn visit_exactly(&mut self) -> Result<Visit, Halt> {
        self.counts.exact_proofs += 1;
        let point = match self.solve_exactly(&self.domain.clone())? {
            Verdict::Infeasible(_) => return Ok(Visit::Closed),
            Verdict::Unbounded(proof) => return Ok(Visit::Ray(proof.ray().clone())),
            Verdict::Optimal(optimum) => optimum.point().clone(),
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
        let chosen = fractional.copied().min_by(|&a, &b| doubt(a).total_cmp(&doubt(b)));
        match chosen {
            Some(at) => {
                let children = Branch::pair(at, value(at).floor(), fraction(at), objective);
                Ok(Visit::Split(Box::new((children, self.relaxation.simplex.basis()))))
            }
            None if self.offer(point.values().clone()) => Ok(Visit::Closed),
            None => Err(Halt::Unproved("a node's optimum is outside the model".into())),
        }
    }
}
