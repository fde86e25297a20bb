//! What a request asks for: a method, limits and a callback.

use std::fmt::{self, Debug, Formatter};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use super::progress::Progress;

/// How the answer is found. Every method's answer is exact and passes the same verifier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The tableau for small models and the revised method for the others. With the feature
    /// `interior`, a revised method that turns out to be slow gives way to the interior-point method.
    #[default]
    Auto,
    /// The textbook two-phase simplex on a dense tableau of fractions.
    Tableau,
    /// A sparse simplex proposes a basis in floating point, and exact arithmetic proves or repairs it.
    Revised,
    /// An interior-point method and a crossover propose the basis, which is proved in the same way.
    ///
    /// The revised method takes over if that finds no optimum or would need too much memory, and
    /// whenever there is an earlier basis to start from.
    #[cfg(feature = "interior")]
    Interior,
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
    /// The most work, in the units of [`Monitor::spend`](super::Monitor::spend).
    pub work_limit: Option<u64>,
    /// Whether an integer search should plan for that limit, and stop once it is far out of reach.
    pub is_frugal: bool,
    /// Is called whenever the limits are looked at.
    pub on_progress: Option<Arc<Callback>>,
}

impl Debug for Settings {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Settings").field("method", &self.method).finish_non_exhaustive()
    }
}
