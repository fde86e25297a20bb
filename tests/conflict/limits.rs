//! An analysis reports as it works, and stops at the first report that cancels it. A time limit is
//! checked at the same places.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use exact_lp::{Expr, LimitKind, Model, Options, SolveError};

use crate::{infeasibility, restricted};

/// `size` plants that make 100 each, and as many markets.
fn transport(size: usize, demand: u32) -> Model {
    let mut model = Model::new();
    let ship: Vec<_> =
        (0..size * size).map(|at| model.add_var(format!("x{at}")).unwrap()).collect();
    model
        .minimize(ship.iter().enumerate().map(|(at, &x)| x * (at * at % 97)).sum::<Expr>())
        .unwrap();
    for at in 0..size {
        let sent: Expr = (0..size).map(|market| 1 * ship[at * size + market]).sum();
        let received: Expr = (0..size).map(|plant| 1 * ship[plant * size + at]).sum();
        model.add_row("", sent.at_most(100)).unwrap();
        model.add_row("", received.at_least(demand)).unwrap();
    }
    model
}

/// Runs `analyse`, cancelling at the report `last`. Gives its result and the number of reports.
fn cancelled_at<T>(last: usize, analyse: impl Fn(&Options) -> T) -> (T, usize) {
    let reports = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&reports);
    let result = analyse(&Options::new().on_progress(move |_| {
        let is_due = counter.fetch_add(1, Ordering::Relaxed) + 1 >= last;
        if is_due { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }));
    (result, reports.load(Ordering::Relaxed))
}

#[test]
fn a_conflict_stops_wherever_it_is_cancelled() {
    let model = transport(24, 101);
    let proof = infeasibility(&model).unwrap();
    let (conflict, reports) = cancelled_at(usize::MAX, |options| proof.conflict_with(options));
    assert!(conflict.is_irreducible() && conflict.rows().count() == 48 && reports > 2, "{reports}");
    for last in [1, 2, reports / 2, reports] {
        let (conflict, reports) = cancelled_at(last, |options| proof.conflict_with(options));
        assert_eq!(reports, last);
        assert!(infeasibility(&restricted(&model, &conflict, None)).is_some());
    }
}

#[test]
fn a_sensitivity_report_stops_wherever_it_is_cancelled() {
    let plan = transport(8, 100).solve().unwrap();
    let (report, reports) = cancelled_at(usize::MAX, |options| plan.sensitivity_with(options));
    assert!(report.is_ok() && reports > 2, "{reports}");
    for last in [1, 2, reports / 2, reports] {
        let (report, reports) = cancelled_at(last, |options| plan.sensitivity_with(options));
        assert_eq!(reports, last);
        assert!(
            matches!(report, Err(SolveError::Limit(stop)) if stop.kind() == LimitKind::Cancelled)
        );
    }
}
