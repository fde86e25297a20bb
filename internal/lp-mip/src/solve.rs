//! The way in: from a problem to its verdict, or to what was known when the search stopped.

use lp_exact::{Halt, Monitor, Stage};
use lp_number::{Rational, Vector, rational_gcd};
use lp_proof::{
    Certificate, FeasiblePoint, Problem, Verdict, accept_search, verify_integer, verify_integrality,
};
use lp_vec::CollectVec;

use crate::audit::Witness;
use crate::context::Context;
use crate::forecast::Forecast;
use crate::frugal;
use crate::heuristics::complete_start;
use crate::mip::Mip;
use crate::optimise::{optimise, optimise_problem};
use crate::parts::Parts;
use crate::proof::{Proof, Prover};
use crate::restart::Restart;
use crate::search::End;

/// What a search takes besides the monitor's limits.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Stop once `|objective − bound| <= gap · |objective|` is proved.
    pub gap: Option<Rational>,
    /// Hinted values of some variables, by position.
    pub start: Vec<(usize, Rational)>,
    /// Whether to record a proof. The search then goes without the parts that have none.
    pub is_certified: bool,
    /// The parts of the solver to use.
    pub parts: Parts,
    /// For debugging: an optimal point. The first deduction that wrongly cuts it off ends the search
    /// with [`Halt::Unproved`].
    pub known_optimum: Option<Vec<Rational>>,
}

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

/// How a search ends.
#[derive(Debug)]
pub enum Ending {
    /// It is complete.
    Proved(Verdict),
    /// The gap is as small as was asked, and is not 0.
    WithinGap {
        /// It is verified to be feasible and integral.
        best: FeasiblePoint,
        /// No feasible point has a better objective than this.
        bound: Rational,
    },
    /// A limit stopped it.
    Interrupted(Interrupted),
}

/// The result of [`search`].
#[derive(Debug)]
pub struct Outcome {
    /// How it ended.
    pub ending: Ending,
    /// Whether there were hints, and they could not be completed to a feasible point.
    pub is_start_dropped: bool,
    /// If one was wanted and the problem is not unbounded: the proof of the verdict or the bound.
    pub certificate: Option<crate::Certificate>,
}

/// Solves a problem to the end, with the default settings.
pub fn solve(problem: &Problem, monitor: &mut Monitor) -> Result<Verdict, Interrupted> {
    match search(problem, &Settings::default(), monitor).ending {
        Ending::Proved(verdict) => Ok(verdict),
        Ending::Interrupted(interrupted) => Err(interrupted),
        Ending::WithinGap { .. } => {
            Err(Halt::Unproved("a search without a gap stopped at one".into()).into())
        }
    }
}

/// Searches until there is a verdict, the gap is small enough, or a limit is reached.
pub fn search(problem: &Problem, settings: &Settings, monitor: &mut Monitor) -> Outcome {
    if !problem.has_integers() {
        return solve_linear(problem, settings, monitor);
    }
    let limits = monitor.settings();
    match limits.work_limit.filter(|_| limits.is_frugal && !settings.is_certified) {
        Some(limit) => frugal::search(problem, settings, limit, monitor),
        None => search_once(problem, settings, None, monitor),
    }
}

/// One search of a problem with integer variables.
pub(crate) fn search_once(
    problem: &Problem,
    settings: &Settings,
    forecast: Option<Forecast>,
    monitor: &mut Monitor,
) -> Outcome {
    monitor.begin_search(Some(problem.sense));
    let mut context = Context::new(problem, settings.parts, monitor);
    context.gap.clone_from(&settings.gap);
    context.forecast = forecast;
    let mut is_start_dropped = false;
    let end = run(problem, settings, &mut is_start_dropped, &mut context);
    let (bound, best) = (context.incumbent.bound(), context.incumbent.take_best());
    let prover = std::mem::take(&mut context.proof).finish().filter(|_| end != Ok(End::Unbounded));
    let certificate = prover.map(|prover| {
        crate::Certificate::new(prover, best.clone(), bound.clone(), end == Ok(End::Exhausted))
    });
    let verdict = match (end, best, bound) {
        (Err(halt), best, bound) => Err(Interrupted { halt, best, bound }),
        (Ok(End::WithinGap), Some(best), Some(bound)) if bound != *best.objective() => {
            return Outcome {
                ending: Ending::WithinGap { best, bound },
                is_start_dropped,
                certificate,
            };
        }
        (Ok(End::Exhausted | End::WithinGap), Some(best), _) => {
            accept(problem, Some(best.values().clone()))
        }
        (Ok(End::Exhausted), None, _) => infeasible(problem, monitor),
        (Ok(End::Unbounded), best, _) => match unbounded(problem, best, settings.parts, monitor) {
            Ok(Verdict::Infeasible(_)) if settings.is_certified => {
                return refuted(problem, settings, monitor);
            }
            verdict => verdict,
        },
        (Ok(End::GaveUp | End::WithinGap), ..) => {
            Err(Halt::Unproved("the search stopped for no reason".into()).into())
        }
    };
    let ending = verdict.map_or_else(Ending::Interrupted, Ending::Proved);
    Outcome { ending, is_start_dropped, certificate }
}

