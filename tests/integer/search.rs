//! `search`, with gaps and starts.

use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use exact_lp::{LimitKind, Model, ModelErrorKind, Options, Rational, Sense, SolveError, Stop, lp};
use fastrand::Rng;

use crate::brute_force::{boxed, enumerate, settings, small};
use crate::support::Ending;
use crate::{integers, is_whole_and_feasible, rounds, weighted};

fn is_no_worse(model: &Model, objective: &Rational, other: &Rational) -> bool {
    if model.sense() == Sense::Maximize { objective >= other } else { objective <= other }
}

/// A market split problem with 1000 added: any point is near the bound, and a proof is out of reach.
fn hard() -> Model {
    let (mut model, mut rng) = (Model::new(), Rng::with_seed(5));
    let variables = integers(&mut model, 60, 0.0, 1.0);
    let slacks: Vec<_> = (0..7).map(|row| model.add_var(format!("s{row}")).unwrap()).collect();
    for &slack in &slacks {
        let row = weighted(&variables, |_| rng.i32(0..100).into()) + slack;
        model.add_row("", row.equals(1500)).unwrap();
    }
    model.minimize(weighted(&slacks, |_| Rational::ONE) + 1000).unwrap();
    model
}

#[test]
fn the_optimum_lies_within_the_gap() {
    let mut rng = Rng::with_seed(41);
    for round in 0..200 * rounds() {
        let model = boxed(&mut rng, [(9, 0), (4, 2)][round % 2], &Rational::ZERO, small);
        let gap = Rational::new([0, 1, 5, 30][rng.usize(..4)], 10);
        match (model.search(&Options::new().gap(&gap)), enumerate(&model)) {
            (Ok(best), Ending::Optimal(optimum)) => {
                let (objective, bound) = (best.objective(), best.bound().unwrap());
                assert!(is_whole_and_feasible(&model, best.as_slice()), "{model}");
                assert!(is_no_worse(&model, &bound, &optimum), "{model}");
                assert!((&objective - &bound).abs() <= gap * objective.abs(), "{model}");
                assert_eq!(best.is_optimal(), objective == bound, "{model}");
            }
            (Err(SolveError::Infeasible(_)), Ending::Infeasible) => {}
            (Err(SolveError::Unbounded(_)), Ending::Unbounded) => {}
            other => panic!("{other:?}\n{model}"),
        }
    }
}

#[test]
fn a_gap_stops_search_but_not_solve() {
    let (model, options) = (hard(), Options::new().gap(0.5).node_limit(300));
    let best = model.search(&options).unwrap();
    assert!(best.stop() == Stop::WithinGap && best.solution().is_none());
    assert!(best.gap().unwrap() <= Rational::new(1, 2) && best.gap().unwrap() > 0);
    assert!(best.to_string().starts_with("within the gap"));
    assert!(matches!(model.solve_with(&options), Err(SolveError::Limit(_))));
}

#[test]
fn a_limit_gives_the_best_point_and_the_next_search_goes_on_from_it() {
    let model = hard();
    let first = model.search(&Options::new().node_limit(300)).unwrap();
    assert_eq!(first.stop(), Stop::Limit(LimitKind::Nodes));
    assert!(first.bound().unwrap() < first.objective());
    for limited in [Options::new().node_limit(0), Options::new().time_limit(Duration::ZERO)] {
        let second = model.search(&limited.warm_start(&first)).unwrap();
        assert!(second.objective() <= first.objective() && second.notes().is_empty());
    }
    let nothing = model.search(&Options::new().time_limit(Duration::ZERO));
    assert!(matches!(nothing, Err(SolveError::Limit(_))));
}

#[test]
fn progress_has_the_gap_between_its_objective_and_bound() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let options = Options::new().node_limit(2000).on_progress(move |progress| {
        log.lock().unwrap().push((progress.objective.zip(progress.bound), progress.gap));
        ControlFlow::Continue(())
    });
    hard().search(&options).unwrap();
    let seen = seen.lock().unwrap();
    assert!(seen.last().unwrap().1.is_some());
    for (figures, gap) in seen.iter() {
        assert_eq!(*gap, figures.map(|(objective, bound)| (objective - bound) / objective));
    }
}

