//! Cutting planes, in rounds at the root and now and then in the tree.
//!
//! Every cut uses only the root's bounds, so it holds throughout the tree. Its numbers are integers
//! that floats hold exactly.

mod aggregation;
mod cardinality;
mod cliques;
mod covers;
mod derive;
mod dicuts;
mod flow_covers;
mod gomory;
mod implied_bounds;
mod mir;
mod network;
mod point;
mod pool;
mod shorten;
mod stall;
mod zero_half;

use std::ops::Range;

use lp_exact::Halt;
use lp_proof::Row;
use lp_revised::Simplex;
use lp_vec::CollectVec;

use crate::cliques::ConflictGraph;
use crate::context::{Context, Role};
use crate::formulation::{Cut, Kind, RowId};
use crate::parts::Part;
use crate::probing::Findings;
use crate::proof::{Fact, Proof};
use crate::subproblem::Subproblem;
use implied_bounds::{ImpliedBounds, implied_bound};
use mir::Rounder;
use point::{Point, VariableBounds};
use pool::{LEAST_EFFICACY, Pool};
pub(crate) use stall::Stall;

/// At the root, a cut leaves the relaxation once it has been slack this many times in a row.
const OLDEST_AT_ROOT: u32 = 3;

/// The same when cuts are added in the tree.
const OLDEST_IN_TREE: u32 = 10;

/// A separator that is of little use sits out up to this many rounds.
const LONGEST_REST: u32 = 6;

/// Separating may take one part in this many of the tree's work.
const TREE_SHARE: u64 = 10;

/// One family of cuts.
trait Separator {
    /// The switch that turns it off.
    fn part(&self) -> Part;

    /// Offers the round cuts, until it has no more or the round's work is spent.
    fn separate(&mut self, round: &mut Round);
}

/// What a separator works with.
struct Round<'a> {
    point: &'a Point<'a>,
    simplex: &'a mut Simplex,
    rounder: &'a mut Rounder,
    cuts: Vec<Cut>,
    /// The floats touched besides the rounder's, and the total at which to stop.
    work: usize,
    limit: usize,
}

impl Round<'_> {
    fn is_spent(&self) -> bool {
        self.work + self.rounder.work() > self.limit
    }

    /// A longer cut slows the simplex by more than it helps.
    fn longest_cut(&self) -> usize {
        30 + self.point.values.len() / 20
    }

    /// Takes a cut if it is short enough and cuts the point off, and says whether it did.
    fn offer(&mut self, cut: Option<Cut>) -> bool {
        let Some(cut) = cut else { return false };
        let activity: f64 =
            cut.terms.iter().map(|&(column, a)| a * self.point.values[column as usize]).sum();
        let norm = cut.terms.iter().map(|term| term.1 * term.1).sum::<f64>().sqrt();
        let is_short = cut.terms.len() <= self.longest_cut()
            || cut.terms.iter().all(|term| term.1.abs() == 1.0);
        let is_taken = activity - cut.side > LEAST_EFFICACY * norm && is_short;
        self.cuts.extend(is_taken.then_some(cut));
        is_taken
    }
}

/// A separator, and how long it rests after rounds in which little of it was of use.
struct Scheduled {
    separator: Box<dyn Separator>,
    /// The numbers of its cuts in the last round, if it ran.
    found: Option<Range<RowId>>,
    failures: u32,
    rest: u32,
}

pub(crate) struct Cutting {
    separators: Vec<Scheduled>,
    variable_bounds: VariableBounds,
    rounder: Rounder,
    pool: Pool,
    /// The work of separating below the root.
    tree_work: u64,
}

impl Cutting {
    pub fn new(
        graph: ConflictGraph,
        findings: &Findings,
        subproblem: &mut Subproblem,
        proof: &Proof,
    ) -> Self {
        let Subproblem { formulation, domain, .. } = subproblem;
        let mut variable_bounds = VariableBounds::new(formulation.width());
        for id in 0..formulation.rows.len() {
            variable_bounds.note(id, formulation);
        }
        for &implication in &findings.implications {
            if formulation.kinds[implication.bound.variable.column()] != Kind::Integer
                && let Some(cut) = implied_bound(implication, domain, proof)
            {
                variable_bounds.note(formulation.push_cut(cut), formulation);
            }
        }
        let separators: [Box<dyn Separator>; 8] = [
            Box::new(ImpliedBounds(findings.implications.clone())),
            Box::new(cliques::Cliques(graph)),
            Box::new(covers::Covers),
            Box::new(dicuts::Dicuts::new(formulation, domain)),
            Box::new(flow_covers::FlowCovers),
            Box::new(aggregation::Aggregation::default()),
            Box::new(zero_half::ZeroHalf),
            Box::new(gomory::Gomory),
        ];
        let separators = separators
            .into_iter()
            .map(|separator| Scheduled { separator, found: None, failures: 0, rest: 0 })
            .collect_vec();
        Self {
            separators,
            variable_bounds,
            rounder: Rounder::new(formulation.width()),
            pool: Pool::default(),
            tree_work: 0,
        }
    }