/// One exact solve settles a problem without integer variables.
fn solve_linear(problem: &Problem, settings: &Settings, monitor: &mut Monitor) -> Outcome {
    let verdict = lp_exact::solve(problem, None, monitor).map(|outcome| outcome.verdict);
    let certificate = match settings.is_certified {
        true => crate::Certificate::linear(problem, verdict.as_ref().ok()),
        false => None,
    };
    let ending = verdict.map_or_else(|halt| Ending::Interrupted(halt.into()), Ending::Proved);
    Outcome { ending, is_start_dropped: false, certificate }
}

/// Certifies that a problem whose relaxation is unbounded has no integer point.
fn refuted(problem: &Problem, settings: &Settings, monitor: &mut Monitor) -> Outcome {
    let mut outcome = search(&without_objective(problem), settings, monitor);
    outcome.certificate = outcome
        .certificate
        .filter(|_| matches!(outcome.ending, Ending::Proved(_)))
        .map(|proof| proof.with_objective_of(problem));
    if let Ending::Interrupted(interrupted) = &mut outcome.ending {
        interrupted.bound = None;
    }
    outcome
}

fn without_objective(problem: &Problem) -> Problem {
    let mut aimless = problem.clone();
    aimless.set_objective(problem.sense, &[], Rational::ZERO);
    aimless
}

fn run(
    problem: &Problem,
    settings: &Settings,
    is_start_dropped: &mut bool,
    context: &mut Context,
) -> Result<End, Halt> {
    let mut mip = Mip::new(problem);
    if settings.is_certified {
        context.proof = Proof::new(Prover::new(problem, &mut mip));
    }
    context.monitor.enter(Stage::Search)?;
    if let Some(values) = &settings.known_optimum {
        let point = context.monitor.verify_point(problem, values.clone().into())?;
        verify_integrality(problem, &point)?;
        context.witness = Witness {
            values: Some(values.clone()),
            objective: problem.sense.orient(point.objective()),
        };
    }
    *is_start_dropped =
        !settings.start.is_empty() && !complete_start(&mip, &settings.start, context)?;
    let end = optimise(Restart::fresh(mip), context)?;
    let is_missed =
        end == End::Exhausted && context.incumbent.is_better(&context.witness.objective);
    if settings.known_optimum.is_some() && is_missed {
        return Err(crate::audit::fault("the search as a whole"));
    }
    Ok(end)
}

fn accept(problem: &Problem, best: Option<Vector>) -> Result<Verdict, Interrupted> {
    Ok(accept_search(problem, best).map_err(Halt::from)?)
}

/// The verdict on a problem without an integer point. Farkas multipliers are the better proof,
/// where there are any.
fn infeasible(problem: &Problem, monitor: &mut Monitor) -> Result<Verdict, Interrupted> {
    match lp_exact::solve(problem, None, monitor)?.verdict {
        infeasible @ Verdict::Infeasible(_) => Ok(infeasible),
        _ => accept(problem, None),
    }
}

/// The verdict on a problem whose reduction has an unbounded relaxation. With rational data, one
/// integer point and a ray make a problem unbounded (Meyer, 1974).
fn unbounded(
    problem: &Problem,
    known: Option<FeasiblePoint>,
    parts: Parts,
    monitor: &mut Monitor,
) -> Result<Verdict, Interrupted> {
    let relaxed = lp_exact::solve(problem, None, monitor)?.verdict;
    if let Verdict::Infeasible(_) = relaxed {
        return Ok(relaxed);
    }
    let point = if known.is_some() { known } else { integer_point(problem, parts, monitor)? };
    match (point, relaxed) {
        (None, _) => accept(problem, None),
        (Some(point), Verdict::Unbounded(unbounded)) => {
            let certificate = Certificate::Unbounded {
                values: point.values().clone(),
                ray: in_integer_steps(problem, unbounded.ray()),
            };
            Ok(verify_integer(problem, certificate).map_err(Halt::from)?)
        }
        (Some(_), _) => {
            Err(Halt::Unproved("presolve made a bounded problem unbounded".into()).into())
        }
    }
}

/// Any feasible point whose integer variables are integers, or `None` if there is none.
fn integer_point(
    problem: &Problem,
    parts: Parts,
    monitor: &mut Monitor,
) -> Result<Option<FeasiblePoint>, Halt> {
    monitor.begin_search(None);
    let aimless = without_objective(problem);
    let mut context = Context::new(&aimless, parts, monitor);
    match optimise_problem(&aimless, &mut context)? {
        End::Exhausted => Ok(context.incumbent.take_best()),
        _ => Err(Halt::Unproved("a constant objective improves along a ray".into())),
    }
}

/// The least multiple of `ray` that is at least as long and keeps integer variables integral.
fn in_integer_steps(problem: &Problem, ray: &Vector) -> Vector {
    let integers = (0..ray.len()).filter(|&at| problem.variables[at].is_integer);
    let unit = integers.fold(Rational::ONE, |unit, at| rational_gcd(&unit, ray.get(at)));
    ray.to_vec().iter().map(|change| change / &unit).collect_vec().into()
}
