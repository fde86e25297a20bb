//! Counting the work of a solve, and stopping it at a limit.

use std::fmt::{self, Debug, Formatter};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use lp_number::{Poll, Rational, Vector};
use lp_proof::{Certificate, FeasiblePoint, Problem, Rejection, Sense, Verdict};

use crate::clock::Clock;

/// Work between looks at the clock: about a millisecond in a release build.
const CHECK_INTERVAL: u64 = 100_000;

/// How the answer is found. Every method's answer is exact and passes the same verifier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The tableau for small models and the revised method for the others.
    #[default]
    Auto,
    /// The textbook two-phase simplex on a dense tableau of fractions.
    Tableau,
    /// A sparse simplex proposes a basis in floating point, and exact arithmetic proves or repairs it.
    Revised,
}

/// Is told of progress, and cancels the solve with a break.
pub type Callback = dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync;

/// What a request may spend, and whom it tells. The default has no limit.
#[derive(Clone, Default)]
pub struct Settings {
    /// The user's choice, for whoever picks an engine.
    pub method: Method,
    /// The most time.
    pub time_limit: Option<Duration>,
    /// The most pivots.
    pub iteration_limit: Option<u64>,
    /// The most nodes of an integer search.
    pub node_limit: Option<u64>,
    /// The most work, in the units of [`Monitor::spend`].
    pub work_limit: Option<u64>,
    /// Is called whenever the limits are looked at.
    pub on_progress: Option<Arc<Callback>>,
}

impl Debug for Settings {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Settings").field("method", &self.method).finish_non_exhaustive()
    }
}

/// What a solve is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Pivoting on the exact tableau.
    Tableau,
    /// Looking for a basis in floating point.
    Float,
    /// Solving or repairing that basis exactly.
    Exact,
    /// Searching for integer values.
    Search,
    /// Checking the answer against the problem.
    Verify,
}

/// How far a solve has come. Its floats are estimates for display, and are not proved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub stage: Stage,
    /// The time since the solve began.
    pub elapsed: Duration,
    /// Pivots so far.
    pub iterations: u64,
    /// Nodes of an integer search so far.
    pub nodes: u64,
    /// The objective at the current basis. For a model with integer variables, that of the best
    /// verified point, once there is one.
    pub objective: Option<f64>,
    /// In an integer search, the best that the objective could still be.
    pub bound: Option<f64>,
}

/// Which limit stopped a solve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LimitKind {
    /// The time limit.
    Time,
    /// The limit on pivots.
    Iterations,
    /// The limit on the nodes of an integer search.
    Nodes,
    /// The budget for solving while compiling.
    Work,
    /// The size of the dense tableau.
    TableauSize,
    /// The memory for the open nodes of an integer search.
    Memory,
    /// The progress callback cancelled the solve.
    Cancelled,
}

impl LimitKind {
    /// Its name in a saved answer.
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Time => "time",
            Self::Iterations => "iterations",
            Self::Nodes => "nodes",
            Self::Work => "work",
            Self::TableauSize => "tableau_size",
            Self::Memory => "memory",
            Self::Cancelled => "cancelled",
        }
    }
}

/// Why a computation ended without a verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    /// A limit was reached.
    Limit(LimitKind),
    /// A solver's answer failed the verifier, which is a bug in the solver.
    Unproved(Rejection),
}

impl From<Rejection> for Halt {
    fn from(rejection: Rejection) -> Self {
        Self::Unproved(rejection)
    }
}

/// Whose objective the callback is told.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Shown {
    Basis,
    /// The best verified point's, in a search with this sense.
    Incumbent(Sense),
    Nothing,
}

/// The running totals of one request, shared by all the solves that it takes.
#[derive(Debug)]
pub struct Monitor {
    settings: Settings,
    /// Started only when something needs it.
    clock: Option<Clock>,
    work: u64,
    /// The work that has been polled for, which no limit on work counts.
    polled: u64,
    /// The limits are looked at when `work + polled` reaches this.
    next_check: u64,
    shown: Shown,
    /// What the callback is told.
    pub progress: Progress,
}

impl Default for Monitor {
    fn default() -> Self {
        Self::new(Settings::default())
    }
}

impl Monitor {
    /// Starts the clock, if the settings need one.
    pub fn new(settings: impl Into<Settings>) -> Self {
        let settings = settings.into();
        let is_timed = settings.time_limit.is_some() || settings.on_progress.is_some();
        Self {
            settings,
            clock: is_timed.then(Clock::start),
            work: 0,
            polled: 0,
            next_check: 0,
            shown: Shown::Basis,
            progress: Progress {
                stage: Stage::Tableau,
                elapsed: Duration::ZERO,
                iterations: 0,
                nodes: 0,
                objective: None,
                bound: None,
            },
        }
    }

    /// The limits.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The method that the user asked for.
    pub fn method(&self) -> Method {
        self.settings.method
    }

    /// The work counted so far.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Begins a stage.
    pub fn enter(&mut self, stage: Stage) -> Result<(), Halt> {
        self.progress.stage = stage;
        self.check()
    }

    /// Counts work, in units of one operation on small fractions (`Rational::work`). The count
    /// must not depend on the machine.
    #[inline]
    pub fn spend(&mut self, work: u64) -> Result<(), Halt> {
        self.work = self.work.saturating_add(work);
        self.check_if_due()
    }

