//! One problem, from start to basis, by whichever method is chosen.

use std::ops::ControlFlow;

use lp_revised::{Limits, Observer, Optimiser, Problem, Proposal, Simplex, Tick, Verdict};

use crate::choice::{Choice, Rival};
use crate::meter::Meter;

/// Like [`lp_revised::solve`] without a start, but with a `choice` of method after presolve.
pub fn solve(problem: &Problem, choice: Choice, observer: Observer) -> Proposal {
    let by_choice: Optimiser = &|reduced, simplex, observer| {
        optimise(
            reduced,
            simplex,
            choice,
            &|simplex, observer| simplex.solve(Limits::default(), observer),
            observer,
        )
    };
    lp_revised::solve_with(problem, None, by_choice, observer)
}

/// Takes a `simplex` for `problem` to a verdict, either with `pivot` or by crossover.
pub fn optimise(
    problem: &Problem,
    simplex: &mut Simplex,
    choice: Choice,
    pivot: &dyn Fn(&mut Simplex, Observer) -> Verdict,
    observer: Observer,
) -> Verdict {
    let meter = &mut Meter::new(observer);
    let (mut rival, mut point) = match choice {
        Choice::Always => (None, Rival::new(problem, 0).run_if_below(u64::MAX, meter)),
        Choice::IfQuicker { head_start } => (Some(Rival::new(problem, head_start)), None),
    };
    if point.is_none() {
        // The rival runs within the observer, so that if it fails, the simplex goes on undisturbed.
        let mut last = Tick::default();
        let verdict = pivot(simplex, &mut |tick| {
            let before = last;
            meter.relay(&mut last, tick)?;
            if let (None, Some(rival)) = (&point, &mut rival) {
                point = rival.watch(before, tick, meter);
            }
            if point.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        if verdict != Verdict::Stopped {
            return verdict;
        }
    }
    let Some(point) = point else { return Verdict::Stopped };
    let mut last = Tick::default();
    simplex.cross_over(&point, &mut |tick| meter.relay(&mut last, tick))
}
