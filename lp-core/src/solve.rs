//! The way in: from a model to its solution or its error.

use lp_mip::Interrupted;
use lp_revised::Basis;

use crate::answer::{
    Infeasibility, Limit, Optimum, Point, Shape, Solution, SolveError, Unboundedness,
};
use crate::control::{Halt, Monitor, Options};
use crate::linear::{self, Outcome};
use crate::model::{Model, ModelError, ModelErrorKind};
use crate::verify::Verdict;

impl Model {
    /// Finds an optimum and proves it, or proves that there is none. The result is the same on
    /// every run; which of several optima it is may change between releases.
    pub fn solve(&self) -> Result<Solution, SolveError> {
        self.solve_with(&Options::new())
    }

    /// Solves with a chosen method, limits, a warm start or a progress callback.
    pub fn solve_with(&self, options: &Options) -> Result<Solution, SolveError> {
        solve_shape(self, options)
    }

    /// Solves under a monitor that may have run other solves already.
    pub(crate) fn optimum(
        &self,
        start: Option<&Basis>,
        monitor: &mut Monitor,
    ) -> Result<Optimum, SolveError> {
        let data = self.checked()?;
        if data.has_integers() {
            monitor.begin_search(Some(data.sense));
            let verdict = lp_mip::solve(data, monitor).map_err(|stop| self.interrupted(stop))?;
            return self.conclude(Outcome { verdict, basis: None });
        }
        self.conclude(linear::solve(data, start, monitor)?)
    }

    /// The optimum, or the error that stands for any other verdict.
    pub(crate) fn conclude(&self, outcome: Outcome) -> Result<Optimum, SolveError> {
        Err(match outcome.verdict {
            Verdict::Optimal(verdict) => return Ok(Optimum::new(verdict, outcome.basis)),
            Verdict::Infeasible(verdict) => {
                SolveError::Infeasible(Infeasibility { model: self.clone(), verdict })
            }
            Verdict::Unbounded(verdict) => SolveError::Unbounded(Unboundedness {
                start: Box::new(Point { model: self.clone(), point: verdict.point().clone() }),
                ray: verdict.ray().clone(),
            }),
        })
    }

    /// The error for an integer search that ended without a verdict.
    fn interrupted(&self, Interrupted { halt, best, bound }: Interrupted) -> SolveError {
        let Halt::Limit(kind) = halt else { return self.data().explain_halt(halt).into() };
        let best = best.map(|point| Box::new(Point { model: self.clone(), point }));
        SolveError::Limit(Limit { kind, best, bound })
    }

    /// A type without `int` promises duals, so an edit must not have made its model integer.
    fn require_continuous(&self) -> Result<(), ModelError> {
        let Some(variable) = self.variables().find(|variable| variable.is_integer()) else {
            return Ok(());
        };
        let message = format!(
            "`{}` was made integer, but this model's type has duals; declare it `int` in `lp!`, or \
             solve it as a plain model with `Model::solve(&model)`",
            variable.name()
        );
        Err(ModelError::new(ModelErrorKind::Unsupported, message))
    }
}

/// Solves a model of any type.
pub fn solve_shape<S: Shape>(model: &S, options: &Options) -> Result<Solution<S>, SolveError> {
    if S::CONTINUOUS {
        model.as_ref().require_continuous()?;
    }
    let optimum = model.as_ref().optimum(options.start.as_ref(), &mut Monitor::new(options))?;
    Ok(Solution::new(model.clone(), optimum))
}

impl Options {
    /// Starts from the basis of an earlier solution, which is quick after a small edit. The verdict
    /// and the optimal value never depend on it.
    pub fn warm_start<S: Shape>(self, earlier: &Solution<S>) -> Self {
        Self { start: earlier.optimum.basis.clone(), ..self }
    }
}
