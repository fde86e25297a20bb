//! What `lp!` asks while compiling. No answer here depends on the order of pivots.

use lp_exact::Settings;
use lp_vec::CollectVec;

use super::Conflict;
use super::face::{Extreme, Face, unit};
use crate::answer::{Optimum, SolveError};
use crate::certify::confirm;
use crate::control::{Halt, Monitor};
use crate::model::{Constraint, Expr, Interval, Model, Sense};
use crate::number::{Rational, Term};

/// The set that a question ranges over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Among {
    /// Every optimal point; positions are variables.
    Optima,
    /// Every optimal dual solution; positions are rows.
    Duals,
}

/// A solved model, and what is left of the work budget that all questions about it share.
///
/// Sums are lists of a position and a coefficient. A question fails with the model's own error if
/// it has no optimum, and with `SolveError::Limit` once the budget is spent.
#[derive(Debug)]
pub struct Prover {
    pub(super) model: Model,
    pub(super) monitor: Monitor,
    pub(super) optimum: Result<Optimum, SolveError>,
    /// The most work that a certificate may take of what is left.
    certifying: u64,
}

/// What release 0.1 proves within a budget must still be proved, though the search now takes other
/// turns. Of 4,133 seeded integer models that it proves, 22 need more than the budget, and one 2.9
/// times it.
const INTEGER_ALLOWANCE: u64 = 4;

fn terms(sum: &[(usize, Rational)]) -> Vec<Term> {
    sum.iter().cloned().map(|(index, coefficient)| Term { index, coefficient }).collect_vec()
}

impl Prover {
    /// Solves the model. `budget` counts operations on small fractions.
    #[must_use]
    pub fn new(model: &Model, budget: u64) -> Self {
        if !model.has_integers() {
            return Self::within(model, budget);
        }
        let work_limit = Some(budget.saturating_mul(INTEGER_ALLOWANCE));
        let settings = Settings { work_limit, is_frugal: true, ..Settings::default() };
        // Release 0.1 had no certificates, so they need no allowance.
        Self::under(model, settings, budget / 2)
    }

    /// The same with no allowance for integers.
    pub(crate) fn within(model: &Model, work: u64) -> Self {
        Self::under(model, Settings { work_limit: Some(work), ..Settings::default() }, work)
    }

    fn under(model: &Model, settings: Settings, certifying: u64) -> Self {
        let mut monitor = Monitor::new(settings);
        let optimum = model.optimum(None, &mut monitor);
        Self { model: model.clone(), monitor, optimum, certifying }
    }

    fn optimum(&self) -> Result<&Optimum, SolveError> {
        self.optimum.as_ref().map_err(Clone::clone)
    }

    fn face(&self, among: Among) -> Result<Face, SolveError> {
        match among {
            Among::Optima => Ok(Face::of_optima(&self.model, self.optimum()?)),
            Among::Duals => Face::of_duals(self.model.data(), self.optimum()?),
        }
    }

    /// For an infeasible model, its conflict and the positions of the rows in that.
    pub fn conflict(&mut self) -> Option<(Conflict, Vec<usize>)> {
        let Err(SolveError::Infeasible(proof)) = &self.optimum else { return None };
        let conflict = proof.conflict_under(&mut self.monitor);
        let rows = conflict.rows().map(|row| row.handle().index).collect_vec();
        Some((conflict, rows))
    }

    /// Builds and checks a certificate of the optimum, or of infeasibility.
    pub fn certify(&mut self) -> Result<(), SolveError> {
        let optimum = match self.objective() {
            Err(SolveError::Infeasible(_)) => None,
            objective => Some(objective?),
        };
        let plain = self.model.linearized()?;
        self.monitor.limited(self.certifying, |monitor| confirm(plain.data(), optimum, monitor))
    }

    /// The optimal value.
    pub fn objective(&self) -> Result<Rational, SolveError> {
        Ok(self.optimum()?.point().objective().clone())
    }

    /// The optimal point that the solver found.
    pub fn point(&self) -> Result<Vec<Rational>, SolveError> {
        Ok(self.optimum()?.point().values().to_vec())
    }

    /// The values that a sum takes.
    pub fn range(
        &mut self,
        among: Among,
        sum: &[(usize, Rational)],
    ) -> Result<Interval, SolveError> {
        self.face(among)?.range(&terms(sum), &mut self.monitor)
    }