#[test]
fn a_start_never_changes_the_verdict_and_is_dropped_only_if_it_must_be() {
    let (mut rng, mut counts) = (Rng::with_seed(42), [0; 2]);
    for round in 0..300 * rounds() {
        let model = boxed(&mut rng, [(7, 0), (4, 1)][round % 2], &Rational::ZERO, small);
        let Ending::Optimal(optimum) = enumerate(&model) else { continue };
        let mut hints = rng.choice(settings(&model)).unwrap();
        hints.truncate(rng.usize(1..=hints.len()));
        let mut fixed = model.clone();
        hints.iter().for_each(|(x, value)| fixed.set_bounds(x, value, value).unwrap());
        let completion = enumerate(&fixed);

        let rounded = hints.iter().map(|(x, value)| (x, value.to_f64() + 1e-7 * (rng.f64() - 0.5)));
        let options = Options::new().start(rounded);
        let plan = model.solve_with(&options).unwrap();
        assert_eq!(plan.objective(), optimum, "{model}");
        assert_eq!(plan.notes().len(), usize::from(completion == Ending::Infeasible), "{model}");
        counts[plan.notes().len()] += 1;
        if let Ending::Optimal(completed) = completion {
            let early = model.search(&options.node_limit(0)).unwrap();
            assert!(is_no_worse(&model, &early.objective(), &completed), "{model}");
        }
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}

#[test]
fn typed_models_keep_their_fields() {
    lp! { model Shop(stock: u32); max 5x + 8y; x + y <= 6; wood: 5x + 9y <= {stock}; int x, y; }
    let model = Shop::build(45);
    let options = Options::new().gap(0).start([(model.vars().x, 3)]).start([("y", 0.5)]);
    let best = model.search(&options).unwrap();
    assert!(best.is_optimal() && best.y == 5 && best.slacks().wood == 0);
    assert_eq!((best.bound(), best.gap()), (Some(40.into()), Some(Rational::ZERO)));
    assert_eq!(best.to_string(), model.solve().unwrap().to_string());

    let best = lp! { max 3x; cap: 2x <= 1; }.search(&Options::new().gap(0.5)).unwrap();
    assert_eq!(best.solution().unwrap().duals().cap, Rational::new(3, 2));
}

#[test]
fn a_warm_start_follows_names_through_edits() {
    let mut model = lp! { max 5x + 8y; x + y <= 6; wood: 5x + 9y <= 45; int x, y; };
    let first = Rc::new(model.solve().unwrap());
    let extra = model.add_column("extra", 1, [("wood", 1)]).unwrap();
    model.set_rhs("wood", 46).unwrap();
    let early = model.search(&Options::new().warm_start(&first).node_limit(0)).unwrap();
    assert!(early.objective() >= 41 && early.value(extra).is_ok() && early.notes().is_empty());

    model.set_rhs("wood", 44).unwrap();
    let best = model.search(&Options::new().warm_start(&&first)).unwrap();
    assert!(best.is_optimal() && best.to_string().contains("note: the start was dropped"));

    let _as_released = Options::new().warm_start::<Model>(&first.untyped());

    let swapped = lp! { min y + x; x + y >= 1; int y, x; };
    let instant = Options::new().time_limit(Duration::ZERO).warm_start(&first);
    assert_eq!(swapped.search(&instant).unwrap().y, 5);
    let foreign = lp! { max z; z <= 1; int z; }.solve_with(&Options::new().warm_start(&first));
    assert_eq!(foreign.unwrap().notes().len(), 1);
}

#[test]
fn bad_gaps_and_starts_are_errors() {
    let other = Model::new().add_var("x").unwrap();
    for (options, kind, words) in [
        (Options::new().gap(-0.5), ModelErrorKind::Unsupported, "the gap is -1/2"),
        (Options::new().gap(f64::NAN), ModelErrorKind::NotFinite, "the gap is NaN"),
        (Options::new().start([("z", 1)]), ModelErrorKind::UnknownKey, "in the start: "),
        (Options::new().start([(other, 1)]), ModelErrorKind::ForeignHandle, "another model"),
        (Options::new().start([("x", f64::NAN)]), ModelErrorKind::NotFinite, "`x` is NaN"),
    ] {
        let whole = Model::from(lp! { max x; x <= 1; int x; });
        for model in [whole.relaxation(), whole] {
            let listed = model.solutions_with(&options).next().unwrap();
            for error in
                [model.search(&options).err(), model.solve_with(&options).err(), listed.err()]
            {
                let Some(SolveError::Invalid(error)) = error else { panic!("{words}") };
                assert!(error.kind() == kind && error.to_string().contains(words), "{error}");
            }
        }
    }
}
