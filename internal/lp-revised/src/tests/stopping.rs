//! The observer is asked within long passes, and is obeyed at once.

use std::ops::ControlFlow;

use fastrand::Rng;

use crate::{Basis, Problem, Status, Tick, Verdict, solve};

/// Equations with `count` random entries in each column, and the basis of all the columns.
fn square(size: usize, count: usize) -> (Problem, Basis) {
    let (mut problem, mut rng) = (Problem::default(), Rng::with_seed(1));
    (0..size).for_each(|_| problem.add_row(1.0, 1.0));
    for column in 0..size {
        let mut rows = rng.choose_multiple(0..size, count);
        rows.retain(|&row| row != column);
        let entries = rows.into_iter().chain([column]).map(|row| (row, 0.5 + rng.f64()));
        problem.add_variable(1.0, f64::NEG_INFINITY, f64::INFINITY, &entries.collect::<Vec<_>>());
    }
    (problem, Basis { variables: vec![Status::Basic; size], rows: vec![Status::AtLower; size] })
}

/// Solves, and stops at the tick after those `allowed`.
fn ticks(problem: &Problem, start: Option<&Basis>, allowed: usize) -> (Verdict, Vec<Tick>) {
    let mut ticks = Vec::new();
    let proposal = solve(problem, start, &mut |tick| {
        ticks.push(tick);
        if ticks.len() > allowed { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let statuses = proposal.basis.variables.iter().chain(&proposal.basis.rows);
    assert_eq!(statuses.filter(|&&it| it == Status::Basic).count(), proposal.basis.rows.len());
    (proposal.verdict, ticks)
}

#[test]
fn a_long_factorisation_can_be_stopped_in_its_sparse_and_dense_parts() {
    for (size, count) in [(600, 600), (2000, 6)] {
        let (problem, basis) = square(size, count);
        let (verdict, all) = ticks(&problem, Some(&basis), usize::MAX);
        assert_eq!((verdict, all[all.len() - 1].iterations), (Verdict::Optimal, 0));
        assert!(all.len() > 4, "{all:?}");
        assert!(all.windows(2).all(|pair| pair[1].polled - pair[0].polled < 5_000_000));
        for allowed in [0, 1, all.len() - 2] {
            let (verdict, seen) = ticks(&problem, Some(&basis), allowed);
            assert_eq!((verdict, seen.len()), (Verdict::Stopped, allowed + 1));
        }
    }
}

#[test]
fn scaling_and_presolve_can_be_stopped() {
    let (problem, _) = square(1200, 1200);
    let (verdict, seen) = ticks(&problem, None, 0);
    assert!(verdict == Verdict::Stopped && seen[0].work == 0 && seen[0].polled > 0);
    let (verdict, seen) = ticks(&problem, None, 3);
    assert!(verdict == Verdict::Stopped && seen[3].iterations == 0);
    assert!(seen[3].polled > seen[2].polled && seen[3].work == seen[2].work, "{seen:?}");
}
