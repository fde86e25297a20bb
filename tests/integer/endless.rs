//! Models whose integer variables have no bounds, where plain branching may never end.

use exact_lp::{LimitKind, Model, Proof, Rational, SolveError};
use fastrand::Rng;

use crate::brute_force::enumerate;
use crate::support::{Ending, ending, oracle, random};
use crate::{INF, integers, is_whole_and_feasible, rounds, weighted};

fn proof(model: &Model) -> Proof {
    match model.solve() {
        Err(SolveError::Infeasible(infeasibility)) => infeasibility.proof(),
        other => panic!("{other:?}\n{model}"),
    }
}

/// Integer variables from `lower` up, in equations of coefficients and then a right side.
fn equations(lower: f64, rows: &[&[i64]]) -> Model {
    let mut model = Model::new();
    let x = integers(&mut model, rows[0].len() - 1, lower, INF);
    for row in rows {
        model.add_row("", weighted(&x, |at| row[at].into()).equals(row[x.len()])).unwrap();
    }
    model
}

#[test]
fn parity_arguments_are_found() {
    let systems: [&[&[i64]]; 3] = [
        &[&[2, -2, 1]],
        &[&[1, -2, 0, 0], &[1, 0, -2, 1]],
        &[&[1, 1, 0, -2, 0, 0, 1], &[0, 1, 1, 0, -2, 0, 1], &[1, 0, 1, 0, 0, -2, 1]],
    ];
    for (rows, lower) in systems.iter().flat_map(|rows| [(rows, 0.0), (rows, -INF)]) {
        let mut model = equations(lower, rows);
        for cost in [0, 1, -1] {
            model.set_cost("x1", cost).unwrap();
            assert_eq!(proof(&model), Proof::IntegerSearch);
        }
    }
}

#[test]
fn a_thin_strip_with_a_continuous_slack_is_empty() {
    let mut model = Model::new();
    let x = integers(&mut model, 2, -INF, INF);
    let slack = model.add_var("slack").unwrap();
    model.set_upper_bound(slack, 1).unwrap();
    model.add_row("strip", (3 * x[0] - 3 * x[1] + slack).equals(2)).unwrap();
    assert_eq!(proof(&model), Proof::IntegerSearch);

    model.set_upper_bound(slack, INF).unwrap();
    model.minimize(slack).unwrap();
    assert_eq!(ending(&model), Ending::Optimal(2.into()));
}

#[test]
fn a_far_solution_of_one_equation_is_found() {
    let mut model = equations(0.0, &[&[1_000_000_007, -998_244_353, 1]]);
    model.set_cost("x1", 1).unwrap();
    let x = model.solve().unwrap().objective();
    // The solutions repeat with the second coefficient as their period.
    assert!(((&x * 1_000_000_007 - 1) / 998_244_353_i64).is_integer() && x < 998_244_353);
}

#[test]
fn an_infeasible_relaxation_has_farkas_multipliers() {
    assert_eq!(proof(&equations(0.0, &[&[2, 2, -1]])), Proof::Farkas);
    assert_eq!(proof(&equations(-INF, &[&[1, 1, 2], &[1, 1, 3]])), Proof::Farkas);
}

#[test]
fn bounds_with_no_integer_between_them_are_infeasible() {
    let mut model = Model::new();
    integers(&mut model, 1, 0.25, 0.75);
    assert_eq!(proof(&model), Proof::IntegerSearch);
    model.set_bounds("x1", 2, 1).unwrap();
    assert!(matches!(proof(&model), Proof::CrossedBounds(_)));
}