    /// A member of the set at which a sum is below `lower` or above `upper`, if there is one.
    pub fn counterexample(
        &mut self,
        among: Among,
        sum: &[(usize, Rational)],
        lower: Option<Rational>,
        upper: Option<Rational>,
    ) -> Result<Option<Vec<Rational>>, SolveError> {
        let outside = self.face(among)?.point_outside(
            &terms(sum),
            &Interval { lower, upper },
            &mut self.monitor,
        )?;
        let data = self.model.data();
        let count = if among == Among::Optima { data.variables.len() } else { data.rows.len() };
        Ok(outside.map(|point| point.head(count).to_vec()))
    }

    /// The values that an expression takes among the optima.
    pub fn range_of(&mut self, expr: Expr) -> Result<Interval, SolveError> {
        let mut face = self.face(Among::Optima)?;
        let mut end = |sense| -> Result<_, SolveError> {
            face.model.data_mut().replace_objective(sense, expr.clone())?;
            Ok(match face.optimise(&mut self.monitor)? {
                Extreme::At { value, .. } => Some(value),
                Extreme::Unbounded { .. } => None,
            })
        };
        Ok(Interval { lower: end(Sense::Minimize)?, upper: end(Sense::Maximize)? })
    }

    /// An optimal point at which any condition, strict or not, is false, if there is one.
    pub fn counterexample_to(
        &mut self,
        claim: Constraint,
    ) -> Result<Option<Vec<Rational>>, SolveError> {
        let mut model = self.face(Among::Optima)?.model;
        let (stamp, data) = (model.stamp, model.data_mut());
        let margin = data.push_denial(claim, stamp)?;
        data.set_objective(Sense::Maximize, &unit(margin), Rational::ZERO);
        match model.optimum(None, &mut self.monitor) {
            Ok(widest) if widest.value(margin).is_positive() => {
                Ok(Some(widest.point().values().head(margin).to_vec()))
            }
            Ok(_) | Err(SolveError::Infeasible(_)) => Ok(None),
            // A point or bound of this side question would mislead.
            Err(SolveError::Limit(limit)) => Err(Halt::Limit(limit.kind).into()),
            Err(other) => Err(other),
        }
    }

    /// Whether some optimal point gives these variables these values.
    pub fn is_optimal(&mut self, values: &[(usize, Rational)]) -> Result<bool, SolveError> {
        let mut face = self.face(Among::Optima)?;
        let data = face.model.data_mut();
        data.set_objective(Sense::Minimize, &[], Rational::ZERO);
        for (index, value) in values {
            if !data.variables[*index].bounds.contains(value) {
                return Ok(false);
            }
            data.variables[*index].bounds = Interval::exactly(value.clone()).into();
        }
        match face.model.optimum(face.basis.as_ref(), &mut self.monitor) {
            Err(SolveError::Infeasible(_)) => Ok(false),
            result => result.map(|_| true),
        }
    }

    /// An optimal point other than [`point`](Self::point), if there is one.
    pub fn other_optimum(&mut self) -> Result<Option<Vec<Rational>>, SolveError> {
        Ok(self.face(Among::Optima)?.other_point(&mut self.monitor)?.map(|point| point.to_vec()))
    }

    /// The lexicographically smallest optimal point, or the first variable that can fall without end
    /// among the optima.
    pub fn smallest_optimum(&mut self) -> Result<Result<Vec<Rational>, usize>, SolveError> {
        let mut face = self.face(Among::Optima)?;
        if self.optimum()?.duals().is_ok() && face.other_point(&mut self.monitor)?.is_none() {
            return Ok(Ok(face.point.to_vec()));
        }
        for index in 0..face.point.len() {
            if face.model.data().variables[index].bounds.lower.as_ref()
                != Some(face.point.get(index))
            {
                match face.extreme(Sense::Minimize, &unit(index), &mut self.monitor)? {
                    Extreme::At { point, .. } => face.point = point,
                    Extreme::Unbounded { .. } => return Ok(Err(index)),
                }
            }
            face.model.data_mut().variables[index].bounds =
                Interval::exactly(face.point.get(index).clone()).into();
        }
        Ok(Ok(face.point.to_vec()))
    }
}
