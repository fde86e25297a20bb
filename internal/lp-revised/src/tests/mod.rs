//! Seeded properties of the solver, each checked by independent dense arithmetic.

pub mod check;
pub mod model;
mod stopping;
mod warm;

use std::ops::ControlFlow;

use crate::{Basis, Item, Limits, Simplex, Status, Verdict};
use check::{check, least_value, resting_values};
use fastrand::Rng;
use model::{INFINITY, Model, go_on};

/// Runs a property on random models of growing size, and names the seed of any that fails.
pub fn for_random_models(count: u64, mut property: impl FnMut(Model, &mut Rng)) {
    struct Seed(u64);
    impl Drop for Seed {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("seed {}", self.0);
            }
        }
    }
    for seed in (0..count).map(Seed) {
        let mut rng = Rng::with_seed(seed.0);
        property(Model::random(&mut rng, 2 + seed.0 as usize % 30), &mut rng);
    }
}

pub fn optimum(model: &Model) -> f64 {
    let proposal = model.solve(None);
    check(model, &proposal.verdict, &proposal.basis)
}

pub fn assert_close(a: f64, b: f64) {
    assert!(a == b || (a - b).abs() <= 1e-7 * (1.0 + a.abs().min(b.abs())), "{a} is not {b}");
}

#[test]
fn every_verdict_follows_from_its_basis() {
    let mut counts = [0; 3];
    for_random_models(3000, |model, _| {
        let optimum = optimum(&model);
        counts[usize::from(optimum > -INFINITY) + usize::from(optimum == INFINITY)] += 1;
    });
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}

#[test]
fn any_start_is_repaired() {
    for_random_models(1500, |model, rng| {
        let proposal = model.solve(Some(&model.random_basis(rng)));
        assert_close(check(&model, &proposal.verdict, &proposal.basis), optimum(&model));
    });
}

#[test]
fn an_optimal_start_needs_no_iteration() {
    for_random_models(300, |model, _| {
        let first = model.solve(None);
        if first.verdict == Verdict::Optimal {
            let again = crate::solve(&model.problem(), Some(&first.basis), &mut |tick| {
                assert_eq!(tick.iterations, 0);
                ControlFlow::Continue(())
            });
            assert_eq!(again.verdict, Verdict::Optimal);
        }
    });
}

#[test]
fn badly_scaled_models_get_the_basis_of_their_well_scaled_twin() {
    for_random_models(1000, |model, rng| {
        let mut scaled = model.clone();
        let units: Vec<f64> = model.bounds.iter().map(|_| 10f64.powi(rng.i32(-3..=3))).collect();
        for (column, unit) in units.iter().enumerate() {
            scaled.bounds[column] = (model.bounds[column].0 / unit, model.bounds[column].1 / unit);
            if let Some(row) = column.checked_sub(model.costs.len()) {
                scaled.rows[row]
                    .iter_mut()
                    .zip(&units)
                    .for_each(|(value, other)| *value *= other / unit);
            } else {
                scaled.costs[column] *= unit;
            }
        }
        let proposal = scaled.solve(None);
        check(&model, &proposal.verdict, &proposal.basis);
    });
}

#[test]
fn wild_magnitudes_end_with_a_well_formed_basis() {
    for_random_models(1500, |mut model, rng| {
        let spread = rng.i32(1..300);
        let mut wild = || if rng.bool() { 1.0 } else { 10f64.powi(rng.i32(-spread..=spread)) };
        for value in model.rows.iter_mut().flatten().chain(&mut model.costs) {
            *value *= wild();
        }
        for bounds in &mut model.bounds {
            let factor = wild();
            *bounds = (bounds.0 * factor, bounds.1 * factor);
        }
        resting_values(&model, &model.solve(None).basis);
        resting_values(&model, &model.solve(Some(&model.random_basis(rng))).basis);
    });
}

