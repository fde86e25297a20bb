//! Adds this crate's work to the simplex's, and asks the observer whether to go on.

use std::ops::ControlFlow;

use lp_revised::{Observer, Tick};

/// Why the method gives no point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// The observer wishes it.
    Stopped,
    /// The factors would need too much memory.
    TooLarge,
    /// The iterates do not approach an optimum. There may be none.
    Stalled,
}

/// The observer is asked each time this much work is done: about every millisecond.
const INTERVAL: u64 = 1 << 19;

/// Work is in the simplex's unit, the time that it takes to touch an entry of a sparse matrix.
pub(crate) struct Meter<'a> {
    observer: Observer<'a>,
    total: Tick,
    /// The work at which the observer is next asked.
    due: u64,
    is_stopped: bool,
}

impl<'a> Meter<'a> {
    pub fn new(observer: Observer<'a>) -> Self {
        Self { observer, total: Tick::default(), due: 0, is_stopped: false }
    }

    pub fn work(&self) -> u64 {
        self.total.work
    }

    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Failure> {
        self.total.work += work as u64;
        if self.total.work < self.due { Ok(()) } else { self.ask() }
    }

    /// Counts an iteration that is about to start from a point with this objective.
    pub fn begin_iteration(&mut self, objective: f64) -> Result<(), Failure> {
        self.total.iterations += 1;
        self.total.objective = Some(objective);
        self.ask()
    }

    /// Adds what a run of the simplex has done since the `last` tick, which becomes `now`.
    pub fn relay(&mut self, last: &mut Tick, now: Tick) -> ControlFlow<()> {
        self.total.iterations += now.iterations - last.iterations;
        self.total.work += now.work - last.work;
        self.total.polled += now.polled - last.polled;
        self.total.objective = now.objective;
        *last = now;
        if self.ask().is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    fn ask(&mut self) -> Result<(), Failure> {
        self.is_stopped = self.is_stopped || (self.observer)(self.total).is_break();
        if self.is_stopped {
            return Err(Failure::Stopped);
        }
        self.due = self.total.work + INTERVAL;
        Ok(())
    }
}
