//! What every step of one search shares: its limits, its switches and its incumbent.

use lp_exact::{Halt, LimitKind, Monitor, Stage};
use lp_number::Rational;
use lp_proof::{Problem, Verdict};
use lp_revised::Basis;

use crate::audit::Witness;
use crate::forecast::Forecast;
use crate::incumbent::Incumbent;
use crate::parts::{Part, Parts};
use crate::proof::{Combination, Fact, Proof, provable};
use crate::relaxation::Target;

/// About this many floats are touched in the time of one operation on fractions.
const FLOATS_PER_WORK: usize = 4;

/// An endless search must branch on wide ranges without end. Unless the user has set a limit on
/// nodes or time, it stops after this many such branchings.
const MOST_WIDE_BRANCHINGS: u64 = 100_000;

/// What a search is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The user's problem.
    Main,
    /// Another problem, whose verdict the main search relies on.
    Lemma,
    /// A heuristic's problem. Only its points are used, so it may drop a node that is in doubt.
    Heuristic,
}

/// When a search gives up by itself.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    pub work: u64,
    pub nodes: u64,
}

impl Allowance {
    pub const UNLIMITED: Self = Self { work: u64::MAX, nodes: u64::MAX };
}

pub(crate) struct Context<'a> {
    pub monitor: &'a mut Monitor,
    pub incumbent: Incumbent<'a>,
    pub parts: Parts,
    pub role: Role,
    /// How many searches this one is nested in.
    pub nesting: u32,
    /// The search may stop once the relative gap is proved to be at most this.
    pub gap: Option<Rational>,
    /// The search stops once this sees no hope.
    pub forecast: Option<Forecast>,
    pub witness: Witness,
    pub proof: Proof,
    pub nodes: u64,
    /// The totals of work and nodes at which to give up.
    deadline: Allowance,
    wide_branchings: u64,
}

impl<'a> Context<'a> {
    pub fn new(problem: &'a Problem, parts: Parts, monitor: &'a mut Monitor) -> Self {
        Self {
            monitor,
            incumbent: Incumbent::new(problem),
            parts,
            role: Role::Main,
            nesting: 0,
            gap: None,
            forecast: None,
            witness: Witness::default(),
            proof: Proof::default(),
            nodes: 0,
            deadline: Allowance::UNLIMITED,
            wide_branchings: 0,
        }
    }

    /// The context for a search of another problem on behalf of this one.
    pub fn nested<'b>(
        &'b mut self,
        problem: &'b Problem,
        role: Role,
        allowance: Allowance,
    ) -> Context<'b> {
        let work = self.deadline.work.min(self.work().saturating_add(allowance.work));
        Context {
            role: if self.role == Role::Heuristic { Role::Heuristic } else { role },
            nesting: self.nesting + 1,
            deadline: Allowance { work, nodes: allowance.nodes },
            ..Context::new(problem, self.parts, self.monitor)
        }
    }

    pub fn has(&self, part: Part) -> bool {
        if self.proof.is_wanted() { provable(self.parts) } else { self.parts }.has(part)
    }

    /// The work so far, which serves as the clock.
    pub fn work(&self) -> u64 {
        self.monitor.work()
    }

    /// Counts work on floats.
    pub fn spend(&mut self, floats: usize) -> Result<(), Halt> {
        self.monitor.spend(floats.div_ceil(FLOATS_PER_WORK) as u64)
    }

    /// Counts work on fractions.
    pub fn spend_exact(&mut self, operations: usize) -> Result<(), Halt> {
        self.monitor.spend(operations as u64)
    }

    pub fn is_out_of_allowance(&self) -> bool {
        self.work() >= self.deadline.work || self.nodes >= self.deadline.nodes
    }

    pub fn count_node(&mut self) -> Result<(), Halt> {
        self.nodes += 1;
        if self.role != Role::Heuristic {
            self.monitor.count_node()?;
        }
        self.spend(100)
    }

    pub fn count_wide_branching(&mut self) -> Result<(), Halt> {
        self.wide_branchings += 1;
        let settings = self.monitor.settings();
        let is_limited = settings.node_limit.is_some() || settings.time_limit.is_some();
        if self.wide_branchings > MOST_WIDE_BRANCHINGS && !is_limited {
            return Err(Halt::Limit(LimitKind::Nodes));
        }
        Ok(())
    }

    /// The verified verdict on a linear relaxation.
    pub fn solve_exactly(
        &mut self,
        problem: &Problem,
        start: Option<&Basis>,
    ) -> Result<Verdict, Halt> {
        let outcome = lp_exact::solve(problem, start, self.monitor);
        self.monitor.progress.stage = Stage::Search;
        Ok(outcome?.verdict)
    }

    /// Offers a point of the reduced problem to the incumbent, and says whether it was taken.
    pub fn offer(&mut self, values: Vec<Rational>) -> Result<bool, Halt> {
        let is_taken = self.incumbent.offer(values, self.monitor)?;
        if let Some(best) = self.incumbent.best().filter(|_| self.role == Role::Main) {
            self.monitor.note_incumbent(best.objective());
        }
        Ok(is_taken)
    }

    /// Notes that no better point has `cᵀx` below `bound`, with the proof if it has been recorded.
    pub fn raise_bound(&mut self, bound: f64, conclusion: Option<Fact>) {
        if self.incumbent.raise_bound(bound) && conclusion.is_some() {
            self.proof.record(|prover| prover.conclusion = conclusion);
        }
        if self.role == Role::Main {
            self.monitor.note_bound(self.incumbent.bound().map(|bound| bound.to_f64()));
        }
    }

    /// In a certified search, closes the node in hand by the proof of a bound on the target.
    pub fn close_by(&self, bound: Option<&Combination>, target: Target) {
        if let Some(bound) = bound {
            self.proof.record(|prover| prover.close_by(bound, target));
        }
    }

    /// Whether anyone looks at the bound before the search ends.
    pub fn is_bound_watched(&self) -> bool {
        self.role == Role::Main
            && (self.gap.is_some() || self.monitor.settings().on_progress.is_some())
    }

    pub fn is_within_gap(&self) -> bool {
        let (Some(gap), Some(best)) = (&self.gap, self.incumbent.best()) else { return false };
        let objective = best.objective();
        self.incumbent
            .bound()
            .is_some_and(|bound| (objective - bound).abs() <= gap * objective.abs())
    }
}
