//! One problem, from start to proposal.

use crate::meter::Meter;
use crate::presolve::presolve;
use crate::scaling::{scale, scale_presolved};
use crate::simplex::{Aim, Start};
use crate::{Basis, Limits, Observer, Problem, Simplex, Verdict};

/// A basis of the original problem, and what it appears to show.
#[derive(Clone, Debug)]
pub struct Proposal {
    /// What the basis appears to show.
    pub verdict: Verdict,
    /// It has one basic item for each row, and no item rests at an infinite bound.
    pub basis: Basis,
}

/// Takes a simplex that is new to the presolved problem to a verdict. Its ticks count from zero.
pub type Optimiser<'a> = &'a dyn Fn(&Problem, &mut Simplex, Observer) -> Verdict;

/// Solves `problem` from `start`, which is repaired if need be, or else with presolve.
pub fn solve(problem: &Problem, start: Option<&Basis>, observer: Observer) -> Proposal {
    let by_simplex: Optimiser = &|_, simplex, observer| simplex.solve(Limits::default(), observer);
    solve_with(problem, start, by_simplex, observer)
}

/// Like [`solve()`], but what presolve leaves is for `optimise`.
pub fn solve_with(
    problem: &Problem,
    start: Option<&Basis>,
    optimise: Optimiser,
    observer: Observer,
) -> Proposal {
    let meter = &mut Meter::new(observer);
    let (scaled, scaling) = scale(problem, meter);
    let presolved =
        if start.is_none() { presolve(&scaled, scaling.objective_unit, meter) } else { Ok(None) };
    let mut simplex = Simplex::from_scaled(scaled, scaling);
    let mut is_stopped = presolved.is_err();
    if let Some(start) = start {
        simplex.start_from(start, meter);
    } else if let Ok(Some(reduced)) = presolved {
        let (scaled, scaling) = scale_presolved(&reduced.problem);
        let mut smaller = Simplex::from_scaled(scaled, scaling);
        smaller.start = Start::Presolved;
        let before = meter.tick();
        let relay = &mut |tick| meter.relay(before, tick, reduced.objective_offset);
        let verdict = optimise(&reduced.problem, &mut smaller, relay);
        is_stopped = verdict == Verdict::Stopped;
        let statuses = reduced.postsolve(&smaller);
        simplex.set_statuses(&|column| statuses[column], meter);
        if let Verdict::Infeasible(_) = verdict {
            simplex.start = Start::Refuted;
        }
    }
    let verdict = if is_stopped { Verdict::Stopped } else { simplex.run(Aim::Certificate, meter) };
    Proposal { verdict, basis: simplex.basis() }
}
