//! Each route to a verdict, forced on models that would not choose it, against dense arithmetic.

use fastrand::Rng;

use super::estimate::Estimate;
use super::outcome::Outcome;
use super::{Simplex, Start, Tolerances};
use crate::meter::Meter;
use crate::tests::model::{INFINITY, Model, go_on};
use crate::tests::{assert_close, check_values, for_random_models, optimum};
use crate::{Limits, Status, Tick};

fn ample_meter() -> Meter<'static> {
    let mut meter = Meter::unobserved();
    meter.steps_left = 10_000;
    meter
}

/// Solves on from the present basis, checks the optimum, and returns the pivots that it took.
fn finish(model: &Model, simplex: &mut Simplex) -> u64 {
    let mut last = Tick::default();
    let verdict = simplex.solve(Limits::default(), &mut |tick| {
        last = tick;
        go_on(tick)
    });
    assert_close(check_values(model, simplex, &verdict), optimum(model));
    last.iterations
}

#[test]
fn the_primal_phases_reach_every_verdict_from_any_basis() {
    let (mut refuted, mut solved) = (0, 0);
    for_random_models(1000, |model, rng| {
        let (mut simplex, meter) = (Simplex::new(&model.problem()), &mut ample_meter());
        simplex.set_basis(&model.random_basis(rng));
        simplex.vertex.refresh(meter);
        let (is_feasible, wanted) = (simplex.both_primal_phases(meter).unwrap(), optimum(&model));
        assert_eq!(is_feasible, wanted < INFINITY);
        if !is_feasible {
            let proof = simplex.refute(meter).unwrap().unwrap();
            let verdict = simplex.verdict(Ok(proof));
            assert_eq!(check_values(&model, &simplex, &verdict), INFINITY);
            refuted += 1;
        } else if wanted.is_finite() {
            simplex.vertex.refresh(meter);
            assert!((simplex.objective() - wanted).abs() < 1e-2);
            solved += 1;
        }
        finish(&model, &mut simplex);
    });
    assert!(refuted > 70 && solved > 500, "{refuted} {solved}");
}

#[test]
fn one_step_of_phase_1_cures_many_violations() {
    // The rows `x ≥ 1`, …, `x ≥ 20`.
    let sides = (1..=20).map(|side| (f64::from(side), INFINITY));
    let bounds = [(0.0, INFINITY)].into_iter().chain(sides).collect();
    let model = Model { rows: vec![vec![1.0]; 20], costs: vec![1.0], bounds };
    let (mut simplex, meter) = (Simplex::new(&model.problem()), &mut ample_meter());
    simplex.vertex.refresh(meter);
    simplex.both_primal_phases(meter).unwrap();
    assert_eq!((meter.iterations(), finish(&model, &mut simplex)), (1, 0));
}

#[test]
fn a_wrong_suspicion_of_infeasibility_is_harmless() {
    for_random_models(1000, |model, rng| {
        let mut simplex = Simplex::new(&model.problem());
        simplex.set_basis(&model.random_basis(rng));
        simplex.start = Start::Refuted;
        finish(&model, &mut simplex);
    });
}

#[test]
fn a_crash_basis_needs_no_repair() {
    let mut pivots = 0;
    for_random_models(1000, |model, _| {
        let mut simplex = Simplex::new(&model.problem());
        let vertex = &mut simplex.vertex;
        vertex.crash(vec![true; vertex.width()], &mut simplex.dual.pricing.weights);
        assert_eq!(vertex.tableau.factorise(&mut ample_meter()), []);
        pivots += simplex.basis().variables.iter().filter(|&&it| it == Status::Basic).count();
        finish(&model, &mut simplex);
    });
    assert!(pivots > 500, "{pivots}");
}

