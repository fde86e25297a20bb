//! The interior-point method under limits, in a search, and as `Auto` chooses it.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Duration;

use exact_lp::{Expr, LimitKind, Method, Model, Options, Progress, Stage};
use fastrand::Rng;

use crate::by;
use crate::control::{limit, pivots, watch};
use crate::support::random;

fn interior() -> Options {
    Options::new().method(Method::Interior)
}

/// A sparse covering model with one optimum, which takes the simplex a pivot or more for each row.
fn covering(rows: usize) -> Model {
    let (mut model, mut rng) = (Model::new(), Rng::with_seed(9));
    let x: Vec<_> = (0..2 * rows).map(|at| model.add_var(format!("x{at}")).unwrap()).collect();
    for _ in 0..rows {
        let terms: Expr = (0..20).map(|_| x[rng.usize(..x.len())] * rng.u8(1..4)).sum();
        model.add_row("", terms.at_least(rng.u8(50..100))).unwrap();
    }
    model.minimize(x.iter().map(|&x| x * rng.u16(500..1000)).sum::<Expr>()).unwrap();
    model
}

/// A fit of ten weights with the least absolute errors, whose columns make every pivot dear.
fn regression(points: usize) -> Model {
    let (mut model, mut rng, mut errors) = (Model::new(), Rng::with_seed(9), Vec::new());
    let x: Vec<_> = (0..10).map(|at| model.add_var(format!("x{at}")).unwrap()).collect();
    for at in 0..points {
        let [under, over] = ["u", "v"].map(|name| model.add_var(format!("{name}{at}")).unwrap());
        let fitted: Expr = x.iter().map(|&x| x * rng.u8(1..100)).sum();
        model.add_row("", (fitted + under - over).equals(rng.u16(1000..9000))).unwrap();
        errors.push(under + over);
    }
    model.minimize(errors.into_iter().sum::<Expr>()).unwrap();
    model
}

#[test]
fn it_needs_few_iterations_and_their_limit_is_exact() {
    let model = covering(100);
    let needed = pivots(&model, interior());
    assert!(4 * needed < pivots(&model, Options::new().method(Method::Revised)), "{needed}");
    assert!(model.solve_with(&interior().iteration_limit(needed)).is_ok());
    assert_eq!(limit(&model, interior().iteration_limit(needed - 1)), LimitKind::Iterations);
}

#[test]
fn it_reports_the_objective_and_can_be_stopped_at_every_report() {
    let model = covering(100);
    assert_eq!(limit(&model, interior().time_limit(Duration::ZERO)), LimitKind::Time);
    let (objective, mut reports) = watch(&model, interior());
    reports.retain(|report| report.stage == Stage::Float);
    assert!(reports.len() > 3, "{}", reports.len());
    let estimate = reports.last().unwrap().objective.unwrap();
    assert!((estimate / objective.to_f64() - 1.0).abs() < 0.1, "{estimate}");
    for allowed in 0..reports.len() {
        let left = Mutex::new(0..allowed);
        let cancel = move |_: &Progress| match left.lock().unwrap().next() {
            Some(_) => ControlFlow::Continue(()),
            None => ControlFlow::Break(()),
        };
        assert_eq!(limit(&model, interior().on_progress(cancel)), LimitKind::Cancelled);
    }
}

#[test]
fn auto_changes_over_on_a_slow_model_and_not_on_a_small_one() {
    let revised = || Options::new().method(Method::Revised);
    let small = covering(40);
    assert_eq!(pivots(&small, Options::new()), pivots(&small, revised()));
    let slow = regression(6000);
    let ((by_auto, auto), (by_simplex, simplex)) =
        (watch(&slow, Options::new()), watch(&slow, revised()));
    assert_eq!(by_auto, by_simplex);
    let [auto, simplex] = [auto, simplex].map(|reports| reports.last().unwrap().iterations);
    assert!(2 * auto < simplex, "{auto} {simplex}");
    assert_eq!(pivots(&slow, Options::new()), auto);
}

#[test]
fn a_warm_start_is_kept() {
    let model = covering(40);
    let solution = model.solve_with(&interior()).unwrap();
    assert_eq!(pivots(&model, interior().warm_start(&solution)), 0);
}

#[test]
fn an_integer_search_ends_the_same_from_an_interior_root() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..150 {
        let mut model = random::model(&mut rng, 9, 7);
        let handles: Vec<_> = model.variables().map(|variable| variable.handle()).collect();
        for handle in handles {
            model.set_bounds(handle, -6, 9).unwrap();
            model.set_integer(handle, rng.u8(..4) > 0).unwrap();
        }
        assert_eq!(by(Method::Interior, &model), by(Method::Revised, &model), "{model}");
    }
}