    /// Notes work that was counted beforehand or is not worth counting, so that a time limit or a
    /// cancellation is seen while it goes on.
    #[inline]
    pub fn poll(&mut self, work: u64) -> Result<(), Halt> {
        self.polled = self.polled.saturating_add(work);
        self.check_if_due()
    }

    /// Runs the verifier on a certificate, within the limits.
    pub fn verify(&mut self, problem: &Problem, certificate: Certificate) -> Result<Verdict, Halt> {
        self.run_verifier(|poll| lp_proof::verify_with(problem, certificate, poll))
    }

    /// Runs the verifier on a point, within the limits. An infeasible one is [`Halt::Unproved`].
    pub fn verify_point(
        &mut self,
        problem: &Problem,
        values: Vector,
    ) -> Result<FeasiblePoint, Halt> {
        self.run_verifier(|poll| lp_proof::verify_point_with(problem, values, poll))
    }

    fn run_verifier<T>(
        &mut self,
        check: impl FnOnce(Poll<Rejection>) -> Result<T, Rejection>,
    ) -> Result<T, Halt> {
        let mut stop = None;
        let result = check(&mut |work| {
            self.poll(work).map_err(|halt| {
                stop = Some(halt);
                "the check was stopped".into()
            })
        });
        result.map_err(|rejection| stop.unwrap_or(Halt::Unproved(rejection)))
    }

    /// Begins an integer search in this sense, or one whose objective is not the user's. From now on
    /// the callback is told of incumbents only, whatever relaxations are solved.
    pub fn begin_search(&mut self, sense: Option<Sense>) {
        self.shown = sense.map_or(Shown::Nothing, Shown::Incumbent);
        (self.progress.objective, self.progress.bound) = (None, None);
    }

    /// Tells of a verified integer point's objective, in the user's terms. The best one is kept.
    pub fn note_incumbent(&mut self, objective: &Rational) {
        if let Shown::Incumbent(sense) = self.shown {
            let (new, best) =
                (objective.to_f64(), if sense == Sense::Maximize { f64::max } else { f64::min });
            self.progress.objective =
                Some(self.progress.objective.map_or(new, |old| best(old, new)));
        }
    }

    /// Tells of a search's bound, in the user's terms.
    pub fn note_bound(&mut self, bound: Option<f64>) {
        if self.shown != Shown::Nothing {
            self.progress.bound = bound;
        }
    }

    /// Tells of the objective at the simplex's current basis.
    pub(crate) fn note_basis(&mut self, objective: f64) {
        if self.shown == Shown::Basis {
            self.progress.objective = Some(objective);
        }
    }

    /// Runs `attempt`, but gives it up if it needs more than `allowance` work.
    pub fn within<T>(
        &mut self,
        allowance: u64,
        attempt: impl FnOnce(&mut Self) -> Result<T, Halt>,
    ) -> Result<Option<T>, Halt> {
        let (outer, inner) = (self.settings.work_limit, self.work.saturating_add(allowance));
        self.settings.work_limit = Some(outer.map_or(inner, |outer| outer.min(inner)));
        self.next_check = self.next_check.min(inner.saturating_add(self.polled));
        let result = attempt(self);
        self.settings.work_limit = outer;
        match result {
            Err(Halt::Limit(LimitKind::Work)) if outer.is_none_or(|outer| self.work <= outer) => {
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    /// Counts a pivot that is about to be made.
    pub fn count_pivot(&mut self) -> Result<(), Halt> {
        count(&mut self.progress.iterations, self.settings.iteration_limit, LimitKind::Iterations)
    }

    /// Counts a node that is about to be visited.
    pub fn count_node(&mut self) -> Result<(), Halt> {
        count(&mut self.progress.nodes, self.settings.node_limit, LimitKind::Nodes)
    }

    #[inline]
    fn check_if_due(&mut self) -> Result<(), Halt> {
        if self.work.saturating_add(self.polled) >= self.next_check { self.check() } else { Ok(()) }
    }

    fn check(&mut self) -> Result<(), Halt> {
        let work_limit = self.settings.work_limit.unwrap_or(u64::MAX);
        if self.work > work_limit {
            return Err(Halt::Limit(LimitKind::Work));
        }
        self.next_check =
            self.work.saturating_add(CHECK_INTERVAL).min(work_limit).saturating_add(self.polled);
        let Some(clock) = &self.clock else { return Ok(()) };
        self.progress.elapsed = clock.elapsed(self.work.saturating_add(self.polled));
        if self.settings.time_limit.is_some_and(|limit| self.progress.elapsed >= limit) {
            return Err(Halt::Limit(LimitKind::Time));
        }
        match &self.settings.on_progress {
            Some(report) if report(&self.progress).is_break() => {
                Err(Halt::Limit(LimitKind::Cancelled))
            }
            _ => Ok(()),
        }
    }
}

fn count(counter: &mut u64, limit: Option<u64>, kind: LimitKind) -> Result<(), Halt> {
    if limit.is_some_and(|limit| *counter >= limit) {
        return Err(Halt::Limit(kind));
    }
    *counter += 1;
    Ok(())
}
