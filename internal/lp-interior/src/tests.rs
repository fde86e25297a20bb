//! The method against the simplex, on seeded problems of every shape that it treats differently.

use std::ops::ControlFlow;

use fastrand::Rng;
use lp_revised::{Limits, Problem, Simplex, Tick, Verdict};

use crate::form::Form;
use crate::meter::{Failure, Meter};
use crate::newton::Sketch;
use crate::{Choice, optimise, path};

const INFINITY: f64 = f64::INFINITY;

fn go_on(_: Tick) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

/// Bounds of any kind round `value`, and a reduced cost that makes it optimal, often degenerately.
fn optimal_at(value: f64, rng: &mut Rng) -> (f64, f64, f64) {
    let (width, cost) = (f64::from(rng.u8(1..9)), f64::from(rng.u8(0..4)));
    match rng.u8(..12) {
        0..3 => (value, INFINITY, cost),
        3 => (-INFINITY, value, -cost),
        4 => (value - width, value, -cost),
        5 => (value, value, cost - 2.0),
        6 => (-INFINITY, INFINITY, 0.0),
        7 => (value - width, value + 1.0, 0.0),
        _ => (value - width, INFINITY, 0.0),
    }
}

/// A problem and its optimum. The first `dense` columns, and rows, are full.
fn planted(rng: &mut Rng, [height, width]: [usize; 2], dense: [usize; 2]) -> (Problem, f64) {
    let values: Vec<f64> = (0..width).map(|_| f64::from(rng.i8(-3..6))).collect();
    let (mut columns, mut activities) = (vec![Vec::new(); width], vec![0.0; height]);
    for (at, column) in columns.iter_mut().enumerate() {
        for (row, activity) in activities.iter_mut().enumerate() {
            if at < dense[0] || row < dense[1] || rng.usize(..height.min(width)) < 3 {
                let entry = f64::from(rng.i8(-4..=4));
                column.push((row, entry));
                *activity += entry * values[at];
            }
        }
    }
    let (mut problem, mut duals, mut optimum) = (Problem::default(), Vec::new(), 0.0);
    for activity in activities {
        let (lower, upper, dual) = optimal_at(activity, rng);
        problem.add_row(lower, upper);
        duals.push(dual);
    }
    for (column, value) in columns.iter().zip(values) {
        let (lower, upper, reduced_cost) = optimal_at(value, rng);
        let cost = reduced_cost + column.iter().map(|&(row, a)| a * duals[row]).sum::<f64>();
        problem.add_variable(cost, lower, upper, column);
        optimum += cost * value;
    }
    (problem, optimum)
}

fn interior_point(problem: &Problem) -> Result<lp_revised::Point, Failure> {
    let (form, observer) = (Form::new(problem), &mut go_on);
    let meter = &mut Meter::new(observer);
    path::follow(&form, Sketch::new(&form, meter)?.plan(u64::MAX, meter)?, meter)
}

#[test]
fn the_point_and_its_vertex_have_the_planted_optimum() {
    let shapes = [
        ([0, 3], [0, 0]),
        ([3, 0], [0, 0]),
        ([6, 8], [0, 0]),
        ([40, 90], [0, 0]),
        ([150, 20], [0, 0]),
        ([120, 200], [3, 0]),
        ([300, 100], [2, 2]),
    ];
    for seed in 0..70 {
        let (size, dense) = shapes[seed % shapes.len()];
        let (problem, optimum) = planted(&mut Rng::with_seed(seed as u64), size, dense);
        let is_optimal = |found: f64| (found - optimum).abs() < 1e-4 * (1.0 + optimum.abs());
        let point = interior_point(&problem).unwrap_or_else(|why| panic!("{seed}: {why:?}"));
        assert!(
            is_optimal((0..size[1]).map(|at| problem.cost(at) * point.values[at]).sum()),
            "{seed}"
        );
        // The pushes report no objective, and the simplex after them does.
        let (mut simplex, mut repairs) = (Simplex::new(&problem), 0);
        let verdict = simplex.cross_over(&point, &mut |tick| {
            repairs += usize::from(tick.objective.is_some());
            ControlFlow::Continue(())
        });
        assert_eq!(verdict, Verdict::Optimal, "{seed}");
        assert!(is_optimal(simplex.objective()) && repairs <= 4, "{seed}: {repairs}");
    }
}

#[test]
fn without_an_optimum_the_simplex_takes_over() {
    for seed in 0..40 {
        let (mut problem, _) = planted(&mut Rng::with_seed(seed), [30, 40], [0, 0]);
        let is_infeasible = seed % 2 == 0;
        problem.add_row(if is_infeasible { 3.0 } else { 1.0 }, INFINITY);
        problem.add_variable(0.0, 0.0, 1.0, &[(30, 1.0), (0, 1.0)]);
        let (cost, upper) = if is_infeasible { (0.0, 1.0) } else { (-1.0, INFINITY) };
        problem.add_variable(cost, 0.0, upper, &[(30, 1.0)]);
        assert_eq!(interior_point(&problem).err(), Some(Failure::Stalled), "{seed}");
        let pivot = |simplex: &mut Simplex, observer: lp_revised::Observer| {
            simplex.solve(Limits::default(), observer)
        };
        match optimise(&problem, &mut Simplex::new(&problem), Choice::Always, &pivot, &mut go_on) {
            Verdict::Infeasible(_) => assert!(is_infeasible),
            Verdict::Unbounded { .. } => assert!(!is_infeasible),
            other => panic!("{seed}: {other:?}"),
        }
    }
}

#[test]
fn factors_past_the_limit_on_memory_are_refused() {
    // A random graph has no small separators, so that a third of these rows form one dense block.
    let (mut problem, mut rng, rows) = (Problem::default(), Rng::with_seed(1), 900);
    (0..rows).for_each(|_| problem.add_row(1.0, 1.0));
    for _ in 0..2 * rows {
        let column = [0, 1, 2].map(|third| (3 * rng.usize(..rows / 3) + third, 1.0));
        problem.add_variable(1.0, 0.0, INFINITY, &column);
    }
    let (form, observer) = (Form::new(&problem), &mut go_on);
    let meter = &mut Meter::new(observer);
    let mut failure = |most_bytes| Sketch::new(&form, meter).unwrap().plan(most_bytes, meter).err();
    assert_eq!(failure(4 * 300 * 300), Some(Failure::TooLarge));
    assert_eq!(failure(4 * 900 * 900), None);
}
