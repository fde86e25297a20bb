//! Limits, progress, the choice of method and the warm start.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use exact_lp::{Expr, LimitKind, Method, Model, Options, Progress, Rational, SolveError, Stage};
use fastrand::Rng;

use crate::support::models::furniture;

/// A dense packing model, whose answers are hundreds of digits long.
fn packing(size: usize) -> Model {
    let (mut model, mut rng) = (Model::new(), Rng::with_seed(5));
    let x: Vec<_> = (0..size).map(|at| model.add_var(format!("x{at}")).unwrap()).collect();
    for row in 0..size {
        let weight = |at| if at == row { size as f64 } else { 1.0 };
        let terms: Expr = (0..size).map(|at| x[at] * (weight(at) * (0.5 + rng.f64()))).sum();
        model.add_row(format!("r{row}"), terms.at_most(100)).unwrap();
    }
    model.maximize(x.iter().map(|&x| x * rng.u8(8..12)).sum::<Expr>()).unwrap();
    model
}

/// The optimum, with all that the callback was told.
pub fn watch(model: &Model, options: Options) -> (Rational, Vec<Progress>) {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let seen = Arc::clone(&reports);
    let options = options.on_progress(move |progress| {
        seen.lock().unwrap().push(progress.clone());
        ControlFlow::Continue(())
    });
    let objective = model.solve_with(&options).unwrap().objective();
    (objective, reports.lock().unwrap().clone())
}

fn stages(model: &Model, options: Options) -> Vec<Stage> {
    let mut stages: Vec<_> = watch(model, options).1.iter().map(|report| report.stage).collect();
    stages.dedup();
    stages
}

pub fn pivots(model: &Model, options: Options) -> u64 {
    watch(model, options).1.last().unwrap().iterations
}

pub fn limit(model: &Model, options: Options) -> LimitKind {
    match model.solve_with(&options) {
        Err(SolveError::Limit(limit)) => limit.kind(),
        other => panic!("no limit was reached: {other:?}"),
    }
}

#[test]
fn the_method_follows_the_size_unless_it_is_forced() {
    use Stage::{Exact, Float, Tableau, Verify};
    let forced = |method| Options::new().method(method);
    assert_eq!(stages(&furniture(), Options::new()), [Tableau, Verify]);
    assert_eq!(stages(&furniture(), forced(Method::Revised)), [Float, Exact, Verify]);
    assert_eq!(stages(&packing(30), Options::new()), [Float, Exact, Verify]);
    assert_eq!(stages(&packing(8), forced(Method::Tableau)), [Tableau, Verify]);
    // A small tableau is given up once its numbers grow long.
    assert_eq!(stages(&packing(8), Options::new()), [Tableau, Float, Exact, Verify]);
}

#[test]
fn progress_estimates_the_objective_in_the_models_own_sense() {
    let (objective, reports) = watch(&packing(30), Options::new());
    let estimate = reports.last().unwrap().objective.unwrap();
    assert!((estimate / objective.to_f64() - 1.0).abs() < 1e-9, "{estimate}");
}

#[test]
fn the_iteration_limit_is_exact() {
    let model = packing(30);
    let needed = pivots(&model, Options::new());
    assert!(model.solve_with(&Options::new().iteration_limit(needed)).is_ok());
    assert_eq!(limit(&model, Options::new().iteration_limit(needed - 1)), LimitKind::Iterations);
}

#[test]
fn a_solve_can_be_stopped_at_every_report() {
    let model = packing(70);
    assert_eq!(limit(&model, Options::new().time_limit(Duration::ZERO)), LimitKind::Time);
    let reports = watch(&model, Options::new()).1;
    assert!(reports.iter().filter(|report| report.stage == Stage::Exact).count() > 3);
    for stage in [Stage::Float, Stage::Exact, Stage::Verify] {
        let skipped = Mutex::new(if stage == Stage::Exact { 0..2 } else { 0..0 });
        let cancel = move |progress: &Progress| {
            let is_due = progress.stage == stage && skipped.lock().unwrap().next().is_none();
            if is_due { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        assert_eq!(limit(&model, Options::new().on_progress(cancel)), LimitKind::Cancelled);
    }
}

#[test]
fn a_warm_start_saves_pivots_after_any_edit() {
    let mut model = packing(30);
    let edits: [&dyn Fn(&mut Model); 4] = [
        &|model| model.set_rhs("r3", 20).unwrap(),
        &|model| model.set_cost("x4", 1).unwrap(),
        &|model| _ = model.add_column("new", 40, [("r0", 9), ("r1", 9)]).unwrap(),
        &|model| {
            let x = model.variable("x7").unwrap().handle();
            model.add_row("cap", (2 * x).at_most(1)).unwrap();
        },
    ];
    let (mut warm_pivots, mut cold_pivots) = (0, 0);
    for edit in edits {
        let warm = Options::new().warm_start(&model.solve().unwrap());
        assert_eq!(pivots(&model, warm.clone()), 0);
        edit(&mut model);
        assert_eq!(
            model.solve_with(&warm).unwrap().objective(),
            model.solve().unwrap().objective()
        );
        warm_pivots += pivots(&model, warm);
        cold_pivots += pivots(&model, Options::new());
    }
    assert!(3 * warm_pivots < cold_pivots, "{warm_pivots} {cold_pivots}");
}

#[test]
fn among_tied_optima_every_run_picks_the_same() {
    let mut model = packing(30);
    let first_row: Expr =
        model.constraint("r0").unwrap().terms().map(|(x, a)| x.handle() * a).sum();
    model.maximize(first_row).unwrap();
    assert_eq!(model.solve().unwrap().to_string(), model.solve().unwrap().to_string());
}

#[test]
fn a_long_run_of_the_verifier_reports_and_can_be_cancelled() {
    let model = packing(150);
    let reports = watch(&model, Options::new()).1;
    let count = reports.iter().filter(|report| report.stage == Stage::Verify).count();
    // Two of the reports come before the verifier starts.
    assert!(count >= 6, "{count}");
    let seen = Mutex::new(0..count - 1);
    let options = Options::new().on_progress(move |progress| {
        let is_last = progress.stage == Stage::Verify && seen.lock().unwrap().next().is_none();
        if is_last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    assert_eq!(limit(&model, options), LimitKind::Cancelled);
}
