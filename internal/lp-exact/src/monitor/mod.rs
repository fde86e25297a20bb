//! Counting the work of a solve, and stopping it at a limit.

mod clock;
mod halt;
mod progress;
mod settings;

use std::time::Duration;

use lp_number::{Poll, Rational, Vector};
use lp_proof::{Certificate, FeasiblePoint, Problem, Rejection, Sense, Verdict};

use clock::Clock;
pub use halt::{Halt, LimitKind};
pub use progress::{Progress, Stage};
pub use settings::{Callback, Method, Settings};

/// Work between looks at the clock: about a millisecond in a release build.
const CHECK_INTERVAL: u64 = 100_000;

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
                gap: None,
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

    /// Runs any of the verifier's checks, within the limits.
    pub fn run_verifier<T>(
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

    /// Runs `attempt` with at most `allowance` more work.
    pub fn limited<T>(&mut self, allowance: u64, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, inner) = (self.settings.work_limit, self.work.saturating_add(allowance));
        self.settings.work_limit = Some(outer.map_or(inner, |outer| outer.min(inner)));
        self.next_check = self.next_check.min(inner.saturating_add(self.polled));
        let result = attempt(self);
        self.settings.work_limit = outer;
        result
    }

    /// Runs `attempt`, but gives it up if it needs more than `allowance` work.
    pub fn within<T>(
        &mut self,
        allowance: u64,
        attempt: impl FnOnce(&mut Self) -> Result<T, Halt>,
    ) -> Result<Option<T>, Halt> {
        let outer = self.settings.work_limit;
        match self.limited(allowance, attempt) {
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
        self.progress.update_gap();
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