#[test]
fn a_crash_knows_a_chain_s_weights_and_breaks_one_that_grows() {
    let size = 60;
    for growth in [1.0, 2.0] {
        // The equations `xᵢ = growth · xᵢ₋₁`, in units that scaling leaves alone.
        let entry = |row: usize, column: usize| match row.checked_sub(column) {
            Some(0) => 1.0 / growth,
            Some(1) => -1.0,
            _ => 0.0,
        };
        let model = Model {
            rows: (0..size).map(|row| (0..size).map(|at| entry(row, at)).collect()).collect(),
            costs: vec![0.0; size],
            bounds: [vec![(0.0, INFINITY); size], vec![(0.0, 0.0); size]].concat(),
        };
        let (mut vertex, mut weights) = (Simplex::new(&model.problem()).vertex, Vec::new());
        vertex.crash(vec![true; 2 * size], &mut weights);
        vertex.refresh(&mut ample_meter());
        for (position, &weight) in weights.iter().enumerate() {
            vertex.tableau.compute_inverse_row(position);
            assert_close(weight, vertex.tableau.inverse_row.squared_norm());
            assert!(weight < 1e8);
        }
        assert_eq!(vertex.status[..size] == vec![Status::Basic; size], growth == 1.0);
    }
}

#[test]
fn an_estimate_nears_the_optimum() {
    let (mut near, mut far) = (0, 0);
    for_random_models(200, |model, _| {
        let wanted = optimum(&model);
        let (mut simplex, meter) = (Simplex::new(&model.problem()), &mut ample_meter());
        simplex.vertex.refresh(meter);
        let (mut estimate, mut objective) = (Estimate::new(&simplex.vertex, &simplex.given), 0.0);
        for _ in 0..20 {
            objective = estimate.improve(meter).unwrap() * simplex.scaling.objective_unit;
        }
        if wanted.is_finite() {
            let is_near = (objective - wanted).abs() < 1e-3 * (1.0 + wanted.abs());
            *if is_near { &mut near } else { &mut far } += 1;
        }
    });
    assert!(near > 100 && 20 * far < near, "{near} near and {far} far");
}

#[test]
fn a_restart_keeps_every_verdict() {
    let mut restarts = 0;
    for_random_models(500, |model, _| {
        let (mut simplex, meter) = (Simplex::new(&model.problem()), &mut ample_meter());
        simplex.vertex.refresh(meter);
        let mut estimate = Estimate::new(&simplex.vertex, &simplex.given);
        // One epoch leaves a poor estimate, which must do no harm either.
        estimate.improve(meter).unwrap();
        let recentred = super::restart::Recentred::new(&simplex.vertex, &simplex.given, &estimate);
        let outcome = simplex.solve_recentred(recentred, Tolerances::INITIAL, meter).unwrap();
        if let Outcome::Optimal = outcome {
            simplex.vertex.refresh(meter);
            assert!(simplex.vertex.worst_primal_violation() < 1e-7);
            restarts += 1;
        }
        simplex.start = Start::Warm;
        finish(&model, &mut simplex);
    });
    assert!(restarts > 300, "{restarts}");
}

/// A random set partitioning problem, which unit columns keep feasible.
fn partitioning(rng: &mut Rng, height: usize, width: usize) -> Model {
    let mut rows = vec![vec![0.0; width]; height];
    let add_column = |column| {
        let members =
            if column < height { vec![column] } else { rng.choose_multiple(0..height, 5) };
        members.iter().for_each(|&row| rows[row][column] = 1.0);
        f64::from(rng.u32(100..1000))
    };
    let costs = (0..width).map(add_column).collect();
    Model { rows, costs, bounds: [vec![(0.0, 1.0); width], vec![(1.0, 1.0); height]].concat() }
}

#[test]
fn a_slow_dual_simplex_restarts_and_saves_pivots() {
    let model = partitioning(&mut Rng::with_seed(1), 250, 1000);
    let [plain, restarted] = [Start::Cold, Start::Presolved].map(|start| {
        let mut simplex = Simplex::new(&model.problem());
        simplex.start = start;
        finish(&model, &mut simplex)
    });
    assert!(10 * restarted < 9 * plain, "{restarted} and {plain}");
}