#[test]
fn verdicts_without_bounds_hold_in_a_box() {
    let (mut rng, mut counts) = (Rng::with_seed(21), [0; 3]);
    for _ in 0..500 * rounds() {
        let mut model = random::model(&mut rng, 3, 4);
        let mut boxed = model.clone();
        for x in model.clone().variables().filter(|_| rng.u8(..5) > 0) {
            let (lower, upper) = (x.bounds().lower(), x.bounds().upper());
            boxed.set_lower_bound(x.handle(), lower.unwrap_or((-4).into())).unwrap();
            boxed.set_upper_bound(x.handle(), upper.unwrap_or(4.into())).unwrap();
            model.set_integer(x.handle(), true).unwrap();
            boxed.set_integer(x.handle(), true).unwrap();
        }
        match model.solve() {
            Ok(plan) => {
                assert!(is_whole_and_feasible(&model, plan.as_slice()), "{model}");
                let sign = if model.sense() == exact_lp::Sense::Maximize { 1 } else { -1 };
                match enumerate(&boxed) {
                    Ending::Optimal(best) => {
                        assert!((plan.objective() - best) * sign >= 0, "{model}")
                    }
                    other => assert_eq!(other, Ending::Infeasible, "{model}"),
                }
                counts[0] += 1;
            }
            Err(SolveError::Infeasible(_)) => {
                assert_eq!(enumerate(&boxed), Ending::Infeasible, "{model}");
                counts[1] += 1;
            }
            Err(SolveError::Unbounded(proof)) => {
                let (start, ray) = (proof.point().values(), proof.ray());
                let steps = start.as_slice().iter().zip(ray.as_slice());
                let far: Vec<Rational> = steps.map(|(x, step)| x + step * 1009).collect();
                assert!(is_whole_and_feasible(&model, start.as_slice()), "{model}");
                assert!(is_whole_and_feasible(&model, &far), "{model}");
                assert_ne!(oracle::objective(&model, &far), proof.point().objective());
                counts[2] += 1;
            }
            Err(other) => panic!("{other}\n{model}"),
        }
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

/// A slanted prism over a triangle that holds no whole point.
fn prism() -> Model {
    let mut model = Model::new();
    let x = integers(&mut model, 3, -INF, INF);
    let (u, v) = (x[0] - x[2], x[1] - x[2]);
    model.add_row("", (u.clone() + 2 * v.clone()).at_least(1)).unwrap();
    model.add_row("", (2 * u.clone() + v.clone()).at_most(1)).unwrap();
    model.add_row("", (v - u).at_most(0)).unwrap();
    model
}

#[test]
fn a_prism_without_whole_points_is_infeasible() {
    assert_eq!(proof(&prism()), Proof::IntegerSearch);
}

#[test]
fn a_search_with_no_end_in_sight_stops_by_itself() {
    // Each branching gains little, before the change of variables and after it.
    let mut model = equations(0.0, &[&[1_000_000_000_039, 618_033_988_750, -1_414_213_562_373, 1]]);
    for name in ["x1", "x2", "x3"] {
        model.set_cost(name, 1).unwrap();
    }
    match model.solve() {
        Err(SolveError::Limit(limit)) => assert_eq!(limit.kind(), LimitKind::Nodes),
        other => panic!("{other:?}"),
    }
}

#[test]
fn random_strips_get_a_verdict() {
    let (mut rng, mut counts) = (Rng::with_seed(22), [0; 2]);
    for _ in 0..40 * rounds() {
        let mut model = Model::new();
        let x = integers(&mut model, rng.usize(2..6), [0.0, -INF][rng.usize(..2)], INF);
        let hidden: Vec<Rational> = x.iter().map(|_| rng.i32(0..50).into()).collect();
        let is_planted = rng.bool();
        for row in 0..rng.usize(1..x.len()) {
            let factor = rng.i32(1..4);
            let a: Vec<Rational> = x.iter().map(|_| (rng.i32(-30..=30) * factor).into()).collect();
            let slack = model.add_var(format!("slack{row}")).unwrap();
            model.set_upper_bound(slack, Rational::new(rng.i32(0..3), 2)).unwrap();
            let side = oracle::dot(&a, &hidden) + if is_planted { 0 } else { rng.i32(0..3) };
            model.add_row("", (weighted(&x, |at| a[at].clone()) + slack).equals(side)).unwrap();
        }
        model.minimize(weighted(&x, |_| rng.i32(0..3).into())).unwrap();
        match ending(&model) {
            Ending::Infeasible => assert!(!is_planted, "{model}"),
            Ending::Optimal(least) if is_planted => {
                assert!(least <= oracle::objective(&model, &hidden), "{model}");
            }
            _ => {}
        }
        counts[usize::from(is_planted)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 10), "{counts:?}");
}
