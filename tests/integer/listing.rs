//! `solutions()`, against enumeration and against known counts.

use std::collections::{BTreeMap, BTreeSet};

use exact_lp::{LimitKind, Method, Model, Options, Point, Rational, Sense, SolveError, lp};
use fastrand::Rng;

use crate::brute_force::{boxed, settings, small};
use crate::support::{Ending, ending, ending_with};
use crate::{INF, integers, is_whole_and_feasible, rounds, weighted};

fn setting_of(point: &Point) -> Vec<Rational> {
    let whole = point.model().variables().filter(|x| x.is_integer());
    whole.map(|x| point[x.handle()].clone()).collect()
}

/// The best objective for each feasible setting, by the tableau.
fn enumerate(model: &Model) -> BTreeMap<Vec<Rational>, Rational> {
    let mut fixed = model.relaxation();
    let best = |setting: Vec<(_, Rational)>| {
        setting.iter().for_each(|(x, value)| fixed.set_bounds(x, value, value).unwrap());
        match ending_with(&fixed, &Options::new().method(Method::Tableau)) {
            Ending::Optimal(best) => Some((setting.into_iter().map(|pair| pair.1).collect(), best)),
            _ => None,
        }
    };
    settings(model).into_iter().filter_map(best).collect()
}

/// Gives the number of points.
fn compare(model: &Model) -> usize {
    let points: Vec<Point> = model.solutions().map(Result::unwrap).collect();
    assert!(points.iter().all(|point| is_whole_and_feasible(model, point.as_slice())), "{model}");
    let sign = if model.sense() == Sense::Maximize { -1 } else { 1 };
    assert!(points.is_sorted_by_key(|point| point.objective() * sign), "{model}");
    let listed: BTreeMap<_, _> =
        points.iter().map(|point| (setting_of(point), point.objective())).collect();
    assert_eq!(listed.len(), points.len(), "{model}");
    assert_eq!(listed, enumerate(model), "{model}");
    points.len()
}

#[test]
fn seeded_models_list_each_setting_once_and_in_order() {
    let (mut rng, mut counts) = (Rng::with_seed(31), Vec::new());
    for round in 0..120 * rounds() {
        let size = [(3, 0), (4, 0), (3, 2), (8, 0), (6, 1)][round % 5];
        let mut model = boxed(&mut rng, size, &(round as i32 % 3 * 4 - 5).into(), small);
        if round % 4 == 0 {
            model.minimize(exact_lp::Expr::default()).unwrap();
        }
        if round % 7 == 0 {
            let lower = model.variable("x1").unwrap().bounds().lower().unwrap();
            model
                .set_bounds("x1", &lower - Rational::new(3, 2), lower + Rational::new(7, 3))
                .unwrap();
        }
        if ending(&model) != Ending::Unbounded {
            counts.push(compare(&model));
        }
    }
    // Past a few dozen points a region is split.
    assert!(counts.contains(&0) && counts.iter().filter(|&&count| count > 70).count() > 3);
}

#[test]
fn a_whole_box_is_listed() {
    let mut model = Model::new();
    let variables = integers(&mut model, 4, -2.0, 3.0);
    model.maximize(weighted(&variables, |at| (at % 3).into())).unwrap();
    assert_eq!(compare(&model), 1296);
}

#[test]
fn eight_queens_have_92_symmetric_solutions() {
    let model = lp! {
        var queen[r in 0..8, c in 0..8] bin;
        sum(queen[r, c] for c in 0..8) = 1 for r in 0..8;
        sum(queen[r, c] for r in 0..8) = 1 for c in 0..8;
        sum(queen[r, c] for r in 0..8, c in 0..8 if r + c == d) <= 1 for d in 0..15;
        sum(queen[r, c] for r in 0..8, c in 0..8 if r + 7 == d + c) <= 1 for d in 0..15;
    };
    let boards: Vec<_> =
        model.solutions().map(|plan| plan.unwrap().values().as_slice().to_vec()).collect();
    assert_eq!((boards.len(), BTreeSet::from_iter(&boards).len()), (92, 92));
}

#[test]
fn endless_ranges_are_listed_lazily() {
    let model = lp! { min 2x + 3y; x + y >= 1; int x, y; };
    let costs: Vec<_> = model.solutions().take(8).map(|plan| plan.unwrap().objective()).collect();
    assert_eq!(costs, [2, 3, 4, 5, 6, 6, 7, 8]);

    // Endless ties in both directions, and neither is starved.
    let mut model = Model::new();
    let x = integers(&mut model, 1, -INF, INF)[0];
    let values: BTreeSet<_> =
        model.solutions().take(60).map(|plan| plan.unwrap()[x].clone()).collect();
    assert!(values.len() == 60 && (-3..=3).all(|value| values.contains(&value.into())));
}

#[test]
fn other_kinds_of_model_end_sensibly() {
    assert_eq!(lp! { max x; 2x = 1; int x; }.solutions().count(), 0);
    assert_eq!(lp! { max x; x <= 1; x >= 2; }.solutions().count(), 0);
    let unbounded: Vec<_> = lp! { max x; x >= 1; int x; }.solutions().collect();
    assert!(matches!(unbounded[..], [Err(SolveError::Unbounded(_))]));
    let continuous: Vec<_> = lp! { max x; x + y <= 2; }.solutions().collect();
    assert!(matches!(&continuous[..], [Ok(plan)] if plan.x == 2));
    let invalid: Vec<_> = lp! { max x; x <= {f64::NAN}; int x; }.solutions().collect();
    assert!(matches!(invalid[..], [Err(SolveError::Invalid(_))]));
}

#[test]
fn a_limit_is_the_last_item() {
    let model = lp! { min x; int x; };
    let calls = std::sync::atomic::AtomicU32::new(0);
    let options = Options::new().on_progress(move |_| {
        match calls.fetch_add(1, std::sync::atomic::Ordering::Relaxed) {
            ..200 => std::ops::ControlFlow::Continue(()),
            _ => std::ops::ControlFlow::Break(()),
        }
    });
    let mut items: Vec<_> = model.solutions_with(&options).collect();
    let Some(Err(SolveError::Limit(limit))) = items.pop() else { panic!("{items:?}") };
    assert_eq!(limit.kind(), LimitKind::Cancelled);
    assert!(items.len() > 1);
    assert!(items.into_iter().enumerate().all(|(at, plan)| plan.unwrap().x == at));
}

#[test]
fn a_listing_outlives_edits_and_ignores_a_gap() {
    let mut model = lp! { max 5x + 4y; cap: 3x + 2y <= 4; int x, y; };
    let listing = model.solutions_with(&Options::new().gap(10).start([("y", 1)]));
    model.set_rhs("cap", 0).unwrap();
    let slacks: Vec<_> = listing.map(|plan| plan.unwrap().slacks().cap).collect();
    assert_eq!(slacks, [0, 1, 2, 4]);
}
