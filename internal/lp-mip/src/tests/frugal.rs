//! Searches that plan for a limit on their work.

use fastrand::Rng;
use lp_exact::{Halt, LimitKind, Monitor};
use lp_proof::{Problem, Verdict};

use super::models::{self, Builder, at_most, between, exactly};
use super::{oracle, rounds};
use crate::{Interrupted, solve};

/// The end of a frugal search, and its work.
fn frugally(problem: &Problem, limit: u64) -> (Result<Verdict, Interrupted>, u64) {
    let settings =
        lp_exact::Settings { work_limit: Some(limit), is_frugal: true, ..Default::default() };
    let mut monitor = Monitor::new(settings);
    (solve(problem, &mut monitor), monitor.work())
}

#[test]
fn a_search_that_changes_course_agrees_with_enumeration() {
    let (mut rng, mut changed) = (Rng::with_seed(1), 0);
    for round in 0..260 * rounds() {
        let problem = models::ALL[round % models::ALL.len()].1(&mut rng);
        let expected = oracle::optimum(&problem).map(|point| point.objective().clone());
        let limit = frugally(&problem, u64::MAX).1 * rng.u64(2..26);
        let (Ok(verdict), work) = frugally(&problem, limit) else { continue };
        changed += usize::from(work > limit / 26);
        let found = match verdict {
            Verdict::Optimal(optimal) => Ok(optimal.point().objective().clone()),
            verdict => Err(matches!(verdict, Verdict::Unbounded(_))),
        };
        assert_eq!(found, expected, "{problem:?}");
    }
    assert!(changed > 150 * rounds(), "{changed}");
}

/// Equations that each ask for half of the sum of their coefficients, or for that of a random subset.
fn market_split(rng: &mut Rng, [rows, columns]: [usize; 2], top: i64, is_planted: bool) -> Problem {
    let mut model = Builder::default();
    let items: Vec<_> = (0..columns).map(|_| (model.integer(1, 0), rng.i64(0..2))).collect();
    for _ in 0..rows {
        let terms: Vec<_> = items.iter().map(|item| (item.0, rng.i64(0..top))).collect();
        let planted = terms.iter().zip(&items).map(|(term, item)| term.1 * item.1).sum();
        let half = terms.iter().map(|term| term.1).sum::<i64>() / 2;
        model.row(terms, exactly(if is_planted { planted } else { half }));
    }
    model.0
}

#[test]
fn a_tree_far_out_of_reach_is_given_up_early() {
    let problem = market_split(&mut Rng::with_seed(1), [7, 70], 1000, false);
    let (end, work) = frugally(&problem, 6_000_000);
    assert_eq!(end.unwrap_err().halt, Halt::Limit(LimitKind::Work));
    assert!(work < 1_100_000, "{work}");
}

#[test]
fn a_vast_tree_that_a_lucky_point_would_end_is_not_given_up() {
    let mut problem = market_split(&mut Rng::with_seed(1), [7, 70], 1000, false);
    for row in &mut problem.rows {
        let half = row.sides.upper().unwrap();
        row.sides = between(&half - 5, &half + 5).into();
    }
    let (end, work) = frugally(&problem, 6_000_000);
    assert!(end.is_err() && work > 6_000_000, "{work}");
}

#[test]
fn a_vast_tree_whose_bound_keeps_rising_is_given_up() {
    let (mut rng, mut model) = (Rng::with_seed(1), Builder::default());
    let weights: Vec<[i64; 30]> = (0..100).map(|_| [0; 30].map(|_| rng.i64(1..1000))).collect();
    for item in &weights {
        model.integer(1, -item.iter().sum::<i64>() / 30 - rng.i64(1..500));
    }
    for row in 0..30 {
        model.row(weights.iter().map(|item| item[row]).enumerate(), at_most(25_000));
    }
    let (end, work) = frugally(&model.0, 80_000_000);
    assert!(end.unwrap_err().best.is_some() && work < 11_000_000, "{work}");
}

#[test]
fn a_tree_within_reach_is_finished() {
    let problem = market_split(&mut Rng::with_seed(1), [4, 20], 100, false);
    let (end, work) = frugally(&problem, 6_000_000);
    assert!(matches!(end, Ok(Verdict::Infeasible(_))), "{end:?}");
    assert!(work > 1_100_000, "{work}");
}

#[test]
fn equations_that_branching_hits_only_by_luck_are_met_in_the_middle() {
    for (seed, size, top) in [(1, [4, 40], 20), (2, [5, 40], 10), (3, [1, 26], 100_000)] {
        let problem = market_split(&mut Rng::with_seed(seed), size, top, true);
        let (end, work) = frugally(&problem, 60_000_000);
        assert!(matches!(end, Ok(Verdict::Optimal(_))) && work < 500_000, "{size:?} {work}");
    }
}

/// Each item is worth its weight and 100, so only a limit on their number closes the gap.
#[test]
fn a_correlated_knapsack_with_equal_items_is_proved() {
    for seed in 0..8 {
        let (mut rng, mut model) = (Rng::with_seed(seed), Builder::default());
        let weights: Vec<usize> = (0..40).flat_map(|_| [rng.usize(1..1000); 2]).collect();
        let capacity = weights.iter().sum::<usize>() / 2;
        let mut best = vec![0; capacity + 1];
        let mut terms = Vec::new();
        for weight in weights {
            let value = weight as i64 + 100;
            terms.push((model.integer(1, -value), weight));
            for room in (weight..=capacity).rev() {
                best[room] = best[room].max(best[room - weight] + value);
            }
        }
        model.row(terms, at_most(capacity));
        let (Ok(Verdict::Optimal(optimal)), work) = frugally(&model.0, 60_000_000) else {
            panic!("seed {seed}")
        };
        assert_eq!(*optimal.point().objective(), -best[capacity], "seed {seed}");
        assert!(work < 3_000_000, "seed {seed}: {work}");
    }
}
