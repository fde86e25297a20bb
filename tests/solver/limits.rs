//! Limits and cancelling, on the tableau.

use std::ops::ControlFlow;
use std::time::Duration;

use exact_lp::{LimitKind, Method, Model, Options, SolveError};

use crate::support::models::furniture;

fn limit(model: &Model, options: Options) -> Option<LimitKind> {
    match model.solve_with(&options.method(Method::Tableau)) {
        Err(SolveError::Limit(limit)) => Some(limit.kind()),
        result => result.map(|_| None).unwrap(),
    }
}

#[test]
fn the_iteration_limit_counts_pivots() {
    assert_eq!(limit(&furniture(), Options::new().iteration_limit(2)), Some(LimitKind::Iterations));
    assert_eq!(limit(&furniture(), Options::new().iteration_limit(3)), None);
}

#[test]
fn no_time_and_a_cancelling_callback_stop_the_solve() {
    assert_eq!(
        limit(&furniture(), Options::new().time_limit(Duration::ZERO)),
        Some(LimitKind::Time)
    );
    assert_eq!(limit(&furniture(), Options::new().time_limit(Duration::MAX)), None);
    let cancel = Options::new().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(limit(&furniture(), cancel), Some(LimitKind::Cancelled));
}

#[test]
fn a_huge_tableau_is_refused_before_it_is_made() {
    let mut model = Model::new();
    let x = model.add_var("x").unwrap();
    for _ in 0..5000 {
        model.add_row("", x.at_most(1)).unwrap();
    }
    assert_eq!(limit(&model, Options::new()), Some(LimitKind::TableauSize));
}
