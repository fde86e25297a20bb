//! Solving a model with logic: the hints go to its rewriting, and the answer comes back verified.

use std::sync::Arc;

use lp_proof::logic::{accept_optimum, verify_ray};
use lp_proof::{Optimal, Problem, Rejection, accept_search, verify_tie};
use lp_revised::{Basis, Status};
use lp_vec::CollectVec;

use super::Rewriting;
use crate::answer::{Infeasibility, Limit, Optimum, Point, SolveError, Unboundedness};
use crate::control::{Halt, Monitor};
use crate::hints::Start;
use crate::linear;
use crate::model::{Model, ModelData, ModelError, ModelErrorKind};
use crate::number::{Rational, Vector};
use crate::solve::{Reached, Record};
use crate::verify::{self, FeasiblePoint, Refutation, Verdict};

/// The rewriting behind the optimum of a model with logic, and its own optimum.
#[derive(Debug)]
pub(crate) struct Rewritten {
    pub rewriting: Arc<Rewriting>,
    pub optimum: Optimum,
}

impl Model {
    /// [`run_from`](Self::run_from) for a model with logic. A certificate is about the rewriting.
    pub(crate) fn run_rewritten(
        &self,
        start: Start,
        gap: Option<Rational>,
        record: Option<&mut Option<Record>>,
        monitor: &mut Monitor,
    ) -> Result<(Reached, Vec<String>), SolveError> {
        let (data, rewriting) = (self.data(), Arc::new(Rewriting::of(self, monitor)?));
        let start = rewriting.start(data, start);
        // A point may be better as written than in the rewriting, which could widen a larger gap.
        let gap =
            gap.map(|gap| if data.logic.objective.is_empty() { gap } else { gap.min(1.into()) });
        let mut plain = rewriting.plain.clone();
        // Presolve takes like equations in order, and cuts do best if those that define helpers go
        // first. Only multipliers and certificates refer to the positions of rows.
        if !rewriting.is_convex && record.is_none() && plain.has_integers() {
            plain.data_mut().rows.rotate_left(data.rows.len());
        }
        match plain.run_from(start, gap, record, monitor) {
            Ok((Reached::Optimum(optimum), notes)) => {
                Ok((Reached::Optimum(data.optimum_of(rewriting, optimum)?), notes))
            }
            Ok((Reached::WithinGap { best, bound }, notes)) => {
                Ok((Reached::WithinGap { best: data.point_of(&best)?, bound }, notes))
            }
            Err(error) => Err(self.error_of(error, rewriting.is_convex, monitor)?),
        }
    }

    fn error_of(
        &self,
        error: SolveError,
        is_convex: bool,
        monitor: &mut Monitor,
    ) -> Result<SolveError, Halt> {
        let data = self.data();
        let own =
            |point: &Point| Ok(Box::new(Point::new(self.clone(), data.point_of(&point.point)?)));
        Ok(match error {
            SolveError::Infeasible(proof) => {
                SolveError::Infeasible(self.infeasibility_of(proof, is_convex, monitor)?)
            }
            SolveError::Unbounded(proof) => {
                let start: Result<_, Halt> = own(&proof.start);
                let (start, ray) = (start?, proof.ray.head(data.variables.len()));
                verify_ray(data, &data.logic, &start.point, &ray)
                    .map_err(|no| data.unproved(no))?;
                SolveError::Unbounded(Unboundedness { start, ray })
            }
            SolveError::Limit(limit) => SolveError::Limit(Limit {
                best: limit.best.as_deref().map(own).transpose()?,
                ..limit
            }),
            other => other,
        })
    }

    /// The plainest proof: about the plain rows if they suffice, and never resting on a big M.
    fn infeasibility_of(
        &self,
        proof: Infeasibility,
        is_convex: bool,
        monitor: &mut Monitor,
    ) -> Result<Infeasibility, Halt> {
        let model = self.clone();
        match linear::solve(self.linear_part().data(), None, monitor).map(|end| end.verdict) {
            Ok(Verdict::Infeasible(verdict)) => {
                return Ok(Infeasibility { model, verdict, rests_on_logic: false });
            }
            Ok(_) | Err(Halt::Limit(_)) => {}
            Err(unproved) => return Err(unproved),
        }
        let is_shown = match *proof.refutation() {
            Refutation::Farkas(_) => is_convex,
            Refutation::CrossedSides(row) => is_convex && row < self.data().rows.len(),
            _ => false,
        };
        let verdict = match accept_search(self.data(), None)? {
            Verdict::Infeasible(searched) if !is_shown => searched,
            _ => proof.verdict,
        };
        Ok(Infeasibility { model, verdict, rests_on_logic: true })
    }

