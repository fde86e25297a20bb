//! Cutting planes, in rounds at the root and now and then in the tree.
//!
//! Every cut uses only the root's bounds, so it holds throughout the tree. Its numbers are integers
//! that floats hold exactly.

mod aggregation;
mod cliques;
mod covers;
mod derive;
mod flow_covers;
mod gomory;
mod implied_bounds;
mod mir;
mod point;
mod pool;
mod shorten;
mod zero_half;

use lp_exact::Halt;
use lp_number::Rational;
use lp_proof::Row;
use lp_revised::Simplex;

use crate::cliques::ConflictGraph;
use crate::context::{Context, Role};
use crate::formulation::{Cut, Kind, RowId};
use crate::parts::Part;
use crate::probing::Findings;
use crate::subproblem::Subproblem;
use implied_bounds::{ImpliedBounds, implied_bound};
use mir::Rounder;
use point::{Point, VariableBounds};
use pool::{LEAST_EFFICACY, Pool};

/// At the root, a cut leaves the relaxation once it has been slack this many times in a row.
const OLDEST_AT_ROOT: u32 = 3;

/// The share of the tree's work that separating may take.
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

    fn longest_cut(&self) -> usize {
        100 + self.point.values.len() * 15 / 100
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

/// A separator, and how long it rests after finding nothing.
struct Scheduled {
    separator: Box<dyn Separator>,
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
    pub fn new(graph: ConflictGraph, findings: &Findings, subproblem: &mut Subproblem) -> Self {
        let Subproblem { formulation, domain, .. } = subproblem;
        let mut variable_bounds = VariableBounds::new(formulation.width());
        (0..formulation.rows.len()).for_each(|id| variable_bounds.note(id, formulation));
        for &(literal, bound) in &findings.implications {
            if formulation.kinds[bound.variable.column()] != Kind::Integer
                && let Some(cut) = implied_bound(literal, bound, domain)
            {
                variable_bounds.note(formulation.push_cut(cut), formulation);
            }
        }
        let separators: [Box<dyn Separator>; 7] = [
            Box::new(ImpliedBounds(findings.implications.clone())),
            Box::new(cliques::Cliques(graph)),
            Box::new(covers::Covers),
            Box::new(flow_covers::FlowCovers),
            Box::new(aggregation::Aggregation::default()),
            Box::new(zero_half::ZeroHalf),
            Box::new(gomory::Gomory),
        ];
        let separators = separators
            .into_iter()
            .map(|separator| Scheduled { separator, failures: 0, rest: 0 })
            .collect();
        Self {
            separators,
            variable_bounds,
            rounder: Rounder::new(formulation.width()),
            pool: Pool::default(),
            tree_work: 0,
        }
    }

    /// Adds the cuts of an earlier run to the pool, and returns the number that each has now.
    pub fn inherit(&mut self, rows: Vec<Row>, subproblem: &mut Subproblem) -> Vec<Option<RowId>> {
        let Subproblem { formulation, domain, .. } = subproblem;
        let shortened = |row: Row| {
            let mut scale = row.sides.upper.as_ref()?.denominator();
            row.terms.iter().for_each(|term| scale.cover_denominator(&term.coefficient));
            let integer = |number: &Rational| {
                num_traits::ToPrimitive::to_i128(&*number.times_multiple(&scale).parts().0)
            };
            let terms = row
                .terms
                .iter()
                .map(|term| Some((term.index, integer(&term.coefficient)?)))
                .collect::<Option<_>>()?;
            shorten::shorten(terms, integer(row.sides.upper.as_ref()?)?, domain)
        };
        rows.into_iter().map(shortened).map(|cut| self.pool.add(cut?, formulation)).collect()
    }

    /// Runs one round at the root, and says whether the relaxation has new cuts.
    pub fn separate_at_root(
        &mut self,
        subproblem: &mut Subproblem,
        context: &mut Context,
    ) -> Result<bool, Halt> {
        self.generate(subproblem, context)?;
        self.add_from_pool(OLDEST_AT_ROOT, subproblem, context)
    }

    /// Drops the slack cuts from the relaxation, and lets the short ones that are left propagate.
    pub fn leave_root(&mut self, subproblem: &mut Subproblem) {
        let Subproblem { formulation, domain, relaxation, .. } = subproblem;
        relaxation.age_cuts();
        relaxation.replace_cuts(0, &[], formulation);
        let _ = domain;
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
        let has_added = self.add_from_pool(10, subproblem, context)?;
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
        );
        let size = formulation.nonzeros + formulation.width();
        context.spend(6 * size + formulation.rows.len())?;
        let mut cuts = Vec::new();
        for Scheduled { separator, failures, rest } in &mut self.separators {
            if *rest > 0 || !context.has(separator.part()) {
                *rest = rest.saturating_sub(1);
                continue;
            }
            let before = self.rounder.work();
            let limit = before + 1_000_000 + 200 * size.min(50_000) + 8 * size;
            let (simplex, rounder) = (&mut relaxation.simplex, &mut self.rounder);
            let mut round =
                Round { point: &point, simplex, rounder, cuts: Vec::new(), work: 0, limit };
            separator.separate(&mut round);
            context.spend(round.work + round.rounder.work() - before)?;
            *failures = if round.cuts.is_empty() { *failures + 1 } else { 0 };
            *rest = (1 << (*failures / 2).min(6)) - 1;
            for cut in &round.cuts {
                context.witness.check_row(
                    &format_args!("a cut of {:?}", separator.part()),
                    || cut.to_row(),
                    &context.incumbent,
                )?;
            }
            cuts.append(&mut round.cuts);
        }
        cuts.into_iter().for_each(|cut| _ = self.pool.add(cut, formulation));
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
        if !chosen.is_empty() {
            relaxation.replace_cuts(oldest, &chosen, formulation);
        }
        Ok(!chosen.is_empty())
    }
}

/// Notices when rounds of cuts have stopped paying.
pub(crate) struct Stall {
    /// The relaxation's value before each round.
    objectives: Vec<f64>,
    most_rounds: usize,
}

impl Stall {
    /// The last so many rounds must together bring this share of what all have brought.
    const WINDOW: usize = 3;
    const LEAST_SHARE: f64 = 0.01;

    pub fn new(context: &Context) -> Self {
        Self {
            objectives: Vec::new(),
            most_rounds: if context.role == Role::Heuristic { 5 } else { 100 },
        }
    }

    /// Notes the relaxation's value, and says whether to stop.
    pub fn observe(&mut self, objective: f64) -> bool {
        self.objectives.push(objective);
        let Some(earlier) = self.objectives.iter().rev().nth(Self::WINDOW) else { return false };
        let least = Self::LEAST_SHARE * (objective - self.objectives[0]) + 1e-9 * objective.abs();
        objective - earlier <= least || self.objectives.len() > self.most_rounds
    }
}
