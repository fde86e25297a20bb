//! Counts a solve's iterations and work, and asks the observer whether to go on.

use std::ops::ControlFlow;

use crate::{Observer, Tick};

/// Why a solve ends before it has a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// The caller wishes it.
    Stopped,
    /// The arithmetic is making no progress.
    Stuck,
}

/// A pass asks the observer each time it has touched this many entries: every few milliseconds.
const POLL_INTERVAL: usize = 1 << 21;

pub(crate) struct Meter<'a> {
    observer: Option<Observer<'a>>,
    /// The entries that the pass in hand had touched when it last asked the observer.
    asked_at: usize,
    tick: Tick,
    is_stopped: bool,
    /// The caller's limit on the iterations.
    pub iteration_limit: u64,
    /// The steps, fruitful or not, that may still be tried. This is why every solve ends.
    pub steps_left: u64,
    /// The true objective is `objective_unit · scaled + objective_offset`.
    pub objective_unit: f64,
    pub objective_offset: f64,
}

impl<'a> Meter<'a> {
    pub fn new(observer: Observer<'a>) -> Self {
        Self { observer: Some(observer), ..Self::unobserved() }
    }

    pub fn unobserved() -> Self {
        Self {
            observer: None,
            asked_at: 0,
            tick: Tick::default(),
            is_stopped: false,
            iteration_limit: u64::MAX,
            steps_left: 0,
            objective_unit: 1.0,
            objective_offset: 0.0,
        }
    }

    pub fn iterations(&self) -> u64 {
        self.tick.iterations
    }

    pub fn count_iteration(&mut self) {
        self.tick.iterations += 1;
    }

    /// Reports more `work`, and the scaled objective if it means anything.
    pub fn report(&mut self, work: u64, objective: Option<f64>) -> Result<(), Halt> {
        self.tick.work += work;
        self.tick.objective =
            objective.map(|scaled| self.objective_unit * scaled + self.objective_offset);
        self.begin_pass();
        self.ask()
    }

    pub fn tick(&self) -> Tick {
        self.tick
    }

    /// Reports the `inner` tick of a solve that began at `before`, and whose objective lacks `offset`.
    pub fn relay(&mut self, before: Tick, inner: Tick, offset: f64) -> ControlFlow<()> {
        self.tick = Tick {
            iterations: before.iterations + inner.iterations,
            work: before.work + inner.work,
            polled: before.polled + inner.polled,
            objective: inner.objective.map(|objective| objective + offset),
        };
        if self.ask().is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    /// Begins a pass, whose count of entries starts from zero.
    pub fn begin_pass(&mut self) {
        self.asked_at = 0;
    }

    /// Lets the observer stop a pass that has `touched` this many entries. A short one always ends.
    #[inline]
    pub fn poll(&mut self, touched: usize) -> Result<(), Halt> {
        if touched.saturating_sub(self.asked_at) < POLL_INTERVAL {
            return Ok(());
        }
        self.tick.polled += (touched - self.asked_at) as u64;
        self.asked_at = touched;
        self.ask()
    }

    /// Lets the observer stop after a whole pass over this many entries.
    pub fn poll_after(&mut self, entries: usize) -> Result<(), Halt> {
        self.begin_pass();
        let result = self.poll(entries);
        self.begin_pass();
        result
    }

    fn ask(&mut self) -> Result<(), Halt> {
        if let (false, Some(observer)) = (self.is_stopped, &mut self.observer) {
            self.is_stopped = observer(self.tick).is_break();
        }
        if self.is_stopped { Err(Halt::Stopped) } else { Ok(()) }
    }

    /// Like [`Meter::report`], before an attempt at an iteration.
    pub fn begin_step(&mut self, work: u64, objective: Option<f64>) -> Result<(), Halt> {
        self.report(work, objective)?;
        if self.tick.iterations >= self.iteration_limit {
            return Err(Halt::Stopped);
        }
        self.steps_left = self.steps_left.checked_sub(1).ok_or(Halt::Stuck)?;
        Ok(())
    }
}
