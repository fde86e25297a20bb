//! Questions about all optima, against the list of optimal vertices.

use exact_lp::__private::{Among, Prover};
use exact_lp::{LimitKind, Model, Rational, SolveError};
use fastrand::Rng;

use crate::support::models::furniture;
use crate::support::{Ending, ending, oracle, random};

const REACH: i64 = 1_000_000;

/// Random models with an optimum, each with its optimal vertices in lexicographic order.
fn cases(seed: u64, count: usize) -> impl Iterator<Item = (Model, Vec<Vec<Rational>>)> {
    let mut rng = Rng::with_seed(seed);
    let models = std::iter::repeat_with(move || random::model(&mut rng, 3, 4));
    let with_vertices = |model: Model| {
        let Ending::Optimal(best) = ending(&model) else { return None };
        let mut vertices = oracle::vertices(&model, REACH);
        vertices.retain(|point| oracle::objective(&model, point) == best);
        Some((model, vertices))
    };
    models.filter_map(with_vertices).take(count)
}

#[test]
fn a_second_optimum_is_found_exactly_when_there_is_one() {
    for (model, vertices) in cases(31, 400) {
        let plan = model.solve().unwrap();
        let other = plan.other_optimum().unwrap();
        assert_eq!(other.is_some(), vertices.len() > 1, "{model}");
        if let Some(other) = other {
            assert_ne!(other.as_slice(), plan.as_slice());
            assert!(oracle::is_feasible(&model, other.as_slice()));
            assert_eq!(oracle::objective(&model, other.as_slice()), plan.objective());
        }
    }
}

#[test]
fn claims_are_decided_over_every_optimum() {
    for (model, vertices) in cases(32, 300) {
        let mut prover = Prover::new(&model, u64::MAX);
        let sum: Vec<(usize, Rational)> = (0..vertices[0].len()).map(|at| (at, 1.into())).collect();
        let total = |point: &Vec<Rational>| point.iter().sum::<Rational>();
        let found = prover.counterexample(Among::Optima, &sum, None, Some(2.into())).unwrap();
        assert_eq!(found.is_some(), vertices.iter().any(|point| total(point) > 2), "{model}");
        if let Some(point) = found {
            assert!(total(&point) > 2 && oracle::is_feasible(&model, &point), "{model}");
            assert!(prover.is_optimal(&point.into_iter().enumerate().collect::<Vec<_>>()).unwrap());
        }
        match prover.smallest_optimum().unwrap() {
            Ok(point) => assert_eq!(point, vertices[0], "{model}"),
            Err(variable) => assert!(vertices[0][variable] < -REACH / 1000, "{model}"),
        }
    }
}

#[test]
fn the_range_of_a_dual_is_the_pair_of_one_sided_slopes() {
    let step = Rational::new(1, 10_000);
    for (model, _) in cases(33, 300) {
        let mut prover = Prover::new(&model, u64::MAX);
        let best = prover.objective().unwrap();
        for (index, row) in model.constraints().enumerate() {
            let (None, Some(rhs)) = (row.sides().lower(), row.sides().upper()) else { continue };
            let slope = |change: Rational| {
                let mut changed = model.clone();
                changed.set_rhs(row.handle(), &rhs + &change).unwrap();
                changed.solve().ok().map(|plan| (plan.objective() - &best) / change)
            };
            let range = prover.range(Among::Duals, &[(index, 1.into())]).unwrap();
            let (mut slopes, mut ends) =
                ([slope(step.clone()), slope(-&step)], [range.lower(), range.upper()]);
            slopes.sort();
            ends.sort();
            assert_eq!(ends, slopes, "row {index} of {model}");
        }
    }
}

#[test]
fn a_spent_budget_is_a_limit() {
    let result = Prover::new(&furniture(), 5).objective();
    assert!(matches!(result, Err(SolveError::Limit(limit)) if limit.kind() == LimitKind::Work));
}
