//! Integer models, by exact branch and bound.
//!
//! A floating-point simplex guides the search. It may choose where to branch and propose points,
//! but a node is closed, or a bound tightened, only by an argument that holds for the exact data.

mod branching;
mod cutting;
mod dive;
mod domain;
mod enclose;
mod gomory;
mod guess;
mod incumbent;
mod lattice;
mod pricing;
mod propagate;
mod relaxation;
mod search;
mod sketch;
#[cfg(test)]
mod tests;
mod tighten;
mod tree;
mod visit;

use crate::answer::{Limit, Optimum, Point, SolveError};
use crate::control::{Halt, Monitor};
use crate::linear::{self, Outcome};
use crate::model::{Model, ModelData};
use crate::number::{Rational, Vector};
use crate::verify::{Certificate, FeasiblePoint, Refutation, Verdict, verify};

use search::{End, Schedule, Search};
pub(crate) use tighten::common_measure;

/// A search that ended without a verdict, with what it had proved.
pub(crate) struct Interrupted {
    pub halt: Halt,
    best: Option<FeasiblePoint>,
    bound: Option<Rational>,
}

impl From<Halt> for Interrupted {
    fn from(halt: Halt) -> Self {
        Self { halt, best: None, bound: None }
    }
}

/// The optimum of a model with integer variables, or the error that stands for any other ending.
pub(crate) fn optimum(model: &Model, monitor: &mut Monitor) -> Result<Optimum, SolveError> {
    match solve(model.data(), monitor) {
        Ok(verdict) => model.conclude(Outcome { verdict, basis: None }),
        Err(Interrupted { halt: Halt::Limit(kind), best, bound }) => {
            let best = best.map(|point| Box::new(Point { model: model.clone(), point }));
            Err(SolveError::Limit(Limit { kind, best, bound }))
        }
        Err(Interrupted { halt, .. }) => Err(halt.into()),
    }
}

/// Solves a model, keeping its integer variables whole.
pub(crate) fn solve(model: &ModelData, monitor: &mut Monitor) -> Result<Verdict, Interrupted> {
    if let Some(refutation) = linear::crossed_limits(model) {
        return Ok(Verdict::Infeasible(refutation));
    }
    Ok(match search(model, monitor)? {
        End::Exhausted(Some(point)) => Verdict::Optimal { point, duals: None },
        // Farkas multipliers are the better proof, where there are any.
        End::Exhausted(None) => match linear::solve(model, None, monitor)?.verdict {
            infeasible @ Verdict::Infeasible(_) => infeasible,
            _ => Verdict::Infeasible(Refutation::IntegerSearch),
        },
        // With rational data, one whole point and a ray make the model unbounded (Meyer, 1974).
        End::Ray(ray) => match whole_point(model, monitor)? {
            None => Verdict::Infeasible(Refutation::IntegerSearch),
            Some(values) => {
                let ray = in_whole_steps(model, &ray);
                verify(model, Certificate::Unbounded { values, ray }).map_err(Halt::from)?
            }
        },
    })
}

/// Any feasible point whose integer variables are whole, or `None` if there is none.
pub(crate) fn whole_point(
    model: &ModelData,
    monitor: &mut Monitor,
) -> Result<Option<Vector>, Halt> {
    let mut aimless = model.clone();
    aimless.set_objective(model.sense, &[], Rational::ZERO);
    match search(&aimless, monitor).map_err(|interrupted| interrupted.halt)? {
        End::Exhausted(point) => Ok(point.map(|point| point.values().clone())),
        End::Ray(_) => Err(Halt::Unproved("a constant objective improves along a ray".into())),
    }
}

fn search(model: &ModelData, monitor: &mut Monitor) -> Result<End, Interrupted> {
    let Some(mut search) = Search::new(model, monitor)? else { return Ok(End::Exhausted(None)) };
    search.run(Schedule::USUAL).map_err(|halt| search.interrupted(halt))
}

/// The least multiple of `ray` that is at least as long and keeps whole variables whole.
fn in_whole_steps(model: &ModelData, ray: &Vector) -> Vector {
    let integers = (0..ray.len()).filter(|&at| model.variables[at].is_integer);
    let measure = integers.fold(Rational::ONE, |measure, at| common_measure(&measure, ray.get(at)));
    ray.to_vec().iter().map(|change| change / &measure).collect::<Vec<_>>().into()
}
