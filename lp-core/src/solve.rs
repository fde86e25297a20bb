//! The way in: from a model to its solution or its error.

use lp_mip::{Certificate, Ending, Interrupted, Settings};
use lp_proof::Problem;
use lp_revised::Basis;

use crate::answer::{
    Infeasibility, Limit, Optimum, Point, Shape, Solution, SolveError, Unboundedness,
};
use crate::control::{Halt, Monitor, Options};
use crate::hints::Start;
use crate::linear::{self, Outcome};
use crate::model::{Model, ModelError, ModelErrorKind};
use crate::number::Rational;
use crate::verify::{FeasiblePoint, Verdict};

const START_DROPPED: &str = "the start was dropped, since no feasible point was found from it";
const START_UNUSED: &str = "the start was dropped, since the model has no integer variables";

/// An ending with a point that is as good as was asked for.
pub(crate) enum Reached {
    Optimum(Optimum),
    WithinGap { best: FeasiblePoint, bound: Rational },
}

/// What a solve leaves for a certificate to be written from.
#[derive(Debug)]
pub(crate) struct Record {
    /// The model that was solved, which is the rewriting of one with logic.
    pub plain: Model,
    pub certificate: Option<Certificate>,
}

impl Reached {
    fn optimum(self) -> Result<Optimum, SolveError> {
        match self {
            Self::Optimum(optimum) => Ok(optimum),
            _ => Err(SolveError::Unproved("a search without a gap stopped at one".into())),
        }
    }
}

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
        let data = self.checked_with_logic()?;
        let earlier_size = [data.variables.len(), data.rows.len()];
        let start = Start { basis: start.cloned(), earlier_size, ..Start::default() };
        self.run_from(start, None, None, monitor)?.0.optimum()
    }

    /// Solves from the hints in `options`, as far as `gap`. The notes say what became of the hints.
    /// If there is a place for a `record`, it gets one, and an integer search is a certified one.
    pub(crate) fn run(
        &self,
        options: &Options,
        gap: Option<Rational>,
        record: Option<&mut Option<Record>>,
        monitor: &mut Monitor,
    ) -> Result<(Reached, Vec<String>), SolveError> {
        self.checked_with_logic()?;
        self.run_from(options.hints.start(self)?, gap, record, monitor)
    }

    /// The same, with the hints by position.
    pub(crate) fn run_from(
        &self,
        start: Start,
        gap: Option<Rational>,
        record: Option<&mut Option<Record>>,
        monitor: &mut Monitor,
    ) -> Result<(Reached, Vec<String>), SolveError> {
        if self.has_logic() {
            return self.run_rewritten(start, gap, record, monitor);
        }
        let (reached, note) = if self.has_integers() {
            let is_certified = record.is_some();
            let is_foreign = start.is_given && start.values.is_empty();
            let settings =
                Settings { gap, start: start.values, is_certified, ..Settings::default() };
            let outcome = lp_mip::search(self.data(), &settings, monitor);
            if let Some(record) = record {
                *record = Some(Record { plain: self.clone(), certificate: outcome.certificate });
            }
            let note = (outcome.is_start_dropped || is_foreign).then_some(START_DROPPED);
            (self.reached(outcome.ending), note)
        } else {
            let outcome = linear::solve(self.data(), start.basis.as_ref(), monitor);
            if let Some(record) = record {
                let verdict = outcome.as_ref().ok().map(|outcome| &outcome.verdict);
                let certificate = Certificate::linear(self.data(), verdict);
                *record = Some(Record { plain: self.clone(), certificate });
            }
            let optimum = outcome.map_err(SolveError::from).and_then(|end| self.conclude(end));
            (optimum.map(Reached::Optimum), start.has_values.then_some(START_UNUSED))
        };
        let notes = note.into_iter().map(String::from).collect();
        match reached {
            Ok(reached) => Ok((reached, notes)),
            Err(SolveError::Limit(limit)) => Err(SolveError::Limit(Limit { notes, ..limit })),
            Err(error) => Err(error),
        }
    }

    /// The same, past any gap.
    pub(crate) fn run_to_optimum(
        &self,
        options: &Options,
        monitor: &mut Monitor,
    ) -> Result<(Optimum, Vec<String>), SolveError> {
        options.checked_gap()?;
        let (reached, notes) = self.run(options, None, None, monitor)?;
        Ok((reached.optimum()?, notes))
    }

    fn reached(&self, ending: Ending) -> Result<Reached, SolveError> {
        match ending {
            Ending::Proved(verdict) => {
                self.conclude(Outcome { verdict, basis: None }).map(Reached::Optimum)
            }
            Ending::WithinGap { best, bound } => Ok(Reached::WithinGap { best, bound }),
            Ending::Interrupted(stop) => Err(self.interrupted(stop)),
        }
    }

    /// The optimum, or the error that stands for any other verdict.
    pub(crate) fn conclude(&self, outcome: Outcome) -> Result<Optimum, SolveError> {
        Err(match outcome.verdict {
            Verdict::Optimal(verdict) => return Ok(Optimum::new(verdict, outcome.basis)),
            Verdict::Infeasible(verdict) => SolveError::Infeasible(Infeasibility {
                model: self.clone(),
                verdict,
                rests_on_logic: false,
            }),
            Verdict::Unbounded(verdict) => SolveError::Unbounded(Unboundedness {
                start: Box::new(Point::new(self.clone(), verdict.point().clone())),
                ray: verdict.ray().clone(),
            }),
        })
    }

    /// The error for an integer search that ended without a verdict.
    fn interrupted(&self, Interrupted { halt, best, bound }: Interrupted) -> SolveError {
        let Halt::Limit(kind) = halt else { return self.data().explain_halt(halt).into() };
        let best = best.map(|point| Box::new(Point::new(self.clone(), point)));
        SolveError::Limit(Limit { kind, best, bound, is_bound_certified: false, notes: Vec::new() })
    }

    /// A type without `int` promises duals, so an edit must not have made its model integer.
    fn require_continuous(&self) -> Result<(), ModelError> {
        let message = match self.variables().find(|variable| variable.is_integer()) {
            Some(variable) => format!(
                "`{}` was made integer, but this model's type has duals; declare it `int` in `lp!`, or \
                 solve it as a plain model with `Model::solve(&model)`",
                variable.name()
            ),
            None if self.check().is_err() || self.is_convex() => return Ok(()),
            None => {
                "this model's type has duals, but it now has a condition, or a function that is \
                     not used convexly; solve it as a plain model with `Model::solve(&model)`"
                    .into()
            }
        };
        Err(ModelError::new(ModelErrorKind::Unsupported, message))
    }
}

/// The model within a typed one, if it still keeps what its type promises.
pub(crate) fn checked_shape<S: Shape>(model: &S) -> Result<&Model, ModelError> {
    if model.is_replaced() {
        return Err(ModelError::replaced());
    }
    if S::CONTINUOUS {
        model.as_ref().require_continuous()?;
    }
    Ok(model.as_ref())
}

/// Solves a model of any type.
pub fn solve_shape<S: Shape>(model: &S, options: &Options) -> Result<Solution<S>, SolveError> {
    let (optimum, notes) =
        checked_shape(model)?.run_to_optimum(options, &mut Monitor::new(options))?;
    Ok(Solution::new(model.clone(), optimum).with_notes(notes))
}

/// The nameless problem that the engines are given, for benchmarks that call one directly.
pub fn problem_of(model: &Model) -> Result<&Problem, ModelError> {
    Ok(model.checked()?)
}
