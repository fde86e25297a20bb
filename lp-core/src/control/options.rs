//! The settings of one solve.

use std::fmt::{self, Debug, Formatter};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use lp_revised::Basis;

use super::Progress;

/// How the answer is found. Every method's answer is exact and passes the same verifier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The tableau for small models and the revised method for the others.
    #[default]
    Auto,
    /// The textbook two-phase simplex on a dense tableau of fractions.
    Tableau,
    /// A sparse simplex proposes a basis in floating point, and exact arithmetic proves or mends it.
    Revised,
}

type Callback = dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync;

/// The settings for `solve_with`.
///
/// ```
/// # use std::time::Duration;
/// # use lp_core::{Method, Model, Options};
/// # let model = Model::new();
/// let options = Options::new().method(Method::Tableau).time_limit(Duration::from_secs(5));
/// let plan = model.solve_with(&options)?;
/// # Ok::<(), lp_core::SolveError>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) iteration_limit: Option<u64>,
    pub(crate) node_limit: Option<u64>,
    pub(crate) work_limit: Option<u64>,
    pub(crate) start: Option<Basis>,
    pub(crate) on_progress: Option<Arc<Callback>>,
}

impl Options {
    /// The settings that `solve()` uses.
    pub fn new() -> Self {
        Self::default()
    }

    /// Forces a method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Stops once this much time has passed.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops rather than make more than this many pivots in all.
    pub fn iteration_limit(self, limit: u64) -> Self {
        Self { iteration_limit: Some(limit), ..self }
    }

    /// Stops rather than visit more than this many nodes of an integer search.
    pub fn node_limit(self, limit: u64) -> Self {
        Self { node_limit: Some(limit), ..self }
    }

    /// Calls `callback` when the stage changes and many times a second within one. It cancels the
    /// solve by returning `ControlFlow::Break(())`.
    pub fn on_progress(
        self,
        callback: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { on_progress: Some(Arc::new(callback)), ..self }
    }
}

impl Debug for Options {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("method", &self.method)
            .field("time_limit", &self.time_limit)
            .field("iteration_limit", &self.iteration_limit)
            .field("node_limit", &self.node_limit)
            .finish_non_exhaustive()
    }
}