    /// Adds the cuts of an earlier run to the pool, and returns the number that each has now.
    pub fn inherit(
        &mut self,
        rows: Vec<(Row, Fact)>,
        subproblem: &mut Subproblem,
        proof: &Proof,
    ) -> Vec<Option<RowId>> {
        let Subproblem { formulation, domain, .. } = subproblem;
        let shortened = |(row, fact): (Row, Fact)| {
            shorten::shorten_row(&row.terms, row.sides.upper.as_ref()?, fact, domain, proof)
        };
        rows.into_iter().map(shortened).map(|cut| self.pool.add(cut?, formulation)).collect_vec()
    }

    /// Runs one round at the root, and says whether the relaxation has new cuts.
    pub fn separate_at_root(
        &mut self,
        subproblem: &mut Subproblem,
        context: &mut Context,
    ) -> Result<bool, Halt> {
        let is_complete = self.separators.iter().all(|scheduled| scheduled.rest == 0);
        self.generate(subproblem, context)?;
        let has_added = self.add_from_pool(OLDEST_AT_ROOT, subproblem, context)?;
        if has_added || is_complete {
            return Ok(has_added);
        }
        for scheduled in &mut self.separators {
            scheduled.rest = 0;
        }
        self.separate_at_root(subproblem, context)
    }

    /// Drops the slack cuts from the relaxation.
    pub fn leave_root(&mut self, subproblem: &mut Subproblem) {
        let Subproblem { formulation, relaxation, .. } = subproblem;
        relaxation.age_cuts();
        relaxation.replace_cuts(0, &[], formulation);
    }

    /// Looks for violated cuts at a node if that can be afforded, and says whether it added any.
    pub fn separate_in_tree(
        &mut self,
        subproblem: &mut Subproblem,
        tree_work: u64,
        context: &mut Context,
    ) -> Result<bool, Halt> {
        if subproblem.domain.level() == 0 || self.tree_work * TREE_SHARE > tree_work {
            return Ok(false);
        }
        let started = context.work();
        if context.role != Role::Heuristic {
            self.generate(subproblem, context)?;
        }
        let has_added = self.add_from_pool(OLDEST_IN_TREE, subproblem, context)?;
        self.tree_work += context.work() - started;
        Ok(has_added)
    }

    /// Runs the separators, and puts what they find in the pool.
    fn generate(&mut self, subproblem: &mut Subproblem, context: &mut Context) -> Result<(), Halt> {
        let Subproblem { formulation, domain, relaxation, .. } = subproblem;
        let point = Point::new(
            formulation,
            domain,
            relaxation.values(),
            relaxation.rows().to_vec(),
            &self.variable_bounds,
            context.proof.clone(),
        );
        let size = formulation.nonzeros + formulation.width();
        context.spend(6 * size + formulation.rows.len())?;
        let mut cuts = Vec::new();
        for (number, Scheduled { separator, rest, .. }) in self.separators.iter_mut().enumerate() {
            if *rest > 0 || !context.has(separator.part()) {
                *rest = rest.saturating_sub(1);
                continue;
            }
            let before = self.rounder.work();
            let limit = before + 300_000 + 200 * size.min(20_000) + 8 * size;
            let (simplex, rounder) = (&mut relaxation.simplex, &mut self.rounder);
            let mut round =
                Round { point: &point, simplex, rounder, cuts: Vec::new(), work: 0, limit };
            separator.separate(&mut round);
            context.spend(round.work + round.rounder.work() - before)?;
            for cut in &round.cuts {
                context.witness.check_row(
                    &format_args!("a cut of {:?}", separator.part()),
                    || cut.to_row(),
                    &context.incumbent,
                )?;
            }
            cuts.push((number, round.cuts));
        }
        for (number, cuts) in cuts {
            let first = formulation.rows.len();
            for cut in cuts {
                self.pool.add(cut, formulation);
            }
            self.separators[number].found = Some(first..formulation.rows.len());
        }
        Ok(())
    }

    fn add_from_pool(
        &mut self,
        oldest: u32,
        subproblem: &mut Subproblem,
        context: &mut Context,
    ) -> Result<bool, Halt> {
        let Subproblem { formulation, relaxation, domain, .. } = subproblem;
        let most = if domain.level() == 0 { 500 + formulation.model_rows().len() / 2 } else { 50 };
        let chosen = self.pool.select(&relaxation.values(), most, formulation, relaxation);
        context.spend(formulation.width() + std::mem::take(&mut self.pool.work))?;
        for Scheduled { found, failures, rest, .. } in &mut self.separators {
            if let Some(found) = found.take() {
                let is_of_use =
                    10 * chosen.iter().filter(|&id| found.contains(id)).count() > chosen.len();
                *failures = if is_of_use { 0 } else { *failures + 1 };
                *rest = (*failures).saturating_sub(1).min(LONGEST_REST);
            }
        }
        if !chosen.is_empty() {
            relaxation.replace_cuts(oldest, &chosen, formulation);
        }
        Ok(!chosen.is_empty())
    }
}
