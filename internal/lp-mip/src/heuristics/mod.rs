//! Looking for good points. A heuristic only proposes: the incumbent verifies what it is offered.

mod diving;
mod jump;
mod neighbourhood;
mod pump;
mod rounding;
mod start;
mod subset_sum;

use lp_exact::Halt;
use lp_vec::CollectVec;

use crate::context::{Context, Role};
use crate::parts::{Part, Parts};
use crate::random::Random;
use crate::subproblem::Subproblem;
use diving::{Diving, Rule};
use neighbourhood::Neighbourhood;
pub(crate) use start::complete_start;

/// Heuristics may take this percentage of the tree's work, and more while they succeed.
const TREE_PERCENTAGE: u64 = 8;

/// One way to look for a point.
trait Heuristic {
    /// The switch that turns it off.
    fn part(&self) -> Part;

    fn is_applicable(&self, _context: &Context) -> bool {
        true
    }

    /// Starts from the node in hand, whose relaxation is solved, and stops at about this total of
    /// work. It may leave the domain and the relaxation below that node.
    fn run(
        &mut self,
        subproblem: &mut Subproblem,
        limit: u64,
        random: &mut Random,
        context: &mut Context,
    ) -> Result<(), Halt>;
}

/// A heuristic with its record.
struct Arm {
    heuristic: Box<dyn Heuristic>,
    work: u64,
    successes: u64,
    /// The number of the incumbent's improvements when it last ran at the root.
    root_run: Option<u32>,
}

pub(crate) struct Heuristics {
    /// In the order in which the root tries them.
    arms: Vec<Arm>,
    random: Random,
    tree_work: u64,
    tree_successes: u64,
}

impl Heuristics {
    pub fn new(parts: Parts) -> Self {
        let all: [Box<dyn Heuristic>; 8] = [
            Box::new(rounding::Rounding),
            Box::new(Diving(Rule::Pseudocost)),
            Box::new(Diving(Rule::Up)),
            Box::new(pump::Pump),
            Box::new(Neighbourhood::rens()),
            Box::new(Neighbourhood::rins()),
            Box::new(Diving(Rule::Guided)),
            Box::new(Diving(Rule::Nearest)),
        ];
        let wanted = all.into_iter().filter(|heuristic| parts.has(heuristic.part()));
        let arms = wanted
            .map(|heuristic| Arm { heuristic, work: 0, successes: 0, root_run: None })
            .collect_vec();
        Self { arms, random: Random::default(), tree_work: 0, tree_successes: 0 }
    }

    pub fn run_before_relaxation(
        &mut self,
        subproblem: &mut Subproblem,
        context: &mut Context,
    ) -> Result<(), Halt> {
        if context.has(Part::Jump) && context.incumbent.target().is_none() {
            jump::jump(subproblem, &mut self.random, context)?;
        }
        Ok(())
    }

    /// Runs the cheapest heuristics.
    pub fn run_before_cuts(
        &mut self,
        solve_work: u64,
        subproblem: &mut Subproblem,
        context: &mut Context,
    ) -> Result<(), Halt> {
        if context.has(Part::MeetInTheMiddle) && context.role != Role::Heuristic {
            subset_sum::meet_in_the_middle(subproblem, &mut self.random, context)?;
        }
        if !self.arms.is_empty() {
            self.run(0, 100_000 + solve_work / 2, subproblem, context)?;
        }
        Ok(())
    }

    /// The work of all runs so far.
    pub fn work(&self) -> u64 {
        self.arms.iter().map(|arm| arm.work).sum()
    }

    /// Lets the root try each heuristic again, now that its relaxation is stronger.
    pub fn forget_root_runs(&mut self) {
        for arm in &mut self.arms {
            arm.root_run = None;
        }
    }

    /// Runs the next heuristic that the root has not tried, and says whether there was one. RINS runs
    /// again for each new incumbent.
    pub fn run_next_at_root(
        &mut self,
        root_work: u64,
        subproblem: &mut Subproblem,
        context: &mut Context,
    ) -> Result<bool, Halt> {
        let improvements = context.incumbent.improvements;
        let dives = self
            .arms
            .iter()
            .filter(|arm| arm.heuristic.part() == Part::Diving && arm.work > 0)
            .count();
        let is_due = |arm: &Arm| {
            let may_repeat = arm.heuristic.part() == Part::Neighbourhoods
                && arm.successes > 0
                && context.role != Role::Heuristic;
            let is_wanted = arm.heuristic.part() != Part::Diving
                || arm.successes > 0
                || context.incumbent.target().is_none()
                || arm.work == 0 && dives < 2;
            is_wanted
                && arm.heuristic.is_applicable(context)
                && arm.root_run.is_none_or(|last| may_repeat && last < improvements)
        };
        let Some(at) = self.arms.iter().position(is_due) else { return Ok(false) };
        self.arms[at].root_run = Some(improvements);
        let others = root_work.saturating_sub(self.work());
        let is_search = self.arms[at].heuristic.part() == Part::Neighbourhoods;
        self.run(
            at,
            if is_search { 500_000 + others / 2 } else { 100_000 + others / 10 },
            subproblem,
            context,
        )?;
        Ok(true)
    }

    /// Runs the heuristic that has had least work for its successes, if the tree can afford one.
    /// Says whether it ran.
    pub fn run_in_tree(
        &mut self,
        tree_work: u64,
        subproblem: &mut Subproblem,
        context: &mut Context,
    ) -> Result<bool, Halt> {
        let boost =
            if context.incumbent.target().is_none() { 4 } else { 1 + self.tree_successes.min(3) };
        let earned = tree_work / 100 * TREE_PERCENTAGE * boost;
        let weight = |arm: &Arm| {
            (1 + 2 * arm.successes)
                * if arm.heuristic.part() == Part::Neighbourhoods { 4 } else { 1 }
        };
        let applicable =
            self.arms.iter().enumerate().filter(|(_, arm)| arm.heuristic.is_applicable(context));
        let Some((at, _)) = applicable
            .min_by_key(|(_, arm)| arm.work / weight(arm))
            .filter(|_| self.tree_work < earned)
        else {
            return Ok(false);
        };
        let started = context.work();
        let has_succeeded = self.run(at, 200_000 + tree_work / 8, subproblem, context)?;
        self.tree_work += context.work() - started;
        self.tree_successes = if has_succeeded {
            self.tree_successes + 2
        } else {
            self.tree_successes.saturating_sub(1)
        };
        Ok(true)
    }

    /// Runs one heuristic, and says whether it found a better point.
    fn run(
        &mut self,
        at: usize,
        allowance: u64,
        subproblem: &mut Subproblem,
        context: &mut Context,
    ) -> Result<bool, Halt> {
        let (arm, started, improvements) =
            (&mut self.arms[at], context.work(), context.incumbent.improvements);
        subproblem.tentatively(|subproblem| {
            arm.heuristic.run(subproblem, started + allowance, &mut self.random, context)
        })?;
        let has_succeeded = context.incumbent.improvements > improvements;
        arm.work += 1 + context.work() - started;
        arm.successes += u64::from(has_succeeded);
        Ok(has_succeeded)
    }
}
