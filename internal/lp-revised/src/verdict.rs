//! What a solve reports, while it runs and when it ends.

use std::ops::ControlFlow;

use crate::Item;

/// What the final basis appears to show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The basis is primal and dual feasible.
    Optimal,
    /// These basic items violate a bound, and no nonbasic item can reduce their total violation.
    ///
    /// With the cost +1 on those above their upper bound, −1 on those below their lower bound and 0
    /// elsewhere, the basis is dual feasible (once each boxed nonbasic item rests at the bound that
    /// suits it), and its row duals are a Farkas ray. The list is empty when some item's own bounds
    /// cross.
    Infeasible(Vec<Violation>),
    /// The basis is primal feasible, and moving a nonbasic item improves the objective without end.
    Unbounded {
        /// The nonbasic item.
        entering: Item,
        /// The way it moves.
        direction: Direction,
    },
    /// The basis is dual feasible, and its objective exceeds [`Limits::cutoff`](crate::Limits).
    CutOff,
    /// The arithmetic was too inexact to reach a verdict.
    Unknown,
    /// The observer or [`Limits::iterations`](crate::Limits) ended the solve.
    Stopped,
}

/// A basic item that lies outside its bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    /// The basic item.
    pub item: Item,
    /// The bound that it violates.
    pub side: Side,
}

/// One of an item's two bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The lower bound.
    Lower,
    /// The upper bound.
    Upper,
}

/// The way a nonbasic item moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// It increases.
    Up,
    /// It decreases.
    Down,
}

/// The progress of one solve, counted from its start.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tick {
    /// The simplex iterations made so far.
    pub iterations: u64,
    /// A deterministic estimate of the entries touched so far.
    pub work: u64,
    /// The entries touched within long passes, such as a factorisation. It tells an observer that
    /// time has gone by; what of it counts as `work` is added there once the pass is over.
    pub polled: u64,
    /// An estimate of the current objective; `None` during presolve and phase 1.
    pub objective: Option<f64>,
}

/// Is called before each iteration, and now and then within long passes. A break stops the solve.
pub type Observer<'a> = &'a mut dyn FnMut(Tick) -> ControlFlow<()>;