/// Checks the values that a [`Simplex`] reports after a solve, and returns its optimum.
pub fn check_values(model: &Model, simplex: &Simplex, verdict: &Verdict) -> f64 {
    let optimum = check(model, verdict, &simplex.basis());
    let combine = |multiplier: &dyn Fn(usize) -> f64| -> Vec<f64> {
        let product = |column| {
            model.column(column).iter().enumerate().map(|(row, a)| -a * multiplier(row)).sum()
        };
        (0..model.bounds.len()).map(product).collect()
    };
    if optimum == INFINITY {
        assert!(least_value(model, &combine(&|row| simplex.farkas_multiplier(row))) > 0.0);
    } else if optimum.is_finite() {
        assert_close(simplex.objective(), optimum);
        let products = combine(&|row| simplex.dual(row));
        let mut total = 0.0;
        for (variable, cost) in model.costs.iter().enumerate() {
            assert_close(simplex.reduced_cost(variable), cost + products[variable]);
            total += cost * simplex.value(Item::Variable(variable));
        }
        assert_close(total, optimum);
    }
    optimum
}

#[test]
fn a_simplex_follows_edits() {
    for_random_models(300, |mut model, rng| {
        let mut simplex = Simplex::new(&model.problem());
        let original = model.clone();
        let mut saved = simplex.basis();
        for _ in 0..12.min(model.bounds.len()) {
            let verdict = simplex.solve(Limits::default(), &mut go_on);
            check_values(&model, &simplex, &verdict);
            let (column, value) = (rng.usize(..model.bounds.len()), f64::from(rng.i32(-3..=3)));
            let (lower, upper) = original.bounds[column];
            match rng.u8(..7) {
                0 if column < model.costs.len() => {
                    model.costs[column] = value;
                    simplex.set_cost(model.item(column), value);
                }
                0 | 1 => model.bounds[column] = (lower.max(value.min(upper)), upper),
                2 => model.bounds[column] = (lower, upper.min(value.max(lower))),
                3 => model.bounds[column] = (-INFINITY, INFINITY),
                4 => saved = simplex.basis(),
                5 => simplex.set_basis(&saved),
                _ => drop(simplex.solve(Limits { iterations: Some(1), cutoff: None }, &mut go_on)),
            }
            simplex.set_bounds(model.item(column), model.bounds[column].0, model.bounds[column].1);
        }
    });
}

#[test]
fn a_cut_off_is_a_true_bound() {
    let mut cut_offs = 0;
    for_random_models(600, |model, rng| {
        let optimum = optimum(&model);
        let cutoff = optimum.clamp(-50.0, 50.0) - f64::from(rng.i32(-2..10)) - 0.5;
        let mut simplex = Simplex::new(&model.problem());
        match simplex.solve(Limits { iterations: None, cutoff: Some(cutoff) }, &mut go_on) {
            Verdict::CutOff => {
                assert!(cutoff < simplex.objective() && simplex.objective() <= optimum + 1e-7);
                cut_offs += 1;
            }
            verdict => assert_close(check_values(&model, &simplex, &verdict), optimum),
        }
    });
    assert!(cut_offs > 50);
}

