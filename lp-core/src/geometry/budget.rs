//! The limits of one request, and its refusal past them.

use super::{MAX_ITEMS, MAX_ROWS, MAX_VARIABLES, MAX_WORK};
use crate::answer::{Optimum, SolveError};
use crate::control::{Halt, Monitor, Options};
use crate::linear;
use crate::model::{Model, ModelData, ModelError, ModelErrorKind};
use crate::verify::Verdict;

/// Counts the work of one request, including that of the linear programs which it solves.
pub(crate) struct Budget {
    /// Reads like "list the basic solutions".
    task: &'static str,
    limit: u64,
    monitor: Monitor,
}

impl Budget {
    pub fn new(task: &'static str) -> Self {
        Self::with_limit(task, MAX_WORK)
    }

    pub fn with_limit(task: &'static str, limit: u64) -> Self {
        let options = Options { work_limit: Some(limit), ..Options::new() };
        Self { task, limit, monitor: Monitor::new(&options) }
    }

    /// The contents of a continuous model that is small enough.
    pub fn admit<'a>(&self, model: &'a Model) -> Result<&'a ModelData, ModelError> {
        let model = model.checked()?;
        if let Some(index) = model.variables.iter().position(|variable| variable.is_integer) {
            let message = format!(
                "cannot {}: `{}` is an integer variable; ask this of the linear relaxation, \
                 `model.relaxation()`",
                self.task,
                model.variable_names.get(index)
            );
            return Err(ModelError::new(ModelErrorKind::Unsupported, message));
        }
        self.allow(model.variables.len(), MAX_VARIABLES, "variables")?;
        self.allow(model.rows.len(), MAX_ROWS, "rows")?;
        Ok(model)
    }

    pub fn allow(&self, count: usize, limit: usize, items: &str) -> Result<(), ModelError> {
        if count <= limit { Ok(()) } else { Err(self.refusal(limit as u64, items)) }
    }

    pub fn hold(&self, count: usize, items: &str) -> Result<(), ModelError> {
        self.allow(count, MAX_ITEMS, items)
    }

    pub fn spend(&mut self, work: u64) -> Result<(), ModelError> {
        self.monitor.spend(work).map_err(|_| self.exhausted())
    }

    pub fn solve(&mut self, model: &Model) -> Result<Optimum, SolveError> {
        model.optimum(None, &mut self.monitor).map_err(|error| match error {
            SolveError::Limit(_) => self.exhausted().into(),
            other => other,
        })
    }

    /// The verdict of the solver, whichever it is.
    pub fn decide(&mut self, model: &ModelData) -> Result<Verdict, SolveError> {
        let verdict = if model.has_integers() {
            lp_mip::solve(model, &mut self.monitor).map_err(|stop| model.explain_halt(stop.halt))
        } else {
            linear::solve(model, None, &mut self.monitor).map(|outcome| outcome.verdict)
        };
        verdict.map_err(|halt| match halt {
            Halt::Limit(_) => self.exhausted().into(),
            unproved => unproved.into(),
        })
    }

    fn exhausted(&self) -> ModelError {
        self.refusal(self.limit, "operations")
    }

    fn refusal(&self, limit: u64, items: &str) -> ModelError {
        let message = format!(
            "cannot {}: that involves more than {limit} {items}, which is the limit; use a smaller \
             model, or just solve this one if only the optimum is needed",
            self.task
        );
        ModelError::new(ModelErrorKind::TooLarge, message)
    }
}
