//! Steering a solve: the choice of method, limits and progress.

use std::fmt::{self, Debug, Formatter};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use lp_exact::{Callback, Settings};
pub(crate) use lp_exact::{Halt, Monitor};
pub use lp_exact::{LimitKind, Method, Progress, Stage};

use crate::hints::{Earlier, Hints};
use crate::model::{Key, ModelError, ModelErrorKind, Var};
use crate::number::{Datum, Number, Rational};

/// The settings for `solve_with`, `search` and `solutions_with`.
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
    pub(crate) gap: Option<Datum>,
    pub(crate) hints: Hints,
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

    /// Lets `search` stop once `|objective - bound| <= gap * |objective|` is proved: 0.01 is 1%.
    ///
    /// `solve_with` and `solutions_with` promise optima, so they go on past it. A gap that is
    /// negative or not finite makes any of them [`Invalid`](crate::SolveError::Invalid).
    pub fn gap(self, gap: impl Number) -> Self {
        Self { gap: Some(gap.datum()), ..self }
    }

    pub(crate) fn checked_gap(&self) -> Result<Option<Rational>, ModelError> {
        match self.gap.clone().map(|gap| gap.finite("the gap")).transpose()? {
            Some(gap) if gap.is_negative() => {
                let message = format!("the gap is {gap}; use 0 or more, such as 0.01 for 1%");
                Err(ModelError::new(ModelErrorKind::Unsupported, message))
            }
            gap => Ok(gap),
        }
    }

    /// Suggests values, by handle or name, for an integer search to start from. They may be partial,
    /// rounded or infeasible: the search completes and verifies them, or drops them with a
    /// [note](crate::Best::notes). The verdict and the optimal value never depend on them.
    ///
    /// Calls add up, and the last value for a variable counts. A variable that the model lacks, or
    /// a value that is not finite, makes the solve [`Invalid`](crate::SolveError::Invalid).
    pub fn start<K: Key<Var>, N: Number>(
        mut self,
        values: impl IntoIterator<Item = (K, N)>,
    ) -> Self {
        let hints = values.into_iter().map(|(var, value)| (var.owned(), value.datum()));
        self.hints.values.extend(hints);
        self
    }

    /// Starts from an earlier [`Solution`](crate::Solution), [`Best`](crate::Best) or [`Point`](crate::Point), which is quick after
    /// a small edit. The verdict and the optimal value never depend on it.
    ///
    /// A linear program starts from an optimum's basis. An integer search takes the values of the
    /// variables whose names it shares as a [`start`](Self::start).
    pub fn warm_start<S>(mut self, earlier: &(impl Earlier<S> + ?Sized)) -> Self {
        self.hints.earlier = Some(earlier.to_point());
        self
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

#[doc(hidden)]
impl From<&Options> for Settings {
    fn from(options: &Options) -> Self {
        let Options { method, time_limit, iteration_limit, node_limit, work_limit, .. } = *options;
        let on_progress = options.on_progress.clone();
        let is_frugal = false;
        Self { method, time_limit, iteration_limit, node_limit, work_limit, is_frugal, on_progress }
    }
}

impl Debug for Options {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("method", &self.method)
            .field("time_limit", &self.time_limit)
            .field("iteration_limit", &self.iteration_limit)
            .field("node_limit", &self.node_limit)
            .field("gap", &self.gap)
            .finish_non_exhaustive()
    }
}