#[test]
fn a_stopped_solve_can_be_resumed() {
    let mut stops = 0;
    for_random_models(600, |model, rng| {
        let mut ticks_left = rng.i32(0..6);
        let stopped = crate::solve(&model.problem(), None, &mut |_| {
            ticks_left -= 1;
            if ticks_left < 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        resting_values(&model, &stopped.basis);
        stops += usize::from(stopped.verdict == Verdict::Stopped);
        let resumed = model.solve(Some(&stopped.basis));
        assert_close(check(&model, &resumed.verdict, &resumed.basis), optimum(&model));
    });
    assert!(stops > 50);
}

#[test]
fn crossed_bounds_are_infeasible() {
    let model =
        Model { rows: vec![vec![1.0]], costs: vec![1.0], bounds: vec![(2.0, 1.0), (0.0, 5.0)] };
    assert_eq!(model.solve(None).verdict, Verdict::Infeasible(Vec::new()));
}

#[test]
fn the_klee_minty_cube_is_solved() {
    let size = 20;
    let entry = |row: i32, column: i32| {
        if column < row { 2f64.powi(row - column + 1) } else { f64::from(column == row) }
    };
    let model = Model {
        rows: (0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect(),
        costs: (0..size).map(|column| -(2f64.powi(size - 1 - column))).collect(),
        bounds: (0..size)
            .map(|_| (0.0, INFINITY))
            .chain((1..=size).map(|row| (-INFINITY, 5f64.powi(row))))
            .collect(),
    };
    assert_close(optimum(&model), -(5f64.powi(size)));
}

#[test]
fn violations_below_the_tolerances_are_polished_away() {
    let tiny = 1e-11;
    for dearer in 0..3 {
        // The first basis is feasible, and optimal but for `tiny`.
        let mut costs = vec![1.0; 3];
        costs[dearer] += tiny;
        let bounds = vec![(0.0, INFINITY), (0.0, INFINITY), (0.0, INFINITY), (1.0, 1.0)];
        let model = Model { rows: vec![vec![1.0; 3]], costs, bounds };
        let mut start = Basis { variables: vec![Status::AtLower; 3], rows: vec![Status::AtLower] };
        start.variables[dearer] = Status::Basic;
        assert_eq!(model.solve(Some(&start)).basis.variables[dearer], Status::AtLower);
    }
    let bounds = vec![(0.0, 1.0), (0.0, 1.0), (0.0, 1.0), (3.0 + tiny, INFINITY)];
    let model = Model { rows: vec![vec![1.0; 3]], costs: vec![1.0, 2.0, 3.0], bounds };
    assert!(matches!(model.solve(None).verdict, Verdict::Infeasible(_)));
}

#[test]
fn rounding_error_is_not_taken_for_infeasibility() {
    for_random_models(1000, |model, _| {
        // Tenths are not exact in floating point, and large values make their error large.
        let mut large = model.clone();
        let factor = 1e9 / 7.0;
        large.rows.iter_mut().flatten().for_each(|value| *value *= 0.1);
        for (column, bounds) in large.bounds.iter_mut().enumerate() {
            let factor = if column < model.costs.len() { factor } else { 0.1 * factor };
            *bounds = (bounds.0 * factor, bounds.1 * factor);
        }
        large.costs.push(0.0);
        large.rows.iter_mut().for_each(|row| row.push(0.0));
        // An unrelated small variable keeps the scaling from shrinking the others.
        large.bounds.insert(model.costs.len(), (1e-100, 1e-100));
        let mut proposal = large.solve(None);
        proposal.basis.variables.pop();
        check(&model, &proposal.verdict, &proposal.basis);
    });
}

#[test]
fn huge_bounds_that_stand_for_infinity_change_nothing() {
    let (mut near, mut far) = (0, 0);
    for_random_models(1000, |model, _| {
        let wanted = optimum(&model);
        let is_free = |&bounds: &(f64, f64)| bounds == (-INFINITY, INFINITY);
        if wanted.is_finite() && !model.bounds.iter().any(is_free) {
            let mut boxed = model.clone();
            boxed
                .bounds
                .iter_mut()
                .for_each(|bounds| *bounds = (bounds.0.max(-1e30), bounds.1.min(1e30)));
            let proposal = boxed.solve(None);
            // Among many optimal vertices, some may lie at the huge bounds.
            if resting_values(&boxed, &proposal.basis).iter().all(|value| value.abs() < 1e30) {
                assert_close(check(&model, &proposal.verdict, &proposal.basis), wanted);
                near += 1;
            } else {
                far += 1;
            }
        }
    });
    assert!(50 * far < near, "{far} far and {near} near");
}

#[test]
fn degenerate_assignments_are_solved_from_any_start() {
    let size = 16;
    let mut rng = Rng::with_seed(0);
    let covers = |row: usize, column: usize| row == column / size || row == size + column % size;
    for distinct_costs in [1, 2, 5] {
        let model = Model {
            rows: (0..2 * size)
                .map(|row| (0..size * size).map(|column| f64::from(covers(row, column))).collect())
                .collect(),
            costs: (0..size * size).map(|_| -f64::from(rng.i32(0..distinct_costs))).collect(),
            bounds: [vec![(0.0, INFINITY); size * size], vec![(1.0, 1.0); 2 * size]].concat(),
        };
        let proposal = model.solve(Some(&model.random_basis(&mut rng)));
        assert_close(check(&model, &proposal.verdict, &proposal.basis), optimum(&model));
    }
}