    /// The model with no objective, and with no limit on its rows with logic.
    pub(crate) fn linear_part(&self) -> Self {
        let mut part = self.clone();
        let data = part.data_mut();
        let mut problem: Problem = std::mem::take(&mut data.logic).linear_part(data);
        problem.set_objective(problem.sense, &[], Rational::ZERO);
        **data = problem;
        part
    }

    /// Whether its logic, if it has any, leaves it with duals.
    #[doc(hidden)]
    #[must_use]
    pub fn is_convex(&self) -> bool {
        !self.has_logic() || Rewriting::is_convex(self.data())
    }
}

impl ModelError {
    /// Says that a model with such logic has no `what`.
    pub(crate) fn not_convex(what: &str) -> Self {
        let message = format!(
            "a model with a condition, or with a function that is not used convexly, has no {what}; \
             ask this of its linear relaxation instead"
        );
        Self::new(ModelErrorKind::Unsupported, message)
    }
}

impl ModelData {
    fn unproved(&self, rejection: Rejection) -> Halt {
        self.explain(rejection).into()
    }

    /// The model's part of a point of its rewriting, verified as written.
    pub fn point_of(&self, rewritten: &FeasiblePoint) -> Result<FeasiblePoint, Halt> {
        let point = verify::verify_point(self, rewritten.values().head(self.variables.len()))?;
        verify::verify_integrality(self, &point)?;
        Ok(point)
    }

    /// The same for an optimum. Its basis stays that of the rewriting, for a warm start.
    pub fn optimum_of(&self, rewriting: Arc<Rewriting>, optimum: Optimum) -> Result<Optimum, Halt> {
        let verdict = accept_optimum(self, &self.logic, &optimum.verdict, rewriting.is_convex);
        let mut own = Optimum::new(verdict.map_err(|no| self.unproved(no))?, optimum.basis.clone());
        own.rewritten = Some(Arc::new(Rewritten { rewriting, optimum }));
        Ok(own)
    }
}

impl Rewritten {
    /// Another verdict on the same rewriting, as an optimum of the model.
    pub fn with_verdict(&self, model: &ModelData, verdict: Optimal) -> Result<Optimum, Halt> {
        model.optimum_of(Arc::clone(&self.rewriting), Optimum::new(verdict, None))
    }

    /// A point of the model that is as good as this optimum.
    pub fn tie(&self, model: &ModelData, values: &Vector) -> Result<Optimum, Halt> {
        let (plain, lifted) = (self.rewriting.plain.data(), self.rewriting.lift(values.to_vec()));
        let tie = verify_tie(plain, &self.optimum.verdict, lifted.into(), &mut |_| Ok(()));
        self.with_verdict(model, tie.map_err(|no| plain.unproved(no))?)
    }
}

impl Rewriting {
    /// A whole point gets its helpers' values. A basis gets room for the variables and rows that
    /// were added since, which lie between the earlier ones and the helpers.
    fn start(&self, model: &ModelData, mut start: Start) -> Start {
        if start.values.len() == model.variables.len() && self.plain.has_integers() {
            let values = start.values.into_iter().map(|(_, value)| value).collect_vec();
            start.values = self.lift(values).into_iter().enumerate().collect_vec();
        }
        if let Some(Basis { variables, rows }) = &mut start.basis {
            let make_room = |statuses: &mut Vec<Status>, then: usize, now: usize, status| {
                let helpers = statuses.split_off(then.min(statuses.len()));
                statuses.resize(now, status);
                statuses.extend(helpers);
            };
            make_room(variables, start.earlier_size[0], model.variables.len(), Status::AtLower);
            make_room(rows, start.earlier_size[1], model.rows.len(), Status::Basic);
        }
        start
    }
}
