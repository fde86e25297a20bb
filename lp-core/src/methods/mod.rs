//! The methods that a first course teaches after the simplex method, step by step.
//!
//! | Call | Shows |
//! |---|---|
//! | [`Model::branch_and_bound`] | The tree, each node's relaxation, and why it closed |
//! | [`Model::gomory`] | Each cut with its source row, and the dual pivots after it |
//! | [`Model::barrier`] | The central path, and the Newton steps along it |
//! | [`Model::ellipsoid`] | Each ellipsoid, and the row or objective that cuts it |
//! | [`Model::lagrangian`] | The relaxed problem, subgradient steps and the best multipliers |
//!
//! A run is data, and also a document in any [`Format`](crate::steps::Format), as JSON, or as a
//! picture. It ends in a verdict that the verifier has accepted, so a run that ends infeasible or
//! unbounded is no error. One that reaches its limit on steps says so, and the solver finishes it.

pub(crate) mod any;
mod barrier;
mod branch;
mod ellipsoid;
mod flat;
mod gomory;
mod lagrangian;
mod multipliers;
mod newton;
mod vertex;

pub use barrier::{Barrier, Centre};
pub use branch::{Branch, BranchAndBound, Node, NodeOrder, NodeStatus};
pub use ellipsoid::{Ellipsoid, EllipsoidMethod};
pub(crate) use ellipsoid::{EllipsoidCut, EllipsoidEnd};
pub(crate) use flat::Flat;
pub use gomory::{Cut, Gomory};
pub(crate) use gomory::{Rewrite, USUAL_CUTS};
pub use lagrangian::{DualBound, Lagrangian};
pub(crate) use lagrangian::{LagrangianEnd, Refused};
pub(crate) use vertex::Rounded;

use crate::answer::{Solution, SolveError};
use crate::geometry::Budget;
use crate::linear::Outcome;
use crate::model::{Model, ModelData, ModelErrorKind};
use crate::number::Rational;
use crate::steps::{StepsError, StepsErrorKind};
use crate::verify::{Certificate, FeasiblePoint, Verdict};

/// The most variables that a model may have.
pub const MAX_VARIABLES: usize = 30;

/// The most rows that a model may have.
pub const MAX_ROWS: usize = 60;

/// The most work that a run may take, in operations on small fractions. Long numbers count for more.
pub const MAX_WORK: u64 = 200_000_000;

/// The most nodes of branch and bound that are shown.
pub const MAX_NODES: usize = 200;

/// The most of Gomory's cuts that are shown.
pub const MAX_CUTS: usize = 40;

/// The most ellipsoids that are shown.
pub const MAX_ELLIPSOIDS: usize = 2_000;

/// The most subgradient steps that are taken before the best multipliers are found exactly.
pub const MAX_SUBGRADIENT_STEPS: usize = 12;

/// A model, and the verdict that a run reached for it.
#[derive(Clone, Debug)]
pub(crate) struct Conclusion {
    pub model: Model,
    pub verdict: Verdict,
}

impl Conclusion {
    pub fn result(&self) -> Result<Solution, SolveError> {
        let outcome = Outcome { verdict: self.verdict.clone(), basis: None };
        Ok(Solution::new(self.model.clone(), self.model.conclude(outcome)?))
    }
}

/// The optimum, or the start of the ray.
pub(crate) fn point_of(verdict: &Verdict) -> Option<&FeasiblePoint> {
    match verdict {
        Verdict::Optimal(optimum) => Some(optimum.point()),
        Verdict::Unbounded(proof) => Some(proof.point()),
        Verdict::Infeasible(_) => None,
    }
}

/// The budget of one run, if the model is small enough. `task` reads like "show branch and bound".
fn admit(model: &Model, task: &'static str) -> Result<Budget, SolveError> {
    let (data, budget) = (model.checked()?, Budget::with_limit(task, MAX_WORK));
    budget.allow(data.variables.len(), MAX_VARIABLES, "variables")?;
    budget.allow(data.rows.len(), MAX_ROWS, "rows")?;
    Ok(budget)
}

fn require_continuous(model: &Model, method: &str) -> Result<(), StepsError> {
    let Some(variable) = model.variables().find(|variable| variable.is_integer()) else {
        return Ok(());
    };
    let message = format!(
        "`{}` is an integer variable, and the {method} method solves only continuous models; run \
         it on `model.relaxation()`, or use branch and bound",
        variable.name()
    );
    Err(StepsError::new(StepsErrorKind::Integer, message))
}

fn refusal(error: SolveError) -> StepsError {
    let kind = match &error {
        SolveError::Invalid(fault) if fault.kind() == ModelErrorKind::TooLarge => {
            StepsErrorKind::Limit
        }
        SolveError::Invalid(_) => StepsErrorKind::Invalid,
        _ => StepsErrorKind::Unproved,
    };
    StepsError::new(kind, error.to_string())
}

/// The verdict of a complete search, from that of the relaxation and the best whole point found.
fn conclude_search(
    model: &ModelData,
    relaxation: &Verdict,
    found: Option<Vec<Rational>>,
) -> Result<Verdict, SolveError> {
    let verdict = match (relaxation, found) {
        _ if !model.has_integers() => return Ok(relaxation.clone()),
        (Verdict::Infeasible(_), _) => return Ok(relaxation.clone()),
        // A multiple of the relaxation's ray is whole, so it leads from one whole point to others.
        (Verdict::Unbounded(proof), Some(point)) => {
            let (values, ray) = (point.into(), proof.ray().clone());
            lp_proof::verify_integer(model, Certificate::Unbounded { values, ray })
        }
        (_, found) => lp_proof::accept_search(model, found.map(Into::into)),
    };
    verdict.map_err(|rejection| SolveError::Unproved(model.explain(rejection).to_string()))
}

/// What is left of a number above its floor.
pub(crate) fn fractional_part(number: &Rational) -> Rational {
    number - number.floor()
}
