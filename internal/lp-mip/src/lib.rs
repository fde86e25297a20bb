//! Integer models, by exact branch and bound.
//!
//! A floating-point simplex guides the search. It may choose where to branch and propose points,
//! but a node is closed, or a bound tightened, only by an argument that holds for the exact data.
//!
//! This crate knows a nameless [`Problem`] and a [`Monitor`]. It is internal, and its interface may
//! change in any release.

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

use lp_exact::{Halt, Monitor};
use lp_number::{Rational, Vector, rational_gcd};
use lp_proof::{Certificate, FeasiblePoint, Problem, Verdict, accept_search, verify_integer};

use search::{End, Schedule, Search};

/// A search that ended without a verdict, with what it had proved.
#[derive(Debug)]
pub struct Interrupted {
    /// What ended it.
    pub halt: Halt,
    /// The best point found, which is verified to be feasible and integral.
    pub best: Option<FeasiblePoint>,
    /// No feasible point has a better objective than this.
    pub bound: Option<Rational>,
}

impl From<Halt> for Interrupted {
    fn from(halt: Halt) -> Self {
        Self { halt, best: None, bound: None }
    }
}

/// Solves a problem, keeping its integer variables whole.
pub fn solve(model: &Problem, monitor: &mut Monitor) -> Result<Verdict, Interrupted> {
    if model.crossed_limits().is_some() {
        return Ok(lp_exact::solve(model, None, monitor)?.verdict);
    }
    monitor.begin_search(Some(model.sense));
    let verdict = match search(model, monitor)? {
        End::Exhausted(Some(point)) => accept_search(model, Some(point.values().clone())),
        // Farkas multipliers are the better proof, where there are any.
        End::Exhausted(None) => match lp_exact::solve(model, None, monitor)?.verdict {
            infeasible @ Verdict::Infeasible(_) => Ok(infeasible),
            _ => accept_search(model, None),
        },
        // With rational data, one whole point and a ray make the model unbounded (Meyer, 1974).
        End::Ray(ray) => match whole_point(model, monitor)? {
            None => accept_search(model, None),
            Some(values) => {
                let ray = in_whole_steps(model, &ray);
                verify_integer(model, Certificate::Unbounded { values, ray })
            }
        },
    };
    Ok(verdict.map_err(Halt::from)?)
}

/// Any feasible point whose integer variables are whole, or `None` if there is none.
fn whole_point(model: &Problem, monitor: &mut Monitor) -> Result<Option<Vector>, Halt> {
    monitor.begin_search(None);
    let mut aimless = model.clone();
    aimless.set_objective(model.sense, &[], Rational::ZERO);
    match search(&aimless, monitor).map_err(|interrupted| interrupted.halt)? {
        End::Exhausted(point) => Ok(point.map(|point| point.values().clone())),
        End::Ray(_) => Err(Halt::Unproved("a constant objective improves along a ray".into())),
    }
}

fn search(model: &Problem, monitor: &mut Monitor) -> Result<End, Interrupted> {
    let Some(mut search) = Search::new(model, monitor)? else { return Ok(End::Exhausted(None)) };
    search.run(Schedule::USUAL).map_err(|halt| search.interrupted(halt))
}

/// The least multiple of `ray` that is at least as long and keeps whole variables whole.
fn in_whole_steps(model: &Problem, ray: &Vector) -> Vector {
    let integers = (0..ray.len()).filter(|&at| model.variables[at].is_integer);
    let measure = integers.fold(Rational::ONE, |measure, at| rational_gcd(&measure, ray.get(at)));
    ray.to_vec().iter().map(|change| change / &measure).collect::<Vec<_>>().into()
}
